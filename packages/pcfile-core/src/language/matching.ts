import { ANY } from '../format/skip-search.ts';

/** Compares folded texts over the shorter side's length. */
export function compareFolded(left: Int32Array, from: number, right: Int32Array): number {
  const shorter = Math.min(left.length - from, right.length);
  for (let i = 0; i < shorter; i++) {
    const wanted = right[i] ?? 0;
    const difference = (left[from + i] ?? 0) - wanted;
    if (difference !== 0 && wanted !== ANY) return difference;
  }
  return 0;
}

export function foldedContain(text: Int32Array, pattern: Int32Array): boolean {
  for (let start = 0; start + pattern.length <= text.length; start++) {
    if (compareFolded(text, start, pattern) === 0) return true;
  }
  return false;
}
