import { unguarded } from 'pcfile-core/pure';

/** A cell that holds a tab or a line break comes in quotes. Any other quote is the text's own. */
const CELL = /(?:"((?:[^"]|"")*)"(?=[\t\r\n]|$)|([^\t\r\n]*))(\t|\r\n?|\n|$)/y;

/** The rows of cells that a spreadsheet has put on the clipboard. */
export function pastedCells(text: string): string[][] {
  const rows: string[][] = [[]];
  const whole = text.replace(/\r?\n$/, '');
  for (CELL.lastIndex = 0; ; ) {
    const [, quoted, plain = '', end] = CELL.exec(whole) ?? [];
    rows.at(-1)?.push(unguarded(quoted?.replaceAll('""', '"') ?? plain));
    if (!end) return rows;
    if (end !== '\t') rows.push([]);
  }
}
