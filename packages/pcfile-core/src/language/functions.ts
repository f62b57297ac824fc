import { PcFileError } from '../errors.ts';
import { labelFor } from '../format/fields.ts';
import { quoted, trimBlanks } from '../text.ts';
import { dayOf, partsOfDay, weekdayOf } from '../types/calendar.ts';
import { ISO_DATE, storedDay } from '../types/date.ts';
import { secondsOf } from '../types/time.ts';
import { ROLLUPS } from './parser.ts';
import { pivotIn, type Row, rankedValue, type Scope, textValue, typeIn, type Value } from './value.ts';

type Days = (row: Row) => number;

function yearsBetween(born: number, on: number): number {
  const [[year, month, day], [thisYear, thisMonth, today]] = [partsOfDay(born), partsOfDay(on)];
  return thisYear - year - (thisMonth * 32 + today < month * 32 + day ? 1 : 0);
}

/** Each takes dates. A second one that is left out is today. */
const OF_DATES: Record<string, { most: number; of(first: number, second: number): number }> = {
  DAYS: { most: 2, of: (from, to) => Math.floor(to) - Math.floor(from) },
  AGE: { most: 2, of: yearsBetween },
  YEAR: { most: 1, of: (day) => partsOfDay(day)[0] },
  MONTH: { most: 1, of: (day) => partsOfDay(day)[1] },
  DAY: { most: 1, of: (day) => partsOfDay(day)[2] },
  WEEKDAY: { most: 1, of: weekdayOf },
  HOUR: { most: 1, of: (time) => Math.floor(secondsOf(time) / 3_600) },
  MINUTE: { most: 1, of: (time) => Math.floor(secondsOf(time) / 60) % 60 },
};

const NAMES = [...Object.keys(OF_DATES), 'TODAY', 'LABEL', ...ROLLUPS];

function daysOf(name: string, value: Value, scope: Scope, refuse: (why: string) => never): Days {
  const { type, rank, constant, part } = value;
  const wanted = name === 'HOUR' || name === 'MINUTE' ? 'time' : 'date';
  if (rank && (wanted === 'time' ? type?.hasTime : type?.hasDay)) return rank;
  if (part || type)
    refuse(`${name} takes a ${wanted}. Give ${part ? labelFor(part.field) : 'the field'} that type first.`);
  if (value.numeric) return rank ?? ((row) => value.number(row) || Number.NaN);
  const read = (text: string) => storedDay(trimBlanks(text), ISO_DATE, pivotIn(scope));
  if (constant === undefined) return (row) => read(value.text(row));
  const day = read(constant);
  return Number.isNaN(day)
    ? refuse(`${quoted(constant)} is not surely one date. Write it as ${ISO_DATE}.`)
    : () => day;
}

export function callFunction(given: string, values: Value[], scope: Scope, position: number): Value {
  const name = given.toUpperCase();
  const refuse = (why: string): never => {
    throw new PcFileError('bad-expression', why, { position });
  };
  const today = dayOf(scope.now);
  const [first, second] = values;
  if (name === 'TODAY') {
    if (first) refuse('TODAY() takes nothing.');
    return rankedValue(() => today, typeIn(scope, { name, dataType: { kind: 'date' } }));
  }
  if (name === 'LABEL') {
    if (!first || second) return refuse('LABEL takes one field.');
    return textValue((row) => (first.type?.show ?? String)(trimBlanks(first.text(row))));
  }
  const known = Object.hasOwn(OF_DATES, name) ? OF_DATES[name] : undefined;
  if (!known) return refuse(`There is no function ${quoted(given)}. The functions are ${NAMES.join(', ')}.`);
  if (!first || values.length > known.most)
    return refuse(`${name} takes ${known.most > 1 ? 'one or two dates' : 'one value'}.`);
  const from = daysOf(name, first, scope, refuse);
  const to = second ? daysOf(name, second, scope, refuse) : () => today;
  return rankedValue((row) => {
    const [a, b] = [from(row), to(row)];
    return Number.isNaN(a + b) ? Number.NaN : known.of(a, b);
  });
}
