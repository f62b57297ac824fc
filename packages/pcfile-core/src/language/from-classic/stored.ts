// Finds the expressions in what a release stored, and gives them as formulas.
import type { FieldChecks } from '../../types/field-type.ts';
import { tryField } from '../names.ts';
import { conditionFromClassic, valueFromClassic } from './formula.ts';
import type { Layout } from './spelling.ts';

export function checksFromClassic({ test, skipIf, ...others }: FieldChecks, layout: Layout): FieldChecks {
  return {
    ...others,
    ...(test && { test: conditionFromClassic(test, layout) }),
    ...(skipIf && { skipIf: conditionFromClassic(skipIf, layout) }),
  };
}

/** A sort key or a column: a field stays, and an `(expression)` keeps its parentheses and its `:desc`. */
export function keyFromClassic(key: string, layout: Layout): string {
  const [, expression = '', direction = ''] = /^(.*?)(:asc|:desc)?$/is.exec(key.trim()) ?? [];
  if (!expression.startsWith('(') || tryField(layout.fields, expression)) return key;
  const formula = valueFromClassic(expression, layout);
  return formula === expression ? key : `(${formula})${direction}`;
}

/** The keys under which views, layouts, graphs and report options hold sort keys and columns. */
const KEYED = new Set(['order', 'field', 'by', 'sums', 'subtotal', 'group', 'hidden']);

/** Any JSON that holds selections, sort keys or columns. */
export function storedFromClassic(stored: unknown, layout: Layout, key = ''): unknown {
  if (typeof stored === 'string') return KEYED.has(key) ? keyFromClassic(stored, layout) : stored;
  if (Array.isArray(stored)) return stored.map((item) => storedFromClassic(item, layout, key));
  if (typeof stored !== 'object' || !stored) return stored;
  const own: Record<string, unknown> = { ...stored };
  if (own.kind === 'condition') return { ...own, asStored: true };
  if (own.kind === 'simple') return { ...own, classic: true };
  if (own.kind === 'expression' && typeof own.text === 'string')
    return { ...own, text: conditionFromClassic(own.text, layout) };
  return Object.fromEntries(
    Object.entries(own).map(([name, value]) => [name, storedFromClassic(value, layout, name)]),
  );
}
