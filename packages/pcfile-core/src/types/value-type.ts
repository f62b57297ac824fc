import type { FieldType } from '../format/fields.ts';

/** How the person who is typing writes numbers. */
export interface NumberMarks {
  decimal: string;
  group: string;
}

/** What the meaning of a written value depends on, besides its field. */
export interface Circumstances {
  /** The last year that two digits can mean. */
  pivot: number;
  /** Given for what is being typed now, in which a date may leave out its year. */
  now?: Date;
  marks?: NumberMarks;
  /** The order of day and month in a file, where that is known and may not be the field's. */
  order?: 'ymd' | 'dmy' | 'mdy';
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
  | { kind: 'date' | 'time' | 'datetime'; text: string; days: number }
  | { kind: 'logical'; text: string; value: boolean };

/** All that is known of a type's values. Each method takes a text without blanks at its ends, and never an empty one. */
export interface ValueType extends FieldType {
  /** False for the text or number that a field is by its name alone. Nothing is then marked as not fitting. */
  stated: boolean;
  /** Such as `date DD.MM.YYYY`. */
  title: string;
  /** The texts that the field must be able to hold. */
  samples: string[];
  /** Reads what a person typed or a file holds. */
  read(written: string): Reading;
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
}

export interface Scale {
  /** The number, the day, or the fraction of a day. NaN for a value that does not fit. */
  rank(stored: string): number;
  /** The same straight from a record's bytes, for the usual spelling. NaN for any other. */
  rankIn?(bytes: Uint8Array, from: number, length: number): number;
  /** The first and last rank that a text in a search stands for, as `2024` does for a year. */
  span?(written: string): [from: number, to: number] | undefined;
  /** The text to store for a rank. */
  write?(rank: number): Reading;
}

export type TypeMaker = (type: FieldType, circumstances: Circumstances) => Partial<Omit<ValueType, 'kind'>>;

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
