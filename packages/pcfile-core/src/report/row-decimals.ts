import type { Database } from '../database/database.ts';
import type { Job } from '../job.ts';
import { tryField } from '../language/names.ts';
import { columnDecimals } from '../records/query/columns.ts';
import type { FormatFile } from './format-files.ts';
import { amountMask, rowColumns } from './format-makers.ts';

const AMOUNT = /^(\[(.+)\]):(z*#(?:\.(#+))?):`([a-z])$/gim;
const TOTAL = /^\[`([a-z])\]:(z*#(?:\.#+)?):$/gim;

/** A Row report has the decimals of the day on which it was made. This gives it those that the records have now. */
export async function withPresentDecimals(
  database: Database,
  file: FormatFile,
  job?: Job,
): Promise<FormatFile> {
  if (file.kind !== 'report' || !rowColumns(file.text) || file.text.search(AMOUNT) < 0) return file;
  const present = await columnDecimals(database, job);
  const widened = new Map<string, number>();
  const text = file.text
    .replace(AMOUNT, (line, value: string, name: string, mask: string, fraction = '', letter: string) => {
      const decimals = present[tryField(database.fields, name)?.index ?? -1] ?? 0;
      if (decimals <= fraction.length) return line;
      widened.set(letter, decimals);
      return `${value}:${amountMask(mask.length, decimals)}:\`${letter}`;
    })
    .replace(TOTAL, (line, letter: string, mask: string) => {
      const decimals = widened.get(letter);
      return decimals ? `[\`${letter}]:${amountMask(mask.length, decimals)}:` : line;
    });
  return { ...file, text };
}
