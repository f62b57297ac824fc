import { textOutput } from '../disk/io.ts';
import type { Job } from '../job.ts';
import { at, trimPadding } from '../text.ts';
import { dosOutput } from './dos-output.ts';
import { matchColumns } from './table/column-names.ts';
import { badInput, type FileTable, type TableSource } from './table/table.ts';
import { openText, readLines, type TextFile } from './table/text-file.ts';
import type { ExportSource, Writer } from './table/writer.ts';

function padded({ fields }: ExportSource, cells: string[]): string {
  const pad = (cell: string, i: number) =>
    cell[at(fields, i).numeric ? 'padStart' : 'padEnd'](at(fields, i).length);
  return cells.map(pad).join('');
}

export const writeSdf: Writer = async (source, sink) => {
  const output = dosOutput(source, sink);
  await source.eachRow((cells) => output.line(padded(source, cells)));
  output.end();
};

export const writeFixed: Writer = async (source, sink) => {
  const output = textOutput(sink, (text) => source.page.encode(text));
  await source.eachRow((cells) => output.write(padded(source, cells)));
  output.end();
};

export const writeLines: Writer = async (source, sink) => {
  const output = dosOutput(source, sink);
  source.names.forEach(output.line);
  await source.eachRow((cells) => cells.forEach(output.line));
  output.end();
};

function widthsOf(source: TableSource): number[] {
  const widths = source.widths ?? source.fields?.map((field) => field.length);
  if (widths?.length && widths.every((width) => Number.isInteger(width) && width > 0)) return widths;
  throw badInput(
    source,
    'this format does not say where its fields end. Import it into a database that has them, or give their widths',
  );
}

/** Whatever lies beyond the last field becomes one more cell, so that it is reported and not lost. */
function split(text: string, widths: number[]): string[] {
  let next = 0;
  const cells = widths.map((width) => {
    next += width;
    return trimPadding(text.slice(next - width, next));
  });
  return text.slice(next).trim() ? [...cells, text.slice(next)] : cells;
}

function tableOf(file: TextFile, read: FileTable['read'], names?: null): FileTable {
  return { encoding: file.encoding, readings: file.readings, names, notices: file.notices, read };
}

export async function openSdf(source: TableSource, job: Job): Promise<FileTable> {
  const widths = widthsOf(source);
  const length = widths.reduce((sum, width) => sum + width);
  const file = await openText(source, job, true);
  const read: FileTable['read'] = (visit, reading, enough) => {
    let row = 0;
    const take = (line: string) => {
      row++;
      // A blank record fills its whole width; a shorter blank line is only spacing.
      if (line.trim() !== '' || line.length === length) visit(split(line, widths), row);
    };
    return readLines(source, file, reading, take, enough);
  };
  return tableOf(file, read, null);
}

export async function openFixed(source: TableSource, job: Job): Promise<FileTable> {
  const widths = widthsOf(source);
  const length = widths.reduce((sum, width) => sum + width);
  const file = await openText({ ...source, encoding: source.encoding ?? source.page.encoding }, job, true);
  const read: FileTable['read'] = (visit, reading, enough) => {
    let rest = '';
    let row = 0;
    return file.read((piece, last) => {
      const text = rest + piece;
      const whole = text.length - (text.length % length);
      for (let start = 0; start < whole; start += length)
        visit(split(text.slice(start, start + length), widths), ++row);
      rest = text.slice(whole);
      if (last && /[^\r\n]/.test(rest)) {
        throw badInput(source, `its size is not a whole number of ${length}-character records`, row + 1);
      }
      return enough?.();
    }, reading);
  };
  return tableOf(file, read, null);
}

export async function openLines(source: TableSource, job: Job): Promise<FileTable> {
  const file = await openText(source, job, true);
  const { fields = [] } = source;
  const first: string[] = [];
  await readLines(
    source,
    file,
    job,
    (line) => first.push(line),
    () => true,
  );
  // An export of only some fields shows how many by the names that it starts with.
  const matched = matchColumns(first.slice(0, fields.length), fields);
  const named = source.header === false ? 0 : [...matched, undefined].indexOf(undefined);
  const count = source.widths?.length ?? (named || widthsOf(source).length);
  const read: FileTable['read'] = async (visit, reading, enough) => {
    let cells: string[] = [];
    let row = 0;
    const take = (line: string) => {
      if (cells.push(line) < count) return;
      visit(cells, ++row);
      cells = [];
    };
    await readLines(source, file, reading, take, enough);
    if (cells.join('').trim() && !enough?.()) visit(cells, ++row);
  };
  return tableOf(file, read);
}
