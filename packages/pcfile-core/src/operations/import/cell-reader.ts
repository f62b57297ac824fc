import type { CodePage } from '../../format/code-page.ts';
import type { StoredField } from '../../format/fields.ts';
import { entryReader } from '../../language/entered-value.ts';
import { trimBlanks } from '../../text.ts';
import { otherCurrency } from '../../types/currency.ts';
import { dayInWords } from '../../types/date.ts';
import { readNumber } from '../../types/number.ts';
import { plainDecimals } from '../../types/number-column.ts';
import { spellingOf } from '../../types/number-support.ts';
import { valueType } from '../../types/types.ts';
import type { NumberMarks } from '../../types/value-type.ts';
import { isListOfNumbers, orderOfForm } from '../../types/written-dates.ts';
import { currencyIn } from '../../types/written-numbers.ts';
import type { Notation } from './notations.ts';

/**
 * Gives the text to store. If the form would refuse the cell, it gives the text that is kept, and why.
 * A `refused` cell cannot be kept either.
 * `held` means that the file holds the cell as a number, not as typed text.
 */
export type CellReader = (
  cell: string,
  held?: boolean,
) => string | { kept: string; problem: string; refused?: true };

export interface CellTarget {
  field: StoredField;
  ranges: string;
  page: CodePage;
  pivot: number;
}

const MARKS: Record<string, NumberMarks> = {
  '.': { decimal: '.', group: ',' },
  ',': { decimal: ',', group: '.' },
};
/** Dates and words repeat, so a column's readings are remembered, up to this many. */
const REMEMBERED = 40_000;

/** The form's own reader. It is not given the time, so a date in a file never means this year. */
export function cellReader(
  { field, ranges, page, pivot: usual }: CellTarget,
  { mark = '.', order, pivot = usual, unsupported = [] }: Notation,
): CellReader {
  const type = valueType(field, { pivot });
  const isGuess = (text: string) =>
    type.hasDay
      ? isListOfNumbers(text, order ?? orderOfForm(type.form ?? ''))
      : unsupported.some((spelling) => spelling === spellingOf(text));
  const readerWith = (marks?: NumberMarks): CellReader => {
    const read = entryReader(field, ranges, page, { pivot, order, marks });
    return (cell) => {
      const reading = read(cell);
      const written = trimBlanks(cell);
      if ('text' in reading) {
        if (reading.text === written || !isGuess(written)) return reading.text;
        return { kept: written, problem: `may not mean ${reading.text}` };
      }
      // A number with too many decimals is kept in plain form, since a record's comma is no decimal mark.
      const number = type.plainNumber ? readNumber(written, marks) : reading;
      const kept = 'text' in number ? number.text : written;
      return type.stated ? { kept, problem: reading.problem } : kept;
    };
  };
  const read = readerWith(MARKS[mark]);
  if (type.multiline) return read;
  if (type.plainNumber) {
    const withPoint = readerWith(MARKS['.']);
    // A field without a currency takes a file's amounts in any one, but not in two.
    let { currency } = type;
    const whose = currency ? 'the field is' : 'those above are';
    const readAmount: CellReader = (cell, held) => {
      if (/\d/.test(cell)) currency ??= currencyIn(cell);
      const other = otherCurrency(cell, currency);
      if (!other) return (held ? withPoint : read)(cell);
      return {
        kept: trimBlanks(cell),
        problem: `is in ${other}, and ${whose} in ${currency}`,
        refused: true,
      };
    };
    return (cell, held) => {
      const decimals = plainDecimals(cell);
      const stands =
        type.decimals === undefined ? decimals >= 0 : decimals === type.decimals && !cell.startsWith('-0');
      return stands && (held || mark === '.' || decimals !== 3) ? cell : readAmount(cell, held);
    };
  }
  const known = new Map<string, ReturnType<CellReader>>();
  return (cell) => {
    let reading = known.get(cell);
    if (reading === undefined) {
      reading = read(cell);
      if (known.size < REMEMBERED) known.set(cell, reading);
    }
    return reading;
  };
}

/** What a cell would be stored as, with a date's month in words so that it cannot be misread. */
export function storedInWords(
  target: CellTarget,
  notation: Notation,
  cell: string,
  asWritten: boolean,
): string {
  const reading = cellReader(target, notation)(cell);
  if (typeof reading !== 'string') return `${reading.kept} (does not fit)`;
  const value = valueType(target.field, target).cell(reading);
  return 'days' in value ? `${asWritten ? cell : reading} (${dayInWords(value.days)})` : reading;
}
