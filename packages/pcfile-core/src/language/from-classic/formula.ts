// Gives the formula that means what a Classic expression meant, for any record.
import { PcFileError } from '../../errors.ts';
import { COMPARISONS } from '../comparison.ts';
import type { Node } from '../nodes.ts';
import { parseExpression } from '../parser.ts';
import type { Language } from '../spellings.ts';
import { amount, beginning, day, enclosed, fieldAt, type Layout, ofDays, type Spelling } from './spelling.ts';

type Binary = Extract<Node, { kind: 'binary' }>;

function parsed(text: string, language: Language): Node | undefined {
  try {
    return parseExpression(text, language);
  } catch (error) {
    if (error instanceof PcFileError) return undefined;
    throw error;
  }
}

/** Each of these takes one place in a value, however places are counted. */
const SIMPLE_CHARACTERS = /^[ -~\u00a1-\u02ff\u0370-\u0482]*$/;

function againstText({ operator, left }: Binary, text: string, layout: Layout): Spelling | undefined {
  const own = fieldAt(left, layout);
  if (!own || own.field.checks?.missing) return undefined;
  const { field, type, name } = own;
  if (own.isText) {
    const fits = layout.page.has(text) && layout.page.size(text) <= field.length;
    const begins = fits && SIMPLE_CHARACTERS.test(text) ? beginning(name, text) : undefined;
    if (!begins || operator === '=') return begins;
    return operator === '!=' ? { text: `NOT(${begins.text})`, changed: true } : undefined;
  }
  // In Classic a value that does not fit differs from everything. In a formula that is unknown.
  if (operator === '!=' || !text.trim() || 'problem' in type.read(text.trim())) return undefined;
  const same = type.scale?.span ? type.scale.span(text.trim()) : type.coded && operator === '=';
  return same ? { text: `${name}${operator}"${text}"`, changed: false } : undefined;
}

function compared(node: Binary, layout: Layout): Spelling | undefined {
  if (node.right.kind === 'text') return againstText(node, node.right.value, layout);
  const days = [day(node.left, layout), day(node.right, layout)];
  if (days.every(Boolean) && node.operator !== '!=')
    return { text: days.join(node.operator), changed: false };
  const [left, right] = [node.left, node.right].map((side) => {
    const text = ofDays(side, layout);
    return text ? { text, changed: false } : amount(side, layout);
  });
  if (!left || !right || node.operator === '!=') return undefined;
  return { text: left.text + node.operator + right.text, changed: left.changed || right.changed };
}

function condition(node: Node, layout: Layout): Spelling | undefined {
  if (node.kind === 'contains' || node.kind === 'sounds') {
    const own = fieldAt(node.operand, layout);
    if (!own?.isText || node.pattern.includes('_')) return undefined;
    const mark = node.kind === 'contains' ? '~' : '?';
    return { text: `${own.name}${node.negated ? '<>' : '='}${mark}${node.pattern}${mark}`, changed: false };
  }
  if (node.kind === 'binary' && node.operator in COMPARISONS) return compared(node, layout);
  if (node.kind === 'binary' && (node.operator === '&' || node.operator === '|')) {
    const { operator } = node;
    const [left, right] = [condition(node.left, layout), condition(node.right, layout)];
    if (!left || !right) return undefined;
    const sides = [left, right].map((side) => enclosed(side, [operator === '&' ? '|' : '&']));
    const text = sides.join(operator === '&' ? ' AND ' : ' OR ');
    return { text, changed: left.changed || right.changed, operator };
  }
  const own = fieldAt(node, layout);
  if (own?.type.holds === 'logical' && !own.field.numeric) return { text: own.name, changed: false };
  const number = amount(node, layout);
  return number && { text: `${number.text}<>0`, changed: true };
}

function isTest(node: Node): boolean {
  if (node.kind === 'binary') return node.operator in COMPARISONS || '&|'.includes(node.operator);
  return node.kind === 'contains' || node.kind === 'sounds';
}

/** Without its quotes, 2024-01-31 is a date in a formula, and a subtraction in Classic. */
function hasBareDate(formula: string): boolean {
  return /\d{4}-\d+-\d/.test(formula.replace(/"[^"]*"/g, '""'));
}

/** A filter, a test or a skip. One that cannot be parsed is kept, so that it is reported as it was typed. */
export function conditionFromClassic(text: string, layout: Layout): string {
  const node = parsed(text, 'classic');
  // Text alone is refused in both languages.
  if (!node || node.kind === 'text' || fieldAt(node, layout)?.isText) return text;
  const spelled = condition(node, layout);
  const formula = spelled?.changed ? spelled.text : text;
  if (spelled && !hasBareDate(formula) && parsed(formula, 'formula')) return formula;
  // In Classic, `& 1` makes any number true or false.
  return isTest(node) ? `CLASSIC(${text})` : `CLASSIC(${text} & 1)`;
}

/** A column or a sort key. A formula shows other decimals, and shows what has no value, so Classic works most of them out. */
export function valueFromClassic(text: string, layout: Layout): string {
  const node = parsed(text, 'classic');
  if (!node || node.kind === 'text' || fieldAt(node, layout)?.isText || ofDays(node, layout)) return text;
  const inner = /^\((.*)\)$/s.exec(text)?.[1];
  return `CLASSIC(${inner !== undefined && parsed(inner, 'classic') ? inner : text})`;
}
