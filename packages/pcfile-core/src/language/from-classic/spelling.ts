// Parts of a Classic expression, written as a formula. Undefined stands for a part that no formula gives exactly.
import { nameInExpression, partOf, tryField } from '../names.ts';
import type { Node } from '../nodes.ts';
import { partValue, type Scope } from '../value.ts';

/** What an expression's meaning depends on. */
export type Layout = Pick<Scope, 'fields' | 'page'>;

export interface Spelling {
  text: string;
  /** False if the part already meant the same as a formula. */
  changed: boolean;
  /** The operator that is applied last, by which an outer one knows to add parentheses. */
  operator?: string;
}

const RESERVED = /^(AND|OR|NOT|IN|TRUE|FALSE)$/i;

/** A whole field of this database. */
export function fieldAt(node: Node, layout: Layout) {
  const field = node.kind === 'name' && !node.owner ? tryField(layout.fields, node.text) : undefined;
  if (node.kind !== 'name' || !field || node.text.includes(',') || RESERVED.test(node.text)) return undefined;
  const { type, part } = partValue(partOf(field), { ...layout, now: new Date() });
  const isText = Boolean(part) && !field.numeric && !type?.scale && !type?.coded;
  return type && { field, type, isText, name: nameInExpression(node.text) };
}

export function enclosed({ text, operator }: Spelling, looser: readonly string[]): string {
  return operator && looser.includes(operator) ? `(${text})` : text;
}

/** What binds too loosely to stand left of each operator. On the right, any operator is enclosed. */
const LOOSER: Record<string, string[]> = { '+': [], '-': [], '*': ['+', '-'], '/': ['+', '-'] };
const ARITHMETIC = Object.keys(LOOSER);

/**
 * Arithmetic on numbers and on fields that have the type of a number. In both languages a blank is
 * 0, and nothing is equal to, less or more than what was worked out from a value that does not fit.
 */
export function amount(node: Node, layout: Layout): Spelling | undefined {
  if (node.kind === 'number') return { text: node.text, changed: false };
  if (node.kind === 'negate') {
    const operand = amount(node.operand, layout);
    return operand && { text: `-${enclosed(operand, ARITHMETIC)}`, changed: operand.changed, operator: '-' };
  }
  if (node.kind !== 'binary') {
    const { field, type, name = '' } = fieldAt(node, layout) ?? {};
    const typed = field?.numeric && type?.stated && type.plainNumber && !field.checks?.missing;
    return typed ? { text: name, changed: false } : undefined;
  }
  const { operator } = node;
  const [left, right, looser] = [amount(node.left, layout), amount(node.right, layout), LOOSER[operator]];
  if (!left || !right || !looser) return undefined;
  const first = enclosed(left, looser);
  const text = first + operator + enclosed(right, ARITHMETIC);
  if (operator !== '/' || (node.right.kind === 'number' && node.right.value !== 0))
    return { text, changed: left.changed || right.changed, operator };
  // Multiplying gives 0, and still gives nothing for a value that does not fit.
  const zero = node.left.kind === 'number' ? '0' : `${first}*0`;
  return { text: `IF(${right.text}=0,${zero},${text})`, changed: true };
}

/** A date field, or today. Neither language puts a blank or a misfit before, on or after another day. */
export function day(node: Node, layout: Layout): string | undefined {
  if (node.kind === 'today') return '@TODAY#';
  if (node.kind === 'call') return /^TODAY$/i.test(node.name) && !node.values[0] ? 'TODAY()' : undefined;
  const own = fieldAt(node, layout);
  return own?.type.hasDay && own.type.stated && !own.field.numeric && !own.field.checks?.missing
    ? own.name
    : undefined;
}

/** A whole number that a function takes from dates, such as `AGE(BORN)`. */
export function ofDays(node: Node, layout: Layout): string | undefined {
  if (node.kind !== 'call' || !/^(AGE|DAYS|YEAR|MONTH|DAY|WEEKDAY)$/i.test(node.name)) return undefined;
  const days = node.values.map((value) => day(value, layout));
  return days.includes(undefined) ? undefined : `${node.name}(${days.join(',')})`;
}

/** Classic's `=` on text: the value begins with the pattern, in which `_` is any character. */
export function beginning(name: string, pattern: string): Spelling | undefined {
  const tests = [...(pattern || ' ').matchAll(/ +|[^_ ]([^_]*[^_ ])?/g)].map(({ 0: piece, index }) => {
    const stretch = `MID(${name},${index + 1},${piece.length})`;
    if (piece.startsWith(' ')) return `ISBLANK(${stretch})`;
    return index === 0 ? `STARTS(${name},"${piece}")` : `${stretch}="${piece}"`;
  });
  if (tests.length === 0) return undefined;
  return { text: tests.join(' AND '), changed: true, operator: tests.length > 1 ? '&' : undefined };
}
