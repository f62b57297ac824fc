import type { Job } from '../../job.ts';
import { at, trimPadding } from '../../text.ts';
import { DateColumn } from '../../values/date-column.ts';
import { defaultPivot } from '../../values/dates.ts';
import { NumberColumn, readingsOf } from '../../values/written-numbers.ts';
import type { Table } from '../table/table.ts';
import type { Heading } from './heading.ts';
import { withoutLineBreaks } from './row-encoder.ts';

/** What a column's values have in common. */
export class ColumnFacts {
  /** The longest value, in characters and in bytes of UTF-8. */
  longest = 0;
  longestBytes = 0;
  numbers = 0;
  others = 0;
  /** Some value that is no amount would be changed by being read as a number, as `4471-` would. */
  misreadable = false;
  /** Undefined once a value is no date. */
  dates: DateColumn | undefined = new DateColumn(defaultPivot(new Date()));
  /** The currency of the first amount that has one. */
  #unit?: string;

  constructor(private readonly delimiter?: string) {}

  #isAmount(text: string): boolean {
    if (/^-?(0|[1-9]\d{0,14})$/.test(text)) return true;
    if (/^-?0\d|^[(+]|[-.,]$|\d \d{3} ?$/.test(text) || text.replace(/\D/g, '').length > 15) return false;
    const { '.': point, ',': comma } = readingsOf(text);
    // In a file that commas separate, "1,2" is more likely a list than a number.
    return point !== undefined || (comma !== undefined && (this.delimiter !== ',' || /,\d\d\D*$/.test(text)));
  }

  read(text: string, bytes: number, heedsSigns: boolean): void {
    this.longest = Math.max(this.longest, text.length);
    this.longestBytes = Math.max(this.longestBytes, bytes);
    if (text === '') return;
    this.dates?.read(text);
    if (this.dates && this.dates.dates < this.dates.count) this.dates = undefined;
    if (this.others > 0 && !heedsSigns) return;
    // Amounts in different currencies mean nothing without their signs.
    const unit = /\p{Sc}|[A-Z]{3}/u.exec(text)?.[0];
    this.#unit ??= unit;
    const amount = (unit ?? this.#unit) === this.#unit && this.#isAmount(text.trim());
    this[amount ? 'numbers' : 'others']++;
    if (!amount && heedsSigns)
      this.misreadable ||= (new NumberColumn().read(text.trim(), 0) ?? text.trim()) !== text.trim();
  }
}

/** Reads every row, for the facts of each column and the characters outside ASCII that it uses. */
export async function surveyColumns(table: Table, heading: Heading, job: Job) {
  const columns = Array.from({ length: heading.width }, () => ({
    facts: new ColumnFacts(table.delimiter),
    characters: new Set<string>(),
  }));
  const signed = columns.map((_, i) => heading.names?.[i]?.endsWith('#') ?? false);
  await table.read((cells, row) => {
    if (row <= heading.row) return;
    columns.forEach(({ facts, characters }, i) => {
      let text = trimPadding(cells[i] ?? '');
      let bytes = text.length;
      if (/[^ -~]/.test(text)) {
        text = trimPadding(withoutLineBreaks(text).text);
        bytes = Math.max(Buffer.byteLength(text), Buffer.byteLength(text.normalize('NFC')));
        text = text.normalize('NFC');
        for (const character of characters.size < 300 ? text : '')
          if (character > '~') characters.add(character);
        text = text.replaceAll('…', '...');
      }
      facts.read(text, bytes, at(signed, i));
    });
  }, job);
  return columns;
}
