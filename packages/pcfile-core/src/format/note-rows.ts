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

/** A row depends on no more of the text than this, so a long paragraph is not measured again for each row. */
const reach = (room: number) => room * 4 + 16;

function* rowsFrom(text: string, start: number, width: number, first = width): Generator<NoteRow> {
  for (let from = start, room = first; ; room = width) {
    const [line = ''] = text.slice(from, from + reach(room)).split('\n', 1);
    const fits = fitting(line, room);
    const ends = from + fits === text.length || text[from + fits] === '\n';
    const blank = ends ? -1 : line.lastIndexOf(' ', fits);
    const to = from + (blank > 0 ? blank : fits);
    yield { from, to };
    if (to === text.length) return;
    from = ends || blank > 0 ? to + 1 : to;
  }
}

/** Breaks at line breaks and blanks, and inside a word only when it is longer than a row. `first` is the first row's room. */
export function noteRows(text: string, width: number, first = width): NoteRow[] {
  return [...rowsFrom(text, 0, width, first)];
}

/** The same after an edit of `old`, which wraps again only the rows that the edit can have changed. */
export function editedRows(
  old: { text: string; rows: readonly NoteRow[] },
  text: string,
  width: number,
): NoteRow[] {
  const [shorter, growth] = [Math.min(old.text.length, text.length), text.length - old.text.length];
  let [before, after] = [0, 0];
  while (before < shorter && text[before] === old.text[before]) before++;
  while (before + after < shorter && text.at(-1 - after) === old.text.at(-1 - after)) after++;
  const rows = old.rows.filter(({ from }) => from + reach(width) < before);
  for (const row of rowsFrom(text, old.rows[rows.length]?.from ?? 0, width)) {
    const known =
      row.from < text.length - after ? -1 : old.rows.findIndex(({ from }) => from + growth === row.from);
    if (known >= 0)
      return rows.concat(
        old.rows.slice(known).map(({ from, to }) => ({ from: from + growth, to: to + growth })),
      );
    rows.push(row);
  }
  return rows;
}

export function noteLines(text: string, width: number, first = width): string[] {
  return noteRows(text, width, first).map(({ from, to }) => text.slice(from, to).replace(/\p{Cc}/gu, ' '));
}

/** Enough of a note's start to fill `cells` and show that there is more, on one line. */
export function noteLine(text: string, cells: number): string {
  return text.slice(0, reach(cells)).replace(/\p{Cc}|\p{Cs}/gu, ' ');
}
