export interface Choice {
  code: string;
  label?: string;
}

/** The particulars of a field's type. Each kind takes some of them. */
export interface TypeOptions {
  /** How a date, a time or a yes or no is stored, such as `DD.MM.YYYY`, `HH:MM` or `Y/N`. */
  form?: string;
  /** Of a number. Without it, each value keeps those that it was given. */
  decimals?: number;
  /** Of a number: a sign or a code, such as `€` or `CHF`. The records hold bare numbers. */
  currency?: string;
  /** The last year that two digits can mean, kept with the field so that no stored date drifts with the clock. */
  pivot?: number;
  choices?: Choice[];
}

export type TypeOption = keyof TypeOptions;

/** How the person who is typing writes numbers. */
export interface NumberMarks {
  decimal: string;
  group: string;
}

export type DateOrder = 'ymd' | 'dmy' | 'mdy';

/** How a locale writes a date with its year, and one without. */
export interface LocalOrder {
  whole: DateOrder;
  dayFirst: boolean;
}

/** What fills in the things that a typed date leaves out. */
export interface DateHabits {
  localOrder?: LocalOrder;
  /** The field's days in the last records, the latest first. */
  recent?: number[];
  /** The field's day in the record that is being changed. */
  held?: number;
}

/** What the meaning of a written value depends on, besides its field. */
export interface Circumstances extends DateHabits {
  /** The last year that two digits can mean. */
  pivot: number;
  /** Given for what is being typed now, in which a date may leave out its year, or count from today. */
  now?: Date;
  /** The field holds dates of birth, so two digits that are typed now mean no day to come. */
  ofBirth?: boolean;
  marks?: NumberMarks;
  /** The order of day and month in a file, where that is known and may not be the field's. */
  order?: DateOrder;
}

/**
 * The text to store, or why there is none. A problem reads on from the quoted value.
 * With `options`, it can be read in those ways, and the person must choose.
 */
export type Reading = { text: string } | { problem: string; options?: string[] };

/** A value as an export takes it. `text` is a plain number, or a date or time as ISO 8601 writes it. */
export type Cell =
  | { kind: 'text' | 'number'; text: string }
  /** `days` counts from 31 December 1900, and a time is the fraction of its day. */
  | { kind: 'date' | 'time' | 'datetime'; text: string; days: number; hasOffset?: true }
  /** `text` is as it is shown, and `size` is what a spreadsheet holds: a fraction, or days. */
  | { kind: 'percent' | 'duration'; text: string; size: number }
  | { kind: 'logical'; text: string; value: boolean };

/** How a type reads and compares values. Each method takes a text without blanks at its ends, and never an empty one. */
export interface ValueRules extends TypeOptions {
  /** Such as `date DD.MM.YYYY`. */
  title: string;
  /** The texts that the field must be able to hold. */
  samples: string[];
  /** Reads what a person typed or a file holds. `old` is the value that it replaces. */
  read(written: string, old?: string): Reading;
  fits(stored: string): boolean;
  /** Whether it is one of the field's codes for "no answer". */
  isMissing(stored: string): boolean;
  show(stored: string): string;
  /** Equal for values that a person would call the same. */
  key(stored: string): string;
  /** A value that does not fit is text. */
  cell(stored: string): Cell;
  /** For values that lie in an order other than their spelling's. */
  scale?: Scale;
  /** For values that add up, though they are no plain numbers. */
  measure?: Measure;
}

export interface Measure {
  /** The plain number that a total adds, such as the seconds. Undefined for a value that does not fit. */
  amount(stored: string): string | undefined;
  /** A sum of amounts, written as a value is. */
  write(amount: string): string;
  /** The amount whose rank is 1. */
  perRank: number;
  /** What a graph counts in, and the amount of one of those. */
  unit: string;
  perUnit: number;
}

export interface Scale {
  /** The number, the day, or the fraction of a day. NaN for a value that does not fit. */
  rank(stored: string): number;
  /** The same straight from a record's bytes, for the usual spelling. NaN for any other. */
  rankIn?(bytes: Uint8Array, from: number, length: number): number;
  /** The first and last rank that a text in a search stands for, as `2024` does for a year. With `now`, so does `this month`. */
  span?(written: string, now?: Date): [from: number, to: number] | undefined;
  /** The text to store for a rank. */
  write?(rank: number): Reading;
}

export const textCell = (text: string): Cell => ({ kind: 'text', text });

/** What all types that lie on a scale have in common. */
export function onScale(scale: Scale, cellAt: (rank: number) => Cell) {
  const cell = (stored: string) => {
    const rank = scale.rank(stored);
    return Number.isNaN(rank) ? textCell(stored) : cellAt(rank);
  };
  return {
    scale,
    cell,
    fits: (stored: string) => !Number.isNaN(scale.rank(stored)),
    key: (stored: string) => cell(stored).text.toUpperCase(),
  };
}
