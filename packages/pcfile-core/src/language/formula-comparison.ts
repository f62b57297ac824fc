// Comparisons in a formula: of whole values, by the field's type. What the type cannot read is refused.
import { quoted, trimBlanks } from '../text.ts';
import { isNumber } from '../types/decimals.ts';
import type { ValueType } from '../types/field-type.ts';
import { readNumber } from '../types/number.ts';
import {
  COMPARISONS,
  either,
  isFraction,
  numberOrder,
  type Order,
  orderIn,
  withShortcut,
} from './comparison.ts';
import { fieldInFormula } from './names.ts';
import { noValueIn } from './no-value.ts';
import type { Comparison } from './nodes.ts';
import { asCondition, asNumber, conditionValue, isCondition } from './operands.ts';
import { refuseAt } from './related.ts';
import { constantValue, numberValue, type Row, type Scope, type Value } from './value.ts';
import { letterLacking, wholeTextOrder } from './whole-text.ts';

interface Setting {
  equality: boolean;
  scope: Scope;
  position?: number;
}

/** Where the order is NaN, the two are not equal, unless `failed` says that the comparison has no value. */
interface Compared {
  order: Order;
  failed?: Value['noValue'];
}

const writtenIn = ({ constant, literal }: Value) => (constant ?? literal)?.trim();

function refuseConstant(
  { part }: Value,
  written: string,
  problem: string,
  { scope, position }: Setting,
): never {
  const name = part && fieldInFormula(part.field, scope.fields);
  const advice = name ? ` To look for that very text, write TRIM(${name})=${quoted(written)}.` : '';
  return refuseAt(position, `${quoted(written)} ${problem}.${advice}`);
}

function asTexts(left: Value, right: Value, { equality, scope, position }: Setting): Compared {
  const { page } = scope;
  const lacking = equality && left.part && !left.beyond && letterLacking(right.constant ?? '', page);
  if (lacking) {
    const nearest = page.nearest(right.constant ?? '').text;
    const advice = page.has(nearest) ? ` Did you mean ${quoted(nearest)}?` : '';
    refuseAt(position, `This database has no ${lacking} in its alphabet, so no record holds it.${advice}`);
  }
  const order = wholeTextOrder(left, right, equality, page);
  const failed = noValueIn([left, right]);
  return { order: failed ? (row) => (failed(row) ? Number.NaN : order(row)) : order, failed };
}

function asNumbers(left: Value, right: Value, { equality, scope }: Setting): Compared {
  const sides = [asNumber(left, scope), asNumber(right, scope)] as const;
  // A word in a text field is plainly not the number 5. Whether it is less cannot be said.
  const mayBeWord = (value: Value) => equality && !value.numeric && !value.type?.scale;
  const failed = noValueIn([left, right].map((one, i) => (mayBeWord(one) ? one : (sides[i] ?? one))));
  return { order: numberOrder(...sides, false), failed };
}

/** A date, a time or a yes or no. */
function onScale(typed: Value, type: ValueType, other: Value, setting: Setting): Compared {
  const { rank = typed.number, noValue: misfit } = asNumber(typed, setting.scope);
  const written = isFraction(type, other) ? undefined : writtenIn(other);
  if (written !== undefined) {
    const span = type.scale?.span?.(written, setting.scope.now);
    if (span) return { order: (row) => orderIn(rank(row), span[0], span[1]), failed: misfit };
    const read = type.read(written);
    return refuseConstant(typed, written, 'problem' in read ? read.problem : `is no ${type.title}`, setting);
  }
  if (type.hasDay && (other.type?.plainNumber || other.amount))
    refuseAt(setting.position, 'A date cannot be compared with a number. YEAR(DATE) gives its year.');
  if (other.numeric || other.rank) return asNumbers(typed, other, setting);
  const textOf = (row: Row) => trimBlanks(other.text(row));
  const spanOf = (row: Row) => (textOf(row) ? type.scale?.span?.(textOf(row)) : undefined);
  return {
    order(row) {
      const span = spanOf(row);
      return span ? orderIn(rank(row), ...span) : Number.NaN;
    },
    failed: either(misfit, (row) => textOf(row) !== '' && !spanOf(row)),
  };
}

/** A label stands for its code. */
function withChoice(typed: Value, type: ValueType, written: string, setting: Setting): Compared {
  const read = type.read(written);
  if ('problem' in read) return refuseConstant(typed, written, read.problem, setting);
  const code = constantValue(read.text);
  if (setting.equality && !typed.numeric) return asTexts(typed, code, setting);
  return (isNumber(read.text) ? asNumbers : asTexts)(typed, code, setting);
}

function withNumberField(typed: Value, other: Value, written: string, setting: Setting): Compared {
  const read = isNumber(written) ? { text: written } : readNumber(written);
  if ('text' in read) {
    const number = { ...numberValue(() => Number(read.text)), digits: () => read.text };
    return asNumbers(typed, number, setting);
  }
  // A field that is numeric only by its name may hold 555-1234.
  if (setting.equality && typed.type?.stated === false) return asTexts(typed, other, setting);
  return refuseConstant(typed, written, read.problem, setting);
}

/** `left` is the side that decides how the other is read. */
function compared(left: Value, right: Value, setting: Setting): Compared {
  const { type } = left;
  const { equality, scope, position } = setting;
  const written = writtenIn(right);
  if (written === '' || (written && equality && type?.isMissing(written)))
    return asTexts(left, constantValue(written), setting);
  if (left.logical || right.logical) {
    if (![left, right].every((one) => isCondition(one) || one.numeric))
      refuseAt(
        position,
        'True or false cannot be compared with text. To look for a word, put it in "quotes".',
      );
    const truthOf = (one: Value) => (isCondition(one) ? asCondition(one, scope) : one);
    return asNumbers(truthOf(left), truthOf(right), setting);
  }
  if (type?.scale?.span) return onScale(left, type, right, setting);
  if (type?.coded && written) return withChoice(left, type, written, setting);
  if (left.numeric && right.constant && written) {
    if (!type && asNumber(right, scope).type) return asNumbers(left, right, setting);
    return withNumberField(left, right, written, setting);
  }
  if (!left.numeric && equality && /^0\d/.test(right.literal ?? ''))
    return asTexts(left, constantValue(written ?? ''), setting);
  return (left.numeric || right.numeric ? asNumbers : asTexts)(left, right, setting);
}

const MIRRORED: Partial<Record<Comparison, Comparison>> = { '<': '>', '>': '<', '<=': '>=', '>=': '<=' };

/** A type says the most about how to compare, and quoted text the least. */
function weightOf({ type, constant, literal }: Value): number {
  if (constant !== undefined) return 0;
  return type?.scale?.span ? 3 : literal === undefined ? 2 : 1;
}

export function formulaComparison(
  operator: Comparison,
  left: Value,
  right: Value,
  scope: Scope,
  position?: number,
): Value {
  if (weightOf(right) > weightOf(left))
    return formulaComparison(MIRRORED[operator] ?? operator, right, left, scope, position);
  const holds = COMPARISONS[operator];
  const equality = operator === '=' || operator === '!=';
  const { order, failed } = compared(left, right, { equality, scope, position });
  // A code for "no answer" is neither less nor more than anything.
  const undated = equality ? undefined : either(left.undated, right.undated);
  const exact = (row: Row) => {
    if (undated?.(row)) return 0;
    const found = order(row);
    if (Number.isNaN(found) && failed?.(row)) return found;
    return holds(found) ? 1 : 0;
  };
  return conditionValue(withShortcut(numberValue(exact), left, right, holds).number, failed !== undefined);
}
