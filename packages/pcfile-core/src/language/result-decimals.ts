// A result has the decimals of the operand that has most, and more where its value needs them.
import { trimBlanks } from '../text.ts';
import { plainNumber, WORKING_DECIMALS } from '../types/arithmetic.ts';
import { MOST_DECIMALS } from '../types/number.ts';
import type { Row, Scope, Value } from './value.ts';

const PLAIN = /^-?\d+(?:\.(\d+))?$/;

/** The decimals that a value was given: by its type, by rounding, or as it is written. */
export function placesOf({ places, decimals, type, digits }: Value): (row: Row) => number {
  if (places) return places;
  const stated = decimals ?? type?.decimals ?? 0;
  if (!digits) return () => stated;
  return (row) => Math.max(stated, /\.(\d+)\s*$/.exec(digits(row))?.[1]?.length ?? 0);
}

/** A number field whose type gives it no decimals has those of its column, where the scope knows them. */
export function withColumnDecimals(value: Value, { amountDecimals }: Scope): Value {
  const { part, type } = value;
  if (!amountDecimals || !part || !type?.plainNumber || type.decimals !== undefined) return value;
  return { ...value, decimals: amountDecimals(part.field) };
}

export function mostPlaces(operands: readonly Value[]): (row: Row) => number {
  const all = operands.map(placesOf);
  return (row) => all.reduce((most, places) => Math.max(most, places(row)), 0);
}

/** Only zeros are added, so the number stays what it is. Any other text is left alone. */
export function withZeros(text: string, places: number): string {
  const [number, fraction = ''] = PLAIN.exec(trimBlanks(text)) ?? [];
  const missing = Math.min(places, MOST_DECIMALS) - fraction.length;
  return number && missing > 0 ? number + (fraction ? '' : '.') + '0'.repeat(missing) : text;
}

export function numberText(number: number, places: number): string {
  const most = Math.min(Math.max(places, WORKING_DECIMALS), MOST_DECIMALS);
  return withZeros(plainNumber(number, most), places);
}

/** The result of an operator. In Classic its text stays PC-File's, which a header's calculation stores. */
export function withPlacesOf(value: Value, operands: readonly Value[], classic: boolean): Value {
  if (value.type) return value;
  const places = mostPlaces(operands);
  if (classic) return { ...value, places };
  const read = value.rank ?? value.number;
  const text = (row: Row) => {
    const number = read(row);
    return Number.isFinite(number) ? numberText(number, places(row)) : value.text(row);
  };
  return { ...value, places, text };
}
