import type { SourceColumn } from '../../formats/table/table.ts';
import { nameProblem } from '../../screen/validate.ts';
import { type FieldType, traitsOf } from '../../types/field-type.ts';
import type { TypeGuesser } from '../../types/type-guess.ts';
import type { DateOrder } from '../../types/value-type.ts';

/** What the user says of one column of a new database. Whatever is missing is worked out. */
export interface ColumnChoice {
  name?: string;
  heading?: string;
  length?: number;
  type?: FieldType;
  /** The short way to give a type: `text`, `number`, or a date's form such as `DD.MM.YYYY`. */
  kind?: string;
  leftOut?: boolean;
}

export interface ColumnType {
  type: FieldType;
  /** False where the field's name says all that there is to say, as it does for text and most numbers. */
  stated: boolean;
  /** Whether the user chose it. */
  chosen?: boolean;
  /** Whether the values stay as the file has them. */
  asWritten?: boolean;
  /** Whether every value is known to fit. */
  clean?: boolean;
}

export function chosenType({ type, kind }: ColumnChoice): FieldType | undefined {
  if (type || !kind) return type;
  return kind === 'text' || kind === 'number' ? { kind } : { kind: 'date', form: kind };
}

/** The type that the user chose, else the one that the format states, else the one that the values show. */
export function columnType(
  choice: ColumnChoice,
  source: SourceColumn | undefined,
  title: string,
  guesser: TypeGuesser,
  { order, rows }: { order?: DateOrder; rows: number },
  formatted?: FieldType,
): ColumnType {
  const { type, misfits, asWritten } = guesser.guess({ heading: title, order, rows });
  const chosen = chosenType(choice);
  if (chosen) {
    const plainNumber = chosen.kind === 'number' && chosen.decimals === undefined && !chosen.currency;
    const stated = plainNumber ? guesser.numbers.amounts < guesser.count : chosen.kind !== 'text';
    return { type: chosen, stated, chosen: true };
  }
  if (source?.type) return { type: source.type, stated: true, asWritten: true };
  if (formatted) return { type: formatted, stated: true };
  if (source?.numeric || source?.length)
    return { type: { kind: source.numeric ? 'number' : 'text' }, stated: false };
  const clean = misfits === 0;
  if (type.kind === 'number') {
    const { currency } = guesser.numbers;
    // Two decimals are money's. Any other count that the values share is no rule for those to come.
    const isMoney = type.decimals === 2;
    return {
      type: { kind: 'number', ...(isMoney && { decimals: 2 }), ...(currency && { currency }) },
      stated: !clean || isMoney || currency !== undefined,
      asWritten: asWritten && guesser.numbers.doubtful.length === 0,
      clean,
    };
  }
  const ourOwn = title.endsWith('#') && !nameProblem(title) && !guesser.numbers.misreadable;
  if (ourOwn && !traitsOf(type).runsOn) return { type: { kind: 'number' }, stated: false };
  return { type, stated: type.kind !== 'text', asWritten, clean };
}
