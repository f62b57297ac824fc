import { guarded } from '../table/formula-guard.ts';
import type { Writer } from '../table/writer.ts';
import { dosOutput, inQuotes, isSpreadsheetNumber } from './dos-output.ts';

/** A blank is written as `" "`, as PC-File wrote it. */
export const writePrn: Writer = async (source, sink) => {
  const output = dosOutput(source, sink);
  const cell = (text: string, i: number) => {
    if (source.fields[i]?.numeric && isSpreadsheetNumber(text)) return text;
    return inQuotes((source.raw ? text : guarded(text)) || ' ');
  };
  await source.eachRow((cells) => output.line(cells.map(cell).join(',')));
  output.end();
};
