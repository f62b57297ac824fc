import { type LocalOrder, localOrderOf } from 'pcfile-core/internal';

/** Intl alone would take the C locale for American, and would pass over LC_TIME. */
export function commandDateOrder(): LocalOrder | undefined {
  const { LC_ALL, LC_TIME, LANG } = process.env;
  const unnamed = () => (process.platform === 'win32' ? Intl.DateTimeFormat().resolvedOptions().locale : 'C');
  return localOrderOf(LC_ALL || LC_TIME || LANG || unnamed());
}
