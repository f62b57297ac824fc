import type { CodePage } from '../format/code-page.ts';
import { alignsRight, type StoredField } from '../format/fields.ts';
import type { Note } from '../format/note.ts';
import { trimBlanks } from '../text.ts';
import { leadingNumber, plainNumber } from '../types/arithmetic.ts';
import { defaultPivot } from '../types/calendar.ts';
import { otherCurrency } from '../types/currency.ts';
import type { TypedField, ValueType } from '../types/field-type.ts';
import { numberIn, storedNumber } from '../types/number.ts';
import { valueType } from '../types/types.ts';
import type { DateHabits, Scale } from '../types/value-type.ts';
import { type FieldPart, isWhole } from './names.ts';
import type { Language } from './spellings.ts';

/** A record where it lies, so that a search decodes nothing that it does not need. */
export interface Row {
  bytes: Uint8Array;
  start: number;
  /** The 1-based place in the current order. */
  place: number;
  /** With the record's slot, or else with `notes` that are not saved yet, a note is whole. Without, it is its start. */
  slot?: number;
  notes?: readonly Pick<Note, 'field' | 'text'>[];
}

export interface LookupTable {
  numeric: boolean;
  answer(key: string): string;
}

/** The other end of a link. */
export interface Relation {
  /** Whether a record can have several related ones. */
  many: boolean;
  scope: Scope;
  rowsOf(row: Row): Row[];
}

/** What an expression can see. */
export interface Scope {
  fields: readonly StoredField[];
  page: CodePage;
  now: Date;
  /** Without it, expressions are formulas. */
  language?: Language;
  yearPivot?: number;
  /** For a date that is typed in a filter. */
  dateHabits?(field: StoredField): DateHabits;
  euroDate?: boolean;
  caseFind?: boolean;
  caseSort?: boolean;
  lookup?(database: string, keyField: string, answerField: string): LookupTable;
  /** The database's. */
  name?: string;
  /** `unopened` while a definition is only checked, and `stored` for a result that is kept in a record. */
  links?: 'unopened' | 'stored' | { names: string[]; open(name: string, from: Scope): Relation | undefined };
  /** Among related records: what `OWNER.FIELD`, or a bare `FIELD`, means. */
  among?(field: string, owner: string | undefined, position?: number): Value;
  /** A value in a spreadsheet's number format. Undefined if the format is none. */
  formatCell?(format: string, value: number | string): string | undefined;
  /** Set in a letter, where an amount has the decimals of its column. */
  amountDecimals?(field: StoredField): number | undefined;
  notify?(notice: string): void;
  /** Gives a function that counts. Once it has, there is a notice of how often. */
  tally?(notice: (count: number) => string): () => void;
  /** A note whole, where that is more than its record holds. */
  note?(field: StoredField, row: Row): string | undefined;
  /** The identity of a stored record. */
  idOf?(row: Row): number;
  /** Values that are not fields, such as a report's totals. */
  special?(name: string): Value | undefined;
}

/** A compiled expression. Any value can be had as a number or as text. */
export interface Value {
  numeric: boolean;
  number(row: Row): number;
  text(row: Row): string;
  /** Set by `.d`. */
  decimals?: number;
  /** The decimals that a result takes from its operands. Read it with `placesOf`. */
  places?(row: Row): number;
  unrounded?(row: Row): number;
  /** Set when the value is a field's own bytes. */
  part?: FieldPart;
  /** Set when the value is a note, which may go on beyond those bytes. */
  beyond?(row: Row): string | undefined;
  constant?: string;
  /** Set when the number is written somewhere, and so is known to any length. */
  digits?(row: Row): string;
  /** Set when it is worked out from dates. True if one of them is blank or no date. */
  undated?(row: Row): boolean;
  /** Of a whole field, or of a date that was worked out. */
  type?: ValueType;
  /** Its place on its type's scale. NaN where there is no such value, which is then neither less, equal nor more. */
  rank?(row: Row): number;
  /** Set when it is worked out from number fields, and from no date. */
  amount?: boolean;
  /** The levels of operands under it that do not remember their answers. */
  levels?: number;
  /** A number as the expression spells it. */
  literal?: string;
  /** Set when it is true or false, which as a number is 1 or 0. */
  logical?: boolean;
  /** Set when it may have no value. Its number and rank are then NaN, and its text is `NO_VALUE`. */
  noValue?(row: Row): boolean;
}

export function numberValue(number: Value['number']): Value {
  return { numeric: true, number, text: (row) => plainNumber(number(row)) };
}

export function textValue(text: Value['text'], numeric = false): Value {
  return { numeric, text, digits: text, number: (row) => leadingNumber(text(row)) };
}

export function constantValue(text: string): Value {
  return { ...textValue(() => text), constant: text };
}

/** A number that may be missing. It is then 0 in a sum, and blank as text. */
export function rankedValue(rank: (row: Row) => number, type?: ValueType): Value {
  const text = (row: Row) => {
    const place = rank(row);
    if (Number.isNaN(place)) return '';
    const written = type?.scale?.write?.(place);
    return written && 'text' in written ? written.text : plainNumber(place);
  };
  return { numeric: true, number: (row) => rank(row) || 0, text, rank, type };
}

type Surroundings = Pick<Scope, 'page' | 'now' | 'yearPivot' | 'note'>;

export function pivotIn({ yearPivot, now }: Omit<Surroundings, 'page'>): number {
  return yearPivot ?? defaultPivot(now);
}

export function typeIn(scope: Surroundings, field: TypedField): ValueType {
  return valueType(field, { pivot: pivotIn(scope) });
}

function numberField({ offset, length }: StoredField, text: Value['text'], type: ValueType): Value {
  const stated = type.stated && type.plainNumber;
  const plain = (row: Row) => {
    const stored = trimBlanks(text(row));
    return otherCurrency(stored, type.currency) ? undefined : storedNumber(stored);
  };
  // As in PC-File, a field that is numeric only by its name gives the number that its text begins with.
  const unusual = (row: Row) => {
    if (!stated) return leadingNumber(plain(row) ?? text(row));
    return trimBlanks(text(row)) === '' ? 0 : Number(plain(row));
  };
  const rank = (row: Row) => {
    const quick = numberIn(row.bytes, row.start + offset, length);
    return Number.isNaN(quick) ? unusual(row) : quick;
  };
  const digits = (row: Row) => plain(row) ?? text(row);
  return { numeric: true, text, digits, number: (row) => rank(row) || 0, rank: stated ? rank : undefined };
}

function scaledField(field: StoredField, text: Value['text'], { rank: read, rankIn }: Scale): Value {
  const { offset, length } = field;
  const rank = (row: Row) => {
    const quick = rankIn ? rankIn(row.bytes, row.start + offset, length) : Number.NaN;
    if (!Number.isNaN(quick)) return quick;
    const stored = trimBlanks(text(row));
    return stored ? read(stored) : Number.NaN;
  };
  // PC-File's own calculations take a numeric field's digits, even if they are a date.
  return alignsRight(field)
    ? { ...textValue(text), rank }
    : { numeric: false, text, rank, number: (row) => rank(row) || 0 };
}

/** A code for "no answer" can be looked for, but is neither less nor more than anything. */
function withMissing(value: Value, { checks }: StoredField): Value {
  const { type, text } = value;
  return checks?.missing
    ? { ...value, undated: (row) => type?.isMissing(trimBlanks(text(row))) ?? false }
    : value;
}

/** A whole field has the meaning of its type. A part of one is text. */
export function partValue(part: FieldPart, scope: Surroundings): Value {
  const { field, offset, length } = part;
  const { page } = scope;
  const text = ({ bytes, start }: Row) =>
    page.part(bytes, start + field.offset, field.length, offset - field.offset, length);
  if (!isWhole(part)) return { ...textValue(text), part: page.fixedWidth ? part : undefined };
  const type = typeIn(scope, field);
  if (type.runsOn) {
    const beyond = (row: Row) => scope.note?.(field, row);
    return { ...textValue((row) => beyond(row)?.padEnd(length) ?? text(row)), part, type, beyond };
  }
  if (field.numeric) return withMissing({ ...numberField(field, text, type), part, type }, field);
  if (type.scale) return withMissing({ ...scaledField(field, text, type.scale), part, type }, field);
  if (alignsRight(field)) return { ...textValue((row) => trimBlanks(text(row)).padEnd(length)), type };
  return { ...textValue(text), part, type };
}
