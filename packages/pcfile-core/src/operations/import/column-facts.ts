import type { FormattedCell, Table } from '../../formats/table/table.ts';
import type { Job } from '../../job.ts';
import { trimBlanks, trimPadding } from '../../text.ts';
import { formShown, widestForm } from '../../types/duration.ts';
import type { FieldType } from '../../types/field-type.ts';
import { TypeGuesser } from '../../types/type-guess.ts';
import { usualCircumstances } from '../../types/types.ts';
import type { Heading } from './heading.ts';
import { withoutLineBreaks } from './row-encoder.ts';

const NOT_PLAIN = /[^ -~]/;
/** Two bytes each, and normalising leaves them as they are. */
const SIMPLE_LETTER = /[\u00a0-\u024f\u0391-\u03ce\u0400-\u0481]/;
const MOST_CHARACTERS = 300;

/** What a column's values need of the field that is to hold them. */
export class ColumnFacts {
  /** The longest value, in characters and in bytes of UTF-8. */
  longest = 0;
  longestBytes = 0;
  hasLines = false;
  /** How many cells the column has, with the blank ones. */
  rows = 0;
  /** Those outside ASCII. */
  readonly characters = new Set<string>();
  readonly #seen = new Uint8Array(0x500).fill(1, 0x20, 0x7f);

  readonly #elapsed = { count: 0, forms: new Set<string>() };

  constructor(readonly guesser: TypeGuesser) {}

  /** Set if a workbook formats every value as a length of time. */
  get formattedType(): FieldType | undefined {
    const { count, forms } = this.#elapsed;
    return count > 0 && count >= this.guesser.count
      ? { kind: 'duration', form: widestForm(forms) }
      : undefined;
  }

  readElapsed({ bare, shown }: FormattedCell): void {
    this.#elapsed.count++;
    this.#elapsed.forms.add(formShown(bare, shown()));
  }

  #measured(cell: string): string {
    const flat = withoutLineBreaks(cell);
    const given = trimPadding(flat.text);
    const text = given.normalize('NFC');
    if (flat.breaks > 0 && /[\r\n]/.test(cell.trim())) this.hasLines = this.guesser.needsNote = true;
    for (const character of this.characters.size < MOST_CHARACTERS ? text : '')
      if (character > '~') {
        this.characters.add(character);
        if (SIMPLE_LETTER.test(character)) this.#seen[character.charCodeAt(0)] = 2;
      }
    this.longestBytes = Math.max(this.longestBytes, Buffer.byteLength(given), Buffer.byteLength(text));
    return text.replaceAll('…', '...');
  }

  /** A cell's size in UTF-8, if it is ASCII and accented letters that were seen before; else 0. */
  #familiarBytes(cell: string): number {
    const seen = this.#seen;
    let bytes = 0;
    for (let i = 0; i < cell.length; i++) {
      const size = seen[cell.charCodeAt(i)];
      if (!size) return 0;
      bytes += size;
    }
    return bytes;
  }

  /** Makes room for a text that says nothing of the column's type. */
  measure(cell: string): void {
    this.longest = Math.max(this.longest, this.#measured(cell).length);
  }

  read(cell: string, row: number, held?: boolean): void {
    const bytes = NOT_PLAIN.test(cell) ? this.#familiarBytes(cell) : cell.length;
    const known = bytes > 0 && bytes <= this.longestBytes && cell.length <= this.longest;
    if (known && !this.guesser.undecided) return;
    const text = bytes > 0 ? trimPadding(cell) : this.#measured(cell);
    if (text.length > this.longest) this.longest = text.length;
    if (bytes > 0) this.longestBytes = Math.max(this.longestBytes, bytes - (cell.length - text.length));
    this.guesser.read(trimBlanks(text), row, held);
  }
}

/** Reads every row. `wanted` gives the type that a column is to have, if that is settled. */
export async function surveyColumns(
  table: Table,
  heading: Heading,
  wanted: (column: number) => 'number' | 'date' | undefined,
  job: Job,
): Promise<ColumnFacts[]> {
  const { pivot } = usualCircumstances();
  const columns = Array.from(
    { length: heading.width },
    (_, column) => new ColumnFacts(new TypeGuesser(pivot, table.delimiter, wanted(column))),
  );
  let rows = 0;
  await table.read((cells, row, facts) => {
    rows++;
    for (let i = 0; i < columns.length; i++) {
      const cell = cells[i];
      if (cell) (columns[i] as ColumnFacts).read(cell, row, facts?.numbers?.[i]);
      const formatted = facts?.formatted?.[i];
      if (formatted?.elapsed) columns[i]?.readElapsed(formatted);
    }
  }, job);
  for (const column of columns) column.rows = rows;
  return columns;
}
