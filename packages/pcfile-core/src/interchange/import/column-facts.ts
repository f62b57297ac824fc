import type { Job } from '../../job.ts';
import { trimBlanks, trimPadding } from '../../text.ts';
import { TypeGuesser } from '../../values/type-guess.ts';
import { usualCircumstances } from '../../values/types.ts';
import type { Table } from '../table/table.ts';
import type { Heading } from './heading.ts';
import { withoutLineBreaks } from './row-encoder.ts';

const NOT_PLAIN = /[^ -~]/;
const MOST_CHARACTERS = 300;

/** What a column's values need of the field that is to hold them. */
export class ColumnFacts {
  /** The longest value, in characters and in bytes of UTF-8. */
  longest = 0;
  longestBytes = 0;
  hasLines = false;
  /** Those outside ASCII. */
  readonly characters = new Set<string>();

  constructor(readonly guesser: TypeGuesser) {}

  #measured(cell: string): string {
    const flat = withoutLineBreaks(cell);
    const given = trimPadding(flat.text);
    const text = given.normalize('NFC');
    if (flat.breaks > 0 && /[\r\n]/.test(cell.trim())) this.hasLines = this.guesser.needsNote = true;
    for (const character of this.characters.size < MOST_CHARACTERS ? text : '')
      if (character > '~') this.characters.add(character);
    this.longestBytes = Math.max(this.longestBytes, Buffer.byteLength(given), Buffer.byteLength(text));
    return text.replaceAll('…', '...');
  }

  read(cell: string, row: number, held?: boolean): void {
    const plain = !NOT_PLAIN.test(cell);
    if (plain && cell.length <= this.longest && !this.guesser.undecided) return;
    const text = plain ? trimPadding(cell) : this.#measured(cell);
    if (text.length > this.longest) this.longest = text.length;
    if (plain && text.length > this.longestBytes) this.longestBytes = text.length;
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
  await table.read((cells, row, facts) => {
    if (row <= heading.row) return;
    for (let i = 0; i < columns.length; i++) {
      const cell = cells[i];
      if (cell) (columns[i] as ColumnFacts).read(cell, row, facts?.numbers?.[i]);
    }
  }, job);
  return columns;
}
