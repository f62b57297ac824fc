import { PcFileError } from '../../errors.ts';
import { labelFor, type StoredField } from '../../format/fields.ts';
import { columnsNamed } from '../../formats/table/column-names.ts';
import { at, quoted } from '../../text.ts';
import { DATE_ORDERS, type DateColumn } from '../../types/date-column.ts';
import { typeOf } from '../../types/field-type.ts';
import type { NumberColumn, Sample } from '../../types/number-column.ts';
import type { Spelling } from '../../types/number-support.ts';
import type { DateOrder } from '../../types/value-type.ts';
import { orderOfForm } from '../../types/written-dates.ts';
import type { DecimalMark } from '../../types/written-numbers.ts';
import type { Heading } from './heading.ts';
import type { ImportOptions } from './options/table.ts';

export type Answer = DateOrder | DecimalMark;

/** What the user says of values that can be read in two ways. */
export type Answers = Pick<ImportOptions, 'decimal' | 'dateOrder' | 'answers' | 'century' | 'centuries'>;

/** How a column's values are written. Without an order, dates are in the field's. */
export interface Notation {
  mark?: DecimalMark;
  order?: DateOrder;
  /** The last year that two digits can mean, where the field does not say. */
  pivot?: number;
  /** Values that are spelt so are not known to be numbers, and stay as they are. */
  unsupported?: Spelling[];
}

export interface Evidence {
  numbers?: NumberColumn;
  dates?: DateColumn;
}

/** A column's likeliest notation and, if that is not certain, the question to ask. */
export interface ChosenNotation extends Notation {
  open?: { samples: Sample[]; answers: Answer[] };
  notice?: string;
}

export const ANSWER_WORDS: Record<Answer, string> = {
  dmy: 'day first',
  mdy: 'month first',
  ymd: 'year first',
  '.': 'a decimal point',
  ',': 'a decimal comma',
};

const isOrder = (answer?: Answer): answer is DateOrder => DATE_ORDERS.some((order) => order === answer);

export function notationOf(answer: Answer): Notation {
  return isOrder(answer) ? { order: answer } : { mark: answer };
}

/** What the user has said of each single column. */
export function toldNotations({ names, width }: Heading, { answers = {} }: Answers): Notation[] {
  const told = Array.from({ length: width }, (): Notation => ({}));
  for (const [name, answer] of Object.entries(answers)) {
    if (!(answer in ANSWER_WORDS))
      throw new PcFileError('bad-value', `${quoted(answer)} is no order of dates, and no decimal mark.`);
    for (const column of columnsNamed([name], names ?? new Array<string>(width).fill('')))
      Object.assign(at(told, column), notationOf(answer));
  }
  return told;
}

/** The order that the user gave for this column, or for all columns if this one allows it. */
export function toldOrder(dates: DateColumn, told: Notation, { dateOrder }: Answers): DateOrder | undefined {
  const allowed = dateOrder && dates.fitting[dateOrder] === Math.max(...Object.values(dates.fitting));
  return told.order ?? (allowed ? dateOrder : undefined);
}

/** `shown` are the marks that the file's columns show, and `answered` those that the user gave for any of them. */
export function chooseMark(
  numbers: NumberColumn,
  { shown, answered }: Record<'shown' | 'answered', ReadonlySet<DecimalMark>>,
  told: Notation,
  all: Answers,
): ChosenNotation {
  if (numbers.doubtful.length === 0) return {};
  const mark =
    told.mark ??
    (numbers.proven.size === 1 ? undefined : all.decimal) ??
    numbers.verdict(shown) ??
    // One answer does for the whole file, unless its columns disagree.
    numbers.verdict(new Set([...shown, ...answered]), answered.size > 0);
  return mark ? { mark } : { open: { samples: numbers.doubtful, answers: ['.', ','] } };
}

/** A form that was `guessed` from these very values is no evidence of their order. */
export function chooseOrder(
  dates: DateColumn,
  field: StoredField,
  guessed: boolean,
  told: Notation,
  all: Answers,
): ChosenNotation {
  const { orders, fitting, doubtful } = dates;
  const [best] = orders;
  const order = toldOrder(dates, told, all);
  if (order || !best) return { order };
  const { form = '' } = typeOf(field);
  // A field that begins with the century says nothing of dates that do not.
  const silent = guessed || (form.startsWith('YYYY') && dates.compact < dates.dates);
  const own = silent ? undefined : orderOfForm(form);
  if (own && (fitting[own] === fitting[best] || best === 'ymd')) return {};
  const answers = own ? [...orders, own] : orders;
  if (answers.length > 1 && doubtful.length > 0) return { order: best, open: { samples: doubtful, answers } };
  return {
    order: best,
    notice: own && `${labelFor(field)}: the file's dates were read ${ANSWER_WORDS[best]}.`,
  };
}
