import { asBuffer, readWhole } from '../disk/io.ts';
import type { Job } from '../job.ts';
import { isNumber, withoutExponent } from '../types/decimals.ts';
import type { ValueType } from '../types/field-type.ts';
import { dosOutput, inQuotes } from './dos-output.ts';
import { guarded, unguarded } from './table/formula-guard.ts';
import { badInput, checkWidth, type FileTable, type TableSource } from './table/table.ts';
import { openText, readLines } from './table/text-file.ts';
import { eachTypedRow, tooManyDigits } from './table/typed-cells.ts';
import type { Writer } from './table/writer.ts';

export const writeDif: Writer = async (source, sink) => {
  const { fields } = source;
  const output = dosOutput(source, sink);
  const item = (...lines: string[]) => lines.forEach(output.line);
  const text = (cell: string, type?: ValueType) =>
    item('1,0', inQuotes(source.raw ? cell : guarded(cell, type)));
  item('TABLE', '0,1', '""', 'VECTORS', `0,${fields.length}`, '""');
  item('TUPLES', `0,${source.count + 1}`, '""', 'DATA', '0,0', '""', '-1,0', 'BOT');
  for (const name of source.names) text(name);
  await eachTypedRow(source, tooManyDigits, (cells) => {
    item('-1,0', 'BOT');
    cells.forEach((cell, i) => {
      if (cell.kind === 'number') item(`0,${cell.text}`, 'V');
      else if (cell.kind === 'logical') item(`0,${Number(cell.value)}`, cell.text.toUpperCase());
      else text(cell.text, source.types[i]);
    });
  });
  item('-1,0', 'EOD');
  output.end();
};

/** After a header of three-line items, each value is two lines: `type,number` and a string. */
export async function openDif(source: TableSource, job: Job): Promise<FileTable> {
  // Spreadsheets give the table a title; PC-File does not.
  const opening = asBuffer(readWhole(source.disk, source.path, 40)).toString('latin1');
  const file = await openText(source, job, /^TABLE[^"]*""/.test(opening));
  const read: FileTable['read'] = async (visit, reading, enough) => {
    let stage: 'header' | 'data' | 'end' = 'header';
    let item: string[] = [];
    let cells: string[] | undefined;
    let numbers: boolean[] = [];
    let row = 0;
    let lineNumber = 0;
    const takeValue = ([head = '', text = '']: string[]) => {
      const [, type, number = ''] = /^ *(-1|0|1) *, *(.*?) *$/.exec(head) ?? [];
      const word = text.trim().replaceAll('"', '');
      checkWidth(source, cells ?? [], row);
      if (type === '-1') {
        if (cells && (cells.some(Boolean) || cells.length === source.fields?.length))
          visit(cells, row, { numbers });
        [cells, numbers] = [[], []];
        row++;
        if (word === 'EOD') stage = 'end';
      } else if (!type || !cells) throw badInput(source, `line ${lineNumber - 1} is not a DIF value`);
      else if (type === '0')
        numbers[cells.push(word === 'V' ? withoutExponent(number) : word) - 1] =
          word === 'V' && isNumber(number);
      else {
        const cell = /^ *"(.*)" *$/s.exec(text)?.[1]?.replaceAll('""', '"') ?? text;
        cells.push(source.raw ? cell : unguarded(cell));
      }
    };
    const take = (line: string) => {
      if (++lineNumber === 1 && line.trim() !== 'TABLE')
        throw badInput(source, 'it is not DIF, which begins with TABLE');
      const open = stage === 'data' && item.length === 2;
      if (open) item[1] += `\n${line}`;
      else item.push(line);
      if (stage === 'end' || item.length < (stage === 'header' ? 3 : 2)) return;
      // A spreadsheet writes a line break inside a string as it is.
      if (stage === 'data' && /^"(?:[^"]|"")*$/.test(item[1] ?? '') && !item[1]?.match(/.""?$/s)) return;
      if (stage === 'data') takeValue(item);
      else if (item[0]?.trim() === 'DATA') stage = 'data';
      item = [];
    };
    await readLines(source, file, reading, take, enough);
    if ((stage as string) !== 'end' && !enough?.())
      throw badInput(source, 'it is cut short: there is no EOD at its end');
  };
  return { encoding: file.encoding, readings: file.readings, notices: file.notices, read };
}
