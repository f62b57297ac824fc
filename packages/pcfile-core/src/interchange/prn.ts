import { dosOutput, inQuotes, isSpreadsheetNumber } from './dos-text.ts';
import { guarded } from './formula-guard.ts';
import type { Writer } from './writer.ts';

/** Lotus 1-2-3 skips an empty value and shifts the rest left, so a blank is written as `" "`. */
export const writePrn: Writer = async (source, sink) => {
  const output = dosOutput(source, sink);
  const cell = (text: string, i: number) => {
    if (source.fields[i]?.numeric && isSpreadsheetNumber(text)) return text;
    return inQuotes((source.raw ? text : guarded(text)) || ' ');
  };
  await source.eachRow((cells) => output.line(cells.map(cell).join(',')));
  output.end();
};
