import { type Handler, Parser } from 'htmlparser2';
import { asBuffer, readWhole } from '../disk/io.ts';
import type { Job } from '../job.ts';
import {
  badInput,
  checkNesting,
  checkWidth,
  type FileTable,
  INPUT_LIMITS,
  pastLimit,
  type RowVisitor,
  type TableSource,
} from './table/table.ts';
import { openText, type TextFile } from './table/text-file.ts';
import { checkSheetCount, type Sheet, sheetTable } from './workbook.ts';

const BREAKS = /^(br|p|div|li|h\d)$/;

const spanOf = (text?: string) => Math.min(Math.max(1, Math.floor(Number(text)) || 1), INPUT_LIMITS.columns);

/** Parses a page without running or fetching anything. */
function parsePage(
  source: TableSource,
  file: TextFile,
  listener: Partial<Pick<Handler, 'onopentag' | 'onclosetag' | 'ontext'>>,
  job: Job,
  enough?: () => boolean,
) {
  let [depth, read] = [0, 0];
  const parser = new Parser({
    ...listener,
    onopentagname: () => checkNesting(source, ++depth),
    onclosetag(name, implied) {
      depth--;
      listener.onclosetag?.(name, implied);
    },
  });
  return file.read((text, last) => {
    parser.write(text);
    read += text.length;
    if (read - parser.endIndex > INPUT_LIMITS.partBytes)
      throw pastLimit(source, 'a tag or comment is over # characters long', INPUT_LIMITS.partBytes);
    if (last) parser.end();
    return enough?.();
  }, job);
}

/** Gathers the rows of the page's table number `wanted`. A cell that spans rows is repeated in each. */
function rowGatherer(source: TableSource, wanted: number, visit: RowVisitor) {
  const open: number[] = [];
  const spanning: ({ text: string; lastRow: number } | undefined)[] = [];
  let [count, row, characters, unseen] = [0, 1, 0, ''];
  let cells: string[] = [];
  let cell: { text: string; columns: number; rows: number } | undefined;
  const fillSpanned = () => {
    for (let above = spanning[cells.length]; above && above.lastRow >= row; above = spanning[cells.length])
      cells.push(above.text);
  };
  const endCell = () => {
    if (!cell) return;
    const text = cell.text
      .replaceAll('\u00a0', ' ')
      .replace(/^[ \n]+|(?<![ \n])[ \n]+$/g, '')
      .replace(/ ?\n ?/g, '\n');
    fillSpanned();
    for (let i = 0; i < cell.columns; i++) {
      const own = i === 0 ? text : '';
      spanning[cells.push(own) - 1] = { text: own, lastRow: row + cell.rows - 1 };
    }
    checkWidth(source, cells, row);
    cell = undefined;
  };
  const endRow = () => {
    endCell();
    if (cells.length === 0) return;
    fillSpanned();
    const used = cells.findLastIndex(Boolean) + 1;
    if (used > 0) visit(cells.slice(0, used), row);
    [cells, characters] = [[], 0];
    row++;
  };
  return {
    onopentag(name: string, attributes: Record<string, string>) {
      if (name === 'table') open.push(count++);
      // LibreOffice writes a cell's comment into the cell.
      if (name === 'style' || name === 'comment') unseen = name;
      if (open.at(-1) !== wanted) return;
      if (name === 'tr') endRow();
      else if (name === 'td' || name === 'th') {
        endCell();
        cell = { text: '', columns: spanOf(attributes.colspan), rows: spanOf(attributes.rowspan) };
      } else if (cell && !unseen && BREAKS.test(name)) cell.text += '\n';
    },
    onclosetag(name: string) {
      if (name === unseen) unseen = '';
      if (open.at(-1) === wanted && (name === 'tr' || name === 'table')) endRow();
      if (name === 'table') open.pop();
    },
    ontext(piece: string) {
      if (!cell || unseen || !open.includes(wanted)) return;
      const text = piece.replace(/[ \t\r\n]+/g, ' ');
      cell.text += text.startsWith(' ') && cell.text.endsWith(' ') ? text.slice(1) : text;
      characters += text.length;
      if (characters > INPUT_LIMITS.rowCharacters)
        throw badInput(source, 'the row is over a million characters long', row);
    },
  };
}

/** A page that is not UTF-8 is in the encoding that it names, if it names one. */
async function openPage(source: TableSource, job: Job): Promise<TextFile> {
  const file = await openText(source, job);
  const start = asBuffer(readWhole(source.disk, source.path, 4_096)).toString('latin1');
  const named = /<meta[^>]+charset=["']?((?!utf|unicode|us-ascii)[\w-]+)/i.exec(start)?.[1];
  if (source.encoding || !named || file.encoding.startsWith('utf')) return file;
  return openText({ ...source, encoding: /^iso-8859-1$/i.test(named) ? '1252' : named }, job);
}

/** Each table is a sheet. One that has others within it only lays the page out. */
export async function openHtml(source: TableSource, job: Job): Promise<FileTable> {
  const file = await openPage(source, job);
  const tables: (Sheet & { cells: number; inner: number })[] = [];
  const open: typeof tables = [];
  const onopentag = (name: string) => {
    const [outer, number] = [open.at(-1), tables.length];
    if (outer && (name === 'td' || name === 'th')) outer.cells++;
    if (name !== 'table') return;
    const read: FileTable['read'] = (visit, reading, enough) =>
      parsePage(source, file, rowGatherer(source, number, visit), reading, enough);
    const table = { name: `FileTable ${number + 1}`, cells: 0, inner: 0, read };
    open.push(table);
    checkSheetCount(source, tables.push(table));
  };
  const onclosetag = (name: string) => {
    const [closed, outer] = name === 'table' ? [open.pop(), open.at(-1)] : [];
    if (closed && outer) outer.inner = Math.max(outer.inner, closed.cells, closed.inner);
  };
  await parsePage(source, file, { onopentag, onclosetag }, job);
  // A page's menus are tables too, so the largest is tried first.
  const sheets = tables.filter(({ cells, inner }) => cells > inner).sort((a, b) => b.cells - a.cells);
  const table = await sheetTable(source, sheets, file.notices, job);
  return { ...table, encoding: file.encoding, readings: file.readings };
}
