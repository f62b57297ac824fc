import type { ImportOptions } from 'pcfile-core/pure';

/** The options after the user has said of some rows that they are records, or are to be set aside. */
export function withRows(
  options: ImportOptions,
  { keep = [], setAside = [] }: { keep?: readonly number[]; setAside?: readonly number[] },
): ImportOptions {
  const said = new Set([...keep, ...setAside]);
  const others = (rows: readonly number[] = []) => rows.filter((row) => !said.has(row));
  return {
    ...options,
    keepRows: [...others(options.keepRows), ...keep],
    setAside: [...others(options.setAside), ...setAside],
  };
}

/** The options after the user has taken back what they said of a row. */
export function withoutRow(options: ImportOptions, row: number): ImportOptions {
  const others = (rows: readonly number[] = []) => rows.filter((other) => other !== row);
  return { ...options, keepRows: others(options.keepRows), setAside: others(options.setAside) };
}
