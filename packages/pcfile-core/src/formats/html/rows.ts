import { badInput, checkWidth, INPUT_LIMITS, type RowVisitor } from '../table/table.ts';
import { CellText } from './cell-text.ts';
import type { Element, Page, PageListener } from './page.ts';

/** The kinds of input that show their value as text. */
const TYPED_INPUT = /^(text|number|email|tel|url|date|time)$/i;

/** Browsers go no further. */
const MOST_SPANNED = { columns: 1_000, rows: 65_534 };

const spanOf = (text: string | undefined, most: number) =>
  Math.min(Math.max(1, Math.floor(Number(text)) || 1), most);

/** Gathers the rows of the page's table number `wanted`. A cell that spans rows is repeated in each. */
export function rowGatherer({ source, file }: Page, wanted: number, visit: RowVisitor): PageListener {
  const tables: number[] = [];
  const spanning: ({ text: string; lastRow: number } | undefined)[] = [];
  let [count, row, characters] = [0, 1, 0];
  let [hasOwnText, isHiddenRow] = [false, false];
  let cells: string[] = [];
  let cell: { content: CellText; columns: number; rows: number } | undefined;
  /** A row waits for the next, since the file may be cut off after it. */
  let waiting: { cells: string[]; row: number } | undefined;
  const release = (doubt?: string) => {
    if (waiting) visit(waiting.cells, waiting.row, { doubt });
    waiting = undefined;
  };
  const fillSpanned = () => {
    for (let above = spanning[cells.length]; above && above.lastRow >= row; above = spanning[cells.length])
      cells.push(above.text);
  };
  const endCell = () => {
    if (!cell) return;
    const { text } = cell.content;
    fillSpanned();
    for (let i = 0; i < cell.columns; i++) {
      const own = i === 0 ? text : '';
      if (cell.rows > 1) spanning[cells.length] = { text: own, lastRow: row + cell.rows - 1 };
      cells.push(own);
    }
    checkWidth(source, cells, row);
    cell = undefined;
  };
  const endRow = () => {
    endCell();
    if (cells.length === 0) return;
    fillSpanned();
    const used = cells.findLastIndex(Boolean) + 1;
    // Headings are often buttons that sort. Below them, a row of nothing but controls is no record.
    if (used > 0 && (hasOwnText || !waiting)) {
      release();
      waiting = { cells: cells.slice(0, used), row };
    } else if (used > 0) file.notices.add('Rows that hold nothing but controls were left out.');
    // A blank row is no record, but its cells count towards the limit.
    else visit(cells, row);
    [cells, characters, hasOwnText] = [[], 0, false];
    row++;
  };
  const text = (piece: string, within: Element) => {
    if (isHiddenRow && piece.trim()) file.notices.add('Rows that the page hides were left out.');
    if (!cell || within.gone || within.invisible) return;
    cell.content.add(piece, within);
    hasOwnText ||= !within.inControl && piece.trim() !== '';
    characters += piece.length;
    if (characters > INPUT_LIMITS.rowCharacters)
      throw badInput(source, 'the row is over a million characters long', row);
  };
  return {
    text,
    open(element, attributes) {
      const { name, gone } = element;
      if (name === 'table') tables.push(count++);
      const isOwn = tables.at(-1) === wanted;
      if (isOwn && name === 'tr') isHiddenRow = gone;
      if (gone) return;
      if (isOwn && name === 'tr') endRow();
      else if (isOwn && (name === 'td' || name === 'th')) {
        endCell();
        cell = {
          content: new CellText(),
          columns: spanOf(attributes.colspan, MOST_SPANNED.columns),
          rows: spanOf(attributes.rowspan, MOST_SPANNED.rows),
        };
      } else cell?.content.edge(element, true);
      if (name === 'input' && TYPED_INPUT.test(attributes.type ?? 'text'))
        text(attributes.value ?? '', element);
    },
    close(element) {
      const { name, gone } = element;
      const isOwn = tables.at(-1) === wanted;
      if (name === 'table') tables.pop();
      if (isOwn && (name === 'tr' || name === 'table')) isHiddenRow = false;
      if (gone) return;
      if (isOwn && (name === 'tr' || name === 'table')) endRow();
      else if (isOwn && (name === 'td' || name === 'th')) endCell();
      else cell?.content.edge(element, false);
      if (isOwn && name === 'table') release();
    },
    // HTML lets a row's or a cell's end tag be left out, but never a table's.
    end() {
      if (!tables.includes(wanted)) return;
      endRow();
      file.notices.add(`${source.name} is cut off inside its table, so rows may be missing.`);
      release('is where the file is cut off');
    },
  };
}
