// How an argument of each kind is read, and refused if it is of another.
import { labelFor } from '../../format/fields.ts';
import { quoted, trimBlanks } from '../../text.ts';
import { ISO_DATE, storedDay } from '../../types/date.ts';
import { storedNumber } from '../../types/number.ts';
import { DAY_SECONDS, secondsWritten } from '../../types/time.ts';
import { pivotIn, type Scope } from '../value.ts';
import type { Argument, Reader } from './definition.ts';
import { kindOf, rankOf, textOf } from './results.ts';

export function isField({ node }: Argument): boolean {
  return node.kind === 'name' || node.kind === 'lookup';
}

export function readText(argument: Argument): Reader<string> {
  return textOf(argument.value, isField(argument));
}

export function numberWritten(text: string): number | undefined {
  const number = Number(storedNumber(trimBlanks(text)));
  return Number.isFinite(number) ? number : undefined;
}

/** A blank field is 0, as in arithmetic. Text that is no number has no value. */
export function readNumber(argument: Argument): Reader<number> {
  const { value, refuse } = argument;
  if (kindOf(value) === 'date') refuse('takes a number here, and this is a date.');
  if (value.constant !== undefined && numberWritten(value.constant) === undefined)
    refuse(`takes a number here, and ${quoted(value.constant)} is text.`);
  const [rank, text] = [rankOf(value), readText(argument)];
  if (kindOf(value) !== 'text' && !isField(argument)) return rank;
  if (value.type?.scale?.span) return rank;
  return (row) => {
    const written = text(row);
    if (written === undefined) return undefined;
    if (value.type?.isMissing(written)) return Number.NaN;
    return trimBlanks(written) === '' ? 0 : numberWritten(written);
  };
}

/** A date or a time. What is blank, or does not fit its field, is NaN. */
export function readMoment(argument: Argument, kind: 'date' | 'time', scope: Scope): Reader<number> {
  const { value, refuse } = argument;
  const { type, rank, constant, part } = value;
  const ranked = rankOf(value);
  if (rank && (kind === 'time' ? type?.hasTime : type?.hasDay)) return ranked;
  if (part || type)
    refuse(`takes a ${kind}. Give ${part ? labelFor(part.field) : 'the field'} that type first.`);
  if (value.numeric && rank) return ranked;
  if (value.numeric) return (row) => (ranked(row) === 0 ? Number.NaN : ranked(row));
  const read = (written: string) => {
    const seconds = kind === 'time' && written.includes(':') ? secondsWritten(written) : Number.NaN;
    return Number.isNaN(seconds) ? storedDay(written, ISO_DATE, pivotIn(scope)) : seconds / DAY_SECONDS;
  };
  if (constant === undefined) {
    const text = readText(argument);
    return (row) => {
      const written = text(row);
      return written === undefined ? undefined : read(trimBlanks(written));
    };
  }
  const moment = read(trimBlanks(constant));
  if (!Number.isNaN(moment)) return () => moment;
  const form = kind === 'time' ? 'HH:MM' : ISO_DATE;
  return refuse(`takes a ${kind}, and ${quoted(constant)} is not surely one. Write it as ${form}.`);
}
