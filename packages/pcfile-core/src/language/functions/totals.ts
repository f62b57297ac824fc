// These take plain values. Over related records, the same names are worked out in rollups.ts.
import { withoutNoise } from '../../types/arithmetic.ts';
import { mostPlaces } from '../result-decimals.ts';
import type { Row } from '../value.ts';
import { isField, readMoment, readNumber, readText } from './arguments.ts';
import type { Argument, FunctionRow, Parameter, Reader } from './definition.ts';
import { sharedKind } from './logic.ts';
import { numberResult, scaledResult, typeLike } from './results.ts';

const takes: Parameter[] = [{ name: 'value', kind: 'any', repeats: true }];
const sum = (numbers: number[]) => numbers.reduce((a, b) => withoutNoise(a + b, a, b), 0);

function unlessBlank(argument: Argument): Reader<number> {
  const [text, number] = [readText(argument), readNumber(argument)];
  return isField(argument) ? (row) => (text(row) === '' ? Number.NaN : number(row)) : number;
}

/** Blanks are left out, as empty cells are in a spreadsheet. */
function total(of: (numbers: number[]) => number | undefined, ordersDates = false): FunctionRow['build'] {
  return (given, scope) => {
    const values = given.map(({ value }) => value);
    const shared = ordersDates ? sharedKind(values) : 'number';
    const kind = shared === 'date' || shared === 'time' ? shared : undefined;
    const readers = given.map((one) => (kind ? readMoment(one, kind, scope) : unlessBlank(one)));
    const outcome = (row: Row) => {
      const all = readers.map((read) => read(row));
      const numbers = all.filter((one) => one !== undefined).filter((one) => !Number.isNaN(one));
      return all.includes(undefined) ? undefined : of(numbers);
    };
    const [{ type } = { type: undefined }] = values;
    if (type?.measure && values.every((one) => one.type?.title === type.title))
      return scaledResult(outcome, type);
    return kind
      ? scaledResult(outcome, typeLike(values, kind, scope))
      : numberResult(outcome, mostPlaces(values));
  };
}

export const TOTAL_FUNCTIONS: FunctionRow[] = [
  {
    ...{ name: 'SUM', takes, gives: 'number' },
    help: 'Adds up values, or a field of the related records, as in SUM(PAID.AMOUNT).',
    example: { formula: 'SUM(1.50, 2, 3)', result: '6.50' },
    build: total(sum),
  },
  {
    ...{ name: 'AVERAGE', takes, gives: 'number' },
    help: 'The mean of values, or of a field of the related records. Blanks are left out.',
    example: { formula: 'AVERAGE(1, 2, 6)', result: '3' },
    build: total((numbers) => (numbers.length > 0 ? sum(numbers) / numbers.length : undefined)),
  },
  {
    ...{ name: 'MIN', takes, gives: 'any' },
    help: 'The least or earliest of values, or of a field of the related records.',
    example: { formula: 'MIN(4, 2, 9)', result: '2' },
    build: total((numbers) => (numbers.length > 0 ? Math.min(...numbers) : Number.NaN), true),
  },
  {
    ...{ name: 'MAX', takes, gives: 'any' },
    help: 'The greatest or latest of values, or of a field of the related records.',
    example: { formula: 'MAX(4, 2, 9)', result: '9' },
    build: total((numbers) => (numbers.length > 0 ? Math.max(...numbers) : Number.NaN), true),
  },
  {
    ...{ name: 'COUNT', gives: 'number' },
    takes: [
      { name: 'link', kind: 'any' },
      { name: 'condition', kind: 'condition', optional: true },
    ],
    help: 'The number of related records, or of those that meet a condition.',
    example: { formula: 'COUNT(PAID)', result: '2' },
  },
];
