import { asBuffer, readWhole } from '../../disk/io.ts';
import type { Job } from '../../job.ts';
import type { FileTable, TableSource } from '../table/table.ts';
import { openText, type TextFile } from '../table/text-file.ts';
import { checkSheetCount, type Sheet, sheetTable } from '../workbook.ts';
import { type Page, type PageListener, parsePage } from './page.ts';
import { PageStyles } from './page-styles.ts';
import { rowGatherer } from './rows.ts';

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
  const page: Page = { source, file, styles: new PageStyles(), byExcel: false };
  const tables: (Sheet & { cells: number; inner: number })[] = [];
  const open: typeof tables = [];
  let styleSheet: string | undefined;
  const closeTable = () => {
    const [closed, outer] = [open.pop(), open.at(-1)];
    if (closed && outer && !closed.hidden) outer.inner = Math.max(outer.inner, closed.cells, closed.inner);
  };
  const survey: PageListener = {
    open({ name, gone, invisible }, attributes) {
      const [outer, shownTable] = [open.at(-1), tables.length];
      if (name === 'meta' && attributes.content === 'Excel.Sheet') page.byExcel = true;
      if (name === 'style' && /screen|all/i.test(attributes.media || 'all')) styleSheet = '';
      if (outer && (name === 'td' || name === 'th')) outer.cells++;
      if (name !== 'table') return;
      const read: FileTable['read'] = (visit, reading, enough) =>
        parsePage(page, rowGatherer(page, shownTable, visit), reading, { enough, shownTable });
      const table = { name: `Table ${shownTable + 1}`, hidden: gone || invisible, cells: 0, inner: 0, read };
      open.push(table);
      checkSheetCount(source, tables.push(table));
    },
    text(text) {
      if (styleSheet !== undefined) styleSheet += text;
    },
    close({ name }) {
      if (styleSheet) page.styles.add(styleSheet);
      styleSheet = undefined;
      if (name === 'table') closeTable();
    },
    end() {
      while (open.length > 0) closeTable();
    },
  };
  await parsePage(page, survey, job);
  // A page's menus are tables too, so the largest is tried first.
  const sheets = tables.filter(({ cells, inner }) => cells > inner).sort((a, b) => b.cells - a.cells);
  // A page that hides every table shows them with a script.
  if (sheets.every(({ hidden }) => hidden)) for (const sheet of sheets) sheet.hidden = false;
  const table = await sheetTable(source, sheets, file.notices, job);
  return { ...table, encoding: file.encoding, readings: file.readings };
}
