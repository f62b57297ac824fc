import { at, cellCount, charactersOf, editedRows, type NoteRow, noteLine, noteRows } from 'pcfile-core/pure';

/** Of a note's box. */
export const NOTE_WIDTH = 73;
export const NOTE_HEIGHT = 18;

let wrapped = { text: '', rows: noteRows('', NOTE_WIDTH) };

export function rowsOfNote(text: string): NoteRow[] {
  if (text !== wrapped.text) wrapped = { text, rows: editedRows(wrapped, text, NOTE_WIDTH) };
  return wrapped.rows;
}

/** The row and the cell of a place in the text. */
export function spotOf(text: string, index: number): { row: number; cell: number } {
  const rows = rowsOfNote(text);
  const row = rows.findLastIndex(({ from }) => from <= index);
  return { row, cell: cellCount(text.slice(at(rows, row).from, index)) };
}

/** The place in the text that is nearest to a cell. */
export function indexAt(text: string, row: number, cell: number): number {
  const rows = rowsOfNote(text);
  if (row < 0 || row >= rows.length) return row < 0 ? 0 : text.length;
  const { from, to } = at(rows, row);
  let [index, left] = [from, cell];
  for (const character of charactersOf(text.slice(from, to))) {
    left -= cellCount(character);
    if (left < 0) break;
    index += character.length;
  }
  return index;
}

/** Whether a field with so many cells cannot show this note. */
export function outgrows(text: string, cells: number): boolean {
  const start = noteLine(text, cells);
  return start !== text || cellCount(start) > cells;
}
