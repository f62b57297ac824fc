import { cellCount, charactersOf } from '../cells.ts';

/** One row of a wrapped note, as places in its text. The line break or blank that ends it is left out. */
export interface NoteRow {
  from: number;
  to: number;
}

/** How much of the text fits in `width` cells; at least one character. */
function fitting(text: string, width: number): number {
  let [length, cells] = [0, 0];
  for (const character of charactersOf(text)) {
    cells += cellCount(character);
    if (cells > width && length > 0) break;
    length += character.length;
  }
  return length;
}

/** Breaks at line breaks and blanks, and inside a word only when it is longer than a row. `first` is the first row's room. */
export function noteRows(text: string, width: number, first = width): NoteRow[] {
  const rows: NoteRow[] = [];
  for (let from = 0, room = first; ; room = width) {
    // Looking no further than this keeps a long paragraph from being measured again for each row.
    const [line = ''] = text.slice(from, from + room * 4 + 16).split('\n', 1);
    const fits = fitting(line, room);
    const ends = from + fits === text.length || text[from + fits] === '\n';
    const blank = ends ? -1 : line.lastIndexOf(' ', fits);
    const to = from + (blank > 0 ? blank : fits);
    rows.push({ from, to });
    if (to === text.length) return rows;
    from = ends || blank > 0 ? to + 1 : to;
  }
}

export function noteLines(text: string, width: number, first = width): string[] {
  return noteRows(text, width, first).map(({ from, to }) => text.slice(from, to).replace(/\p{Cc}/gu, ' '));
}

/** Enough of a note's start to fill `cells` and show that there is more, on one line. */
export function noteLine(text: string, cells: number): string {
  return text.slice(0, cells * 4 + 16).replace(/\p{Cc}|\p{Cs}/gu, ' ');
}
