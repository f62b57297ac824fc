import type { Cell } from '../types/value-type.ts';
import { dosOutput, inQuotes } from './dos-output.ts';
import { guarded } from './table/formula-guard.ts';
import { eachTypedRow, tooManyDigits } from './table/typed-cells.ts';
import type { Writer } from './table/writer.ts';

/** A blank is written as `" "`, as PC-File wrote it. */
export const writePrn: Writer = async (source, sink) => {
  const output = dosOutput(source, sink);
  const written = (cell: Cell, i: number) => {
    if (cell.kind === 'number') return cell.text;
    if (cell.kind === 'logical') return String(Number(cell.value));
    return inQuotes((source.raw ? cell.text : guarded(cell.text, source.types[i])) || ' ');
  };
  await eachTypedRow(source, tooManyDigits, (cells) => output.line(cells.map(written).join(',')));
  output.end();
};
