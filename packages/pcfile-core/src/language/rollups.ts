import { labelFor } from '../format/fields.ts';
import { trimBlanks } from '../text.ts';
import { decimalText, leadingDecimal } from '../types/decimals.ts';
import { calculatedAmount, leftOutNotice, Total } from '../types/total.ts';
import { numberResult, scaledResult } from './functions/results.ts';
import { compareFolded } from './matching.ts';
import { nameInExpression } from './names.ts';
import type { Node } from './nodes.ts';
import { asCondition } from './operands.ts';
import { ownersIn } from './references.ts';
import { amongRelated, refuseAt, relationNamed, valueAt } from './related.ts';
import { placesOf, withZeros } from './result-decimals.ts';
import { numberValue, type Row, type Scope, textValue, type Value } from './value.ts';

type Rows = (row: Row) => Row[];

/** Blanks, and codes for "no answer", count for nothing. */
function isGiven({ text, type, noValue }: Value, row: Row): boolean {
  const stored = trimBlanks(text(row));
  return stored !== '' && !noValue?.(row) && !type?.isMissing(stored);
}

function totalOf(value: Value, rowsOf: Rows, scope: Scope): (row: Row) => Total {
  const { notify, language, amountDecimals } = scope;
  // In Classic, a result has its operands' decimals only in a letter.
  const places = language === 'classic' && !amountDecimals ? () => 0 : placesOf(value);
  const calculated = (one: Row) => withZeros(calculatedAmount(value.number(one)), places(one));
  const { part, type, undated } = value;
  let warned = false;
  return (row) => {
    const sum = new Total();
    for (const one of rowsOf(row)) {
      if (part && !undated && !type?.measure && sum.addPlain(one.bytes, one.start + part.offset, part.length))
        continue;
      sum.add(type || value.digits ? value.text(one) : calculated(one), type);
    }
    if (sum.leftOut > 0 && !warned) notify?.(leftOutNotice(part ? labelFor(part.field) : 'SUM', sum.leftOut));
    warned ||= sum.leftOut > 0;
    return sum;
  };
}

function sumOf(value: Value, total: (row: Row) => Total): Value {
  const decimals = value.decimals ?? value.type?.decimals;
  const text = (row: Row) => {
    const sum = total(row).text;
    const exact = leadingDecimal(sum);
    return decimals === undefined ? sum : decimalText(exact, Math.max(decimals, exact.fraction.length));
  };
  return { ...textValue(text, true), number: (row) => total(row).number, decimals };
}

function averageOf(value: Value, rowsOf: Rows, total: (row: Row) => Total): Value {
  const places = placesOf(value);
  const mean = (row: Row) => {
    const { number, count } = total(row);
    return count > 0 ? number / count : undefined;
  };
  return numberResult(mean, (row) => rowsOf(row).reduce((most, one) => Math.max(most, places(one)), 0));
}

function extremeOf(value: Value, rowsOf: Rows, sign: 1 | -1, { page }: Scope): Value {
  const rank = value.rank ?? (value.numeric ? value.number : undefined);
  // A comparison of folded texts stops where the shorter ends.
  const folded = (row: Row, width: number) => page.fold(value.text(row).padEnd(width));
  const order = (a: Row, b: Row) => {
    if (rank) return rank(a) - rank(b);
    const width = Math.max(value.text(a).length, value.text(b).length);
    return compareFolded(folded(a, width), 0, folded(b, width));
  };
  return valueAt(value, (row) => {
    let best: Row | undefined;
    for (const one of rowsOf(row)) {
      if (!isGiven(value, one) || (rank && Number.isNaN(rank(one)))) continue;
      if (!best || order(one, best) * sign > 0) best = one;
    }
    return best;
  });
}

/** COUNT, SUM, AVERAGE, MIN or MAX over the related records that meet a condition, if there is one. */
export function rollup(
  { name: given, values, position }: Extract<Node, { kind: 'call' }>,
  scope: Scope,
  compile: (node: Node, scope: Scope) => Value,
): Value {
  const name = given.toUpperCase();
  const [first, condition, surplus] = values;
  const owners = first ? ownersIn(first) : [];
  const owner = owners.find((one) => one.toUpperCase() !== scope.name?.toUpperCase()) ?? owners[0];
  const whole = first?.kind === 'name' && first.owner === undefined;
  if (!first || owner === undefined || surplus || (whole && name !== 'COUNT')) {
    const link = nameInExpression((typeof scope.links === 'object' && scope.links.names[0]) || 'OTHER');
    const what = name === 'COUNT' ? link : `${link}.FIELD`;
    return refuseAt(position, `Write ${name}(${what}), or with a condition ${name}(${what}, FIELD>0).`);
  }
  const relation = relationNamed(owner, scope, position);
  if (!relation) return textValue(() => '', true);
  const among = amongRelated(owner, relation, scope);
  const test = condition && asCondition(compile(condition, among.scope), among.scope, position);
  const rowsOf: Rows = test
    ? (row) => among.rowsOf(row).filter((one) => test.number(one) === 1)
    : among.rowsOf;
  if (whole) return { ...numberValue((row) => rowsOf(row).length), decimals: 0 };
  const value = compile(first, among.scope);
  if (name === 'COUNT')
    return { ...numberValue((row) => rowsOf(row).filter((one) => isGiven(value, one)).length), decimals: 0 };
  if (name === 'MIN' || name === 'MAX') return extremeOf(value, rowsOf, name === 'MAX' ? 1 : -1, among.scope);
  const { type } = value;
  if (type?.scale?.span && !type.measure)
    refuseAt(position, `${name} adds numbers, and this is a ${type.title}.`);
  const total = totalOf(value, rowsOf, among.scope);
  if (type?.measure)
    return scaledResult((row) => {
      const { number, count } = total(row);
      return name === 'SUM' ? number : count > 0 ? number / count : undefined;
    }, type);
  return name === 'SUM' ? sumOf(value, total) : averageOf(value, rowsOf, total);
}
