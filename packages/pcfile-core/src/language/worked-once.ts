// A value asks its operands several things, such as their number and whether they have one. Left
// alone, that doubles the work at each level of a formula, so deep values remember their answers.
import type { Row, Value } from './value.ts';

/** Only every third level remembers, so that a short formula pays nothing. */
const LEVELS = 3;
const READINGS = ['number', 'rank', 'text', 'digits', 'unrounded', 'places', 'noValue', 'undated'] as const;

/** An answer holds only until the outermost one is given, since a record's bytes may then change. */
let [underWay, round] = [0, 0];

function remembering<T>(read: (row: Row) => T): (row: Row) => T {
  let known: { round: number; row: Row; answer: T } | undefined;
  return (row) => {
    if (underWay === 0) round++;
    if (known?.round === round && known.row === row) return known.answer;
    underWay++;
    try {
      known = { answer: read(row), round, row };
      return known.answer;
    } finally {
      underWay--;
    }
  };
}

/** The same value, which knows how many levels of operands lie under it. */
export function workedOnce(value: Value, operands: readonly Value[]): Value {
  const levels = 1 + Math.max(0, ...operands.map((operand) => operand.levels ?? 0));
  if (levels < LEVELS) return { ...value, levels };
  const result = { ...value, levels: 0 };
  // Two readings that are one function stay so, since `asNumber` tells a text by that.
  const made = new Map<unknown, unknown>();
  for (const name of READINGS) {
    const read = value[name];
    if (!read) continue;
    if (!made.has(read)) made.set(read, remembering<unknown>(read));
    Object.assign(result, { [name]: made.get(read) });
  }
  return result;
}
