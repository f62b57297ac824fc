import { LIMITS } from '../format/limits.ts';
import { ISO_DATE } from './date.ts';
import { DateColumn } from './date-column.ts';
import type { FieldType } from './field-type.ts';
import { TYPE_KINDS, TYPES } from './kinds.ts';
import { NumberColumn, type Sample } from './number-column.ts';
import type { DateOrder } from './value-type.ts';

/** What people and spreadsheets put where there is no value. */
const PLACEHOLDER =
  /^(?:#[\w/]+[!?]?|#+|[-–—?.*]+|[$€£] *-|- *[$€£]|n[./]? ?[ad]\.?|k\. ?a\.|nan|null|nil|none|unknown|missing|pending|tb[acd]|not (?:available|applicable|known)|err:\d+|0+([./-])0+\1(?:0+)|1900-02-29)$/i;
/** The share of the other values that may be of no type. */
const ODD_SHARE = 0.1;
/** After so many odd values, a type that most values do not fit is given up. */
const PATIENCE = 100;
const IDENTIFIER =
  /(?:^| )(?:zip|(?:zip|post|postal|bar)?code|postal|plz|(?:tele|cell)?phone|tele?|telefon|(?:tele)?fax|mobile|isbn|ssn)(?: ?(?:no|nr|num|number|home|work|\d+))?$/;

/** Whether a heading names something that digits identify. `Home phone` does; `Phone bill` and `Sales by phone` do not. */
function namesIdentifier(heading: string): boolean {
  const words = heading
    .replace(/(?<=[a-z])(?=[A-Z])/g, ' ')
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim();
  return IDENTIFIER.test(words) && !/ (by|per|of|in|on|for|via) /.test(words);
}

export interface Guess {
  type: FieldType;
  /** The values that are not blank and do not fit it. */
  misfits: number;
  /** Whether the values can stay as they are written. */
  asWritten: boolean;
}

interface Hints {
  heading?: string;
  /** Settles the order of day and month. Without it the likeliest is taken. */
  order?: DateOrder;
  /** Takes bare digits for dates, where they can be. PC-File stores its own dates so. */
  compactDates?: boolean;
  /** How many values there are, with the blank ones. */
  rows?: number;
}

/** Finds a column's type from its values, by trying each type's own reader on them. */
export class TypeGuesser {
  readonly numbers: NumberColumn;
  readonly dates: DateColumn;
  /** The values that are not blank. */
  count = 0;
  /** Whether any value is too long for a field, or has a line break. */
  needsNote = false;
  #placeholders = 0;
  /** The types besides number and date that the values may still be of, each with the count of those that are. */
  #candidates = TYPE_KINDS.flatMap((kind) => {
    const recogniser = TYPES[kind].recogniser?.();
    return recogniser ? [{ kind, recogniser, fitting: 0 }] : [];
  });
  /** The different values, while they are few enough to be yes and no. */
  #words: Set<string> | undefined = new Set();
  #open = true;
  #firstOdd?: Sample;
  #mayBe = { number: true, date: true };

  /** `always` is a type whose evidence is wanted whatever the values are. */
  constructor(
    pivot: number,
    delimiter?: string,
    private readonly always?: 'number' | 'date',
  ) {
    this.numbers = new NumberColumn(delimiter);
    this.dates = new DateColumn(pivot);
  }

  /** False once the column is known to be text, so that only a note can still be found. */
  get undecided(): boolean {
    return this.#open;
  }

  /** The first value that keeps a column text, though at least half of its values are numbers or dates. */
  get oddOneOut(): (Sample & { kind: 'number' | 'date' }) | undefined {
    const { amounts, coded, misreadable } = this.numbers;
    const fitting = Math.max(amounts, this.dates.dates);
    if (
      !this.#firstOdd ||
      coded ||
      misreadable ||
      this.#mostly(fitting) ||
      fitting * 2 < this.count - this.#placeholders
    )
      return undefined;
    return { ...this.#firstOdd, kind: fitting === amounts ? 'number' : 'date' };
  }

  #recognise(text: string): boolean {
    let recognised = false;
    for (const candidate of this.#candidates) {
      if (!candidate.recogniser.read(text)) continue;
      candidate.fitting++;
      recognised = true;
    }
    return recognised;
  }

  #giveUp(): void {
    const values = this.count - this.#placeholders;
    const hopeful = (fitting: number) => values - fitting <= Math.max(PATIENCE, values / 2);
    const mayBe = this.#mayBe;
    mayBe.number &&= this.always === 'number' || hopeful(this.numbers.amounts);
    mayBe.date &&= this.always === 'date' || hopeful(this.dates.dates);
    this.#candidates = this.#candidates.filter(({ fitting }) => hopeful(fitting));
    this.#open = mayBe.number || mayBe.date || this.#candidates.length > 0 || this.#words !== undefined;
  }

  /** Takes a value without blanks at its ends. `held` says that its format holds it as a number. */
  read(text: string, row = 0, held = false): void {
    if (text === '') return;
    this.count++;
    if (text.length > LIMITS.fieldBytes) this.needsNote = true;
    if (!this.#open) return;
    const mayBe = this.#mayBe;
    const number = mayBe.number && this.numbers.read(text, row, held);
    const date = mayBe.date && this.dates.read(text, row);
    if (number || date || this.#recognise(text)) this.#words = undefined;
    else if (PLACEHOLDER.test(text)) this.#placeholders++;
    else {
      this.#firstOdd ??= { text, row };
      if (this.#words && this.#words.add(text).size > 12) this.#words = undefined;
    }
    if (this.count % 64 === 0) this.#giveUp();
  }

  #mostly(fitting: number): boolean {
    const values = this.count - this.#placeholders;
    return fitting > 0 && values - fitting <= values * ODD_SHARE;
  }

  #number({ heading = '' }: Hints): Guess | undefined {
    const { amounts, weak, coded, respelt, fewestDecimals, mostDecimals } = this.numbers;
    if (!this.#mayBe.number || coded || weak === amounts || !this.#mostly(amounts)) return undefined;
    if (this.numbers.misreadable || (mostDecimals === 0 && namesIdentifier(heading))) return undefined;
    const alike = fewestDecimals === mostDecimals && mostDecimals > 0 && this.numbers.doubtful.length === 0;
    return {
      type: { kind: 'number', ...(alike && mostDecimals < 7 && { decimals: mostDecimals }) },
      misfits: this.count - amounts,
      asWritten: !respelt,
    };
  }

  #date({ order = this.dates.orders[0], compactDates }: Hints): Guess | undefined {
    const { dates } = this;
    if (!this.#mayBe.date || !order || !this.#mostly(Math.max(...Object.values(dates.fitting))))
      return undefined;
    if ((dates.unlikely + (compactDates ? 0 : dates.compact)) * 2 > dates.dates) return undefined;
    const own = dates.formIn(order);
    const type: FieldType = dates.precision
      ? { kind: 'datetime', form: `${ISO_DATE} HH:MM${dates.precision === 'seconds' ? ':SS' : ''}` }
      : { kind: 'date', form: own ?? ISO_DATE };
    return { type, misfits: this.count - dates.fitting[order], asWritten: own !== undefined };
  }

  #recognised(): Guess | undefined {
    for (const { kind, recogniser, fitting } of this.#candidates) {
      const options = this.#mostly(fitting) && recogniser.options(this.numbers.amounts > 0);
      if (options) return { type: { kind, ...options }, misfits: this.count - fitting, asWritten: false };
    }
    return undefined;
  }

  #fromWords({ rows = 0 }: Hints): Guess | undefined {
    const words = [...(this.#words ?? [])];
    const hasBlanks = rows > this.count && this.#placeholders === 0;
    for (const kind of TYPE_KINDS) {
      const options = TYPES[kind].fromWords?.(words, hasBlanks);
      if (options) return { type: { kind, ...options }, misfits: this.#placeholders, asWritten: true };
    }
    return undefined;
  }

  guess(hints: Hints = {}): Guess {
    const coded = namesIdentifier(hints.heading ?? '');
    const date = coded && this.dates.compact > 0 ? undefined : this.#date(hints);
    const found = this.needsNote
      ? undefined
      : (date ?? this.#number(hints) ?? this.#recognised() ?? this.#fromWords(hints));
    return found ?? { type: { kind: this.needsNote ? 'note' : 'text' }, misfits: 0, asWritten: true };
  }
}
