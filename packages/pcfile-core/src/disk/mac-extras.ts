/** A Mac puts a file's Finder details in `._NAME` beside it, or under `__MACOSX` in a ZIP. They hold none of its data. */
export function isMacExtra(name: string): boolean {
  return name.startsWith('._') || name === '__MACOSX';
}
