import { labelFor } from '../format/fields.ts';
import { quoted, trimBlanks } from '../text.ts';
import { isNumber } from '../types/decimals.ts';
import { compileNode } from './compiler.ts';
import type { Node } from './nodes.ts';
import { parseExpression } from './parser.ts';
import { isRollup } from './references.ts';
import type { Row, Scope, Value } from './value.ts';

function operandsOf(node: Node): Node[] {
  if (node.kind === 'binary') return [node.left, node.right];
  // A total's values are those of other records.
  if (node.kind === 'call') return isRollup(node) ? [] : node.values;
  return 'operand' in node ? [node.operand] : [];
}

function unusable(value: Value, row: Row, asNumber: boolean): string | undefined {
  const { type, part } = value;
  const text = trimBlanks(value.text(row));
  const what = part ? `${labelFor(part.field)} is ${quoted(text, 20)}, which` : quoted(text, 20);
  if (text && type && !type.fits(text)) return `${what} does not fit its type`;
  return text && asNumber && !value.numeric && !value.rank && !isNumber(text)
    ? `${what} is no number`
    : undefined;
}

function reason(node: Node, scope: Scope, row: Row): string {
  const operands = operandsOf(node);
  const values = operands.map((operand) => compileNode(operand, scope));
  const failed = operands.find((_, i) => values[i]?.noValue?.(row));
  if (failed) return reason(failed, scope, row);
  const given = values.length > 0 ? values : [compileNode(node, scope)];
  const fault = given.map((value) => unusable(value, row, node.kind !== 'call')).find(Boolean);
  if (fault) return fault;
  if (node.kind === 'binary' && '/%'.includes(node.operator) && values[1]?.number(row) === 0)
    return 'it divides by zero';
  return node.kind === 'call'
    ? `${node.name.toUpperCase()} has no answer for these values`
    : 'it cannot be worked out';
}

/** For a formula that has no value for `row`: what went wrong in its innermost such part. */
export function whyNoValue(text: string, scope: Scope, row: Row): string {
  return reason(parseExpression(text, scope.language ?? 'formula'), scope, row);
}
