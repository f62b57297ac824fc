import { at, trimBlanks } from '../../text.ts';
import { asCondition } from '../operands.ts';
import { placesOf } from '../result-decimals.ts';
import type { Row, Scope, Value } from '../value.ts';
import { readMoment, readNumber, readText } from './arguments.ts';
import type { Argument, FunctionRow, Kind, Outcome, Parameter, Reader } from './definition.ts';
import {
  conditionResult,
  kindOf,
  numberResult,
  rankOf,
  scaledResult,
  textResult,
  typeLike,
} from './results.ts';

const condition: Parameter = { name: 'condition', kind: 'condition' };
const any = (name: string): Parameter => ({ name, kind: 'any' });

/** The kind that values share, or else text. `""` goes with any kind, and `"2024-01-31"` with dates. */
export function sharedKind(values: readonly Value[]): Kind {
  const dated = values.some((value) => kindOf(value) === 'date');
  const fitsIn = ({ constant }: Value) =>
    constant === '' || (dated && /^\d{4}-\d\d-\d\d$/.test(constant ?? ''));
  const [kind = 'text', other] = new Set(values.filter((value) => !fitsIn(value)).map(kindOf));
  return other ? 'text' : kind;
}

function branchReader(branch: Argument, kind: Kind, scope: Scope): Reader {
  if (kind === 'text') return readText(branch);
  if (branch.value.constant === '') return () => Number.NaN;
  if (kind === 'date') return readMoment(branch, kind, scope);
  return kind === 'number' ? readNumber(branch) : rankOf(branch.value);
}

/** One of some values, of the kind that they share. Only the one that `pick` names is worked out. */
function oneOf(branches: Argument[], pick: Reader<number>, scope: Scope): Value {
  const values = branches.map(({ value }) => value);
  const kind = sharedKind(values);
  const readers = branches.map((branch) => branchReader(branch, kind, scope));
  const blank = kind === 'text' ? '' : kind === 'condition' ? 0 : Number.NaN;
  const outcome = (row: Row): Outcome => {
    const index = pick(row);
    return index === undefined ? undefined : index < readers.length ? at(readers, index)(row) : blank;
  };
  if (kind === 'text') return textResult(outcome as Reader<string>);
  const ranked = outcome as Reader<number>;
  if (kind === 'condition') return conditionResult(ranked);
  if (kind === 'date' || kind === 'time') return scaledResult(ranked, typeLike(values, kind, scope));
  const places = values.map(placesOf);
  return numberResult(ranked, (row) => Math.max(...places.map((of) => of(row))));
}

export const LOGIC_FUNCTIONS: FunctionRow[] = [
  {
    ...{ name: 'IF', takes: [condition, any('then'), { ...any('otherwise'), optional: true }], gives: 'any' },
    help: 'One value if a condition is true, and otherwise another, or a blank.',
    example: { formula: 'IF(120>100, "large", "small")', result: 'large' },
    build(given, scope) {
      const { value, position } = at(given, 0);
      const holds = rankOf(asCondition(value, scope, position));
      const pick = (row: Row) => {
        const truth = holds(row);
        return truth === undefined ? undefined : Number(!truth);
      };
      return oneOf(given.slice(1), pick, scope);
    },
  },
  {
    ...{ name: 'IFERROR', takes: [any('value'), any('otherwise')], gives: 'any' },
    help: 'The value, or another where it cannot be worked out.',
    example: { formula: 'IFERROR(MOD(10, 0), 0)', result: '0' },
    build(given, scope) {
      const first = branchReader(at(given, 0), kindOf(at(given, 0).value), scope);
      return oneOf(given, (row) => Number(first(row) === undefined), scope);
    },
  },
  {
    ...{ name: 'ISBLANK', takes: [any('value')], gives: 'condition' },
    help: 'Whether nothing is filled in. 0 is not blank.',
    example: { formula: 'ISBLANK(0)', result: 'FALSE' },
    build(given) {
      const text = readText(at(given, 0));
      return conditionResult((row) => Number(trimBlanks(text(row) ?? 'none') === ''));
    },
  },
  {
    ...{ name: 'AND', takes: [{ ...condition, repeats: true }], gives: 'condition' },
    help: 'Whether all are true. It can also stand between conditions.',
    example: { formula: 'AND(1<2, 2<1)', result: 'FALSE' },
  },
  {
    ...{ name: 'OR', takes: [{ ...condition, repeats: true }], gives: 'condition' },
    help: 'Whether any is true. It can also stand between conditions.',
    example: { formula: 'OR(1<2, 2<1)', result: 'TRUE' },
  },
  {
    ...{ name: 'NOT', takes: [condition], gives: 'condition' },
    help: 'Whether a condition is false.',
    example: { formula: 'NOT(1<2)', result: 'FALSE' },
  },
  {
    ...{ name: 'IN', takes: [any('value'), { ...any('choice'), repeats: true }], gives: 'condition' },
    help: 'Whether a value equals one of the others.',
    example: { formula: 'IN("kent", "Kent", "Essex")', result: 'TRUE' },
  },
];
