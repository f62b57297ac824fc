import type { SavedView, ViewSelection } from './selection-schema.ts';

export type { SavedView, ViewColumn } from './selection-schema.ts';

/** What heads the column of an `(expression)`: the formula, without the wrapping that storing it adds. */
export function calculatedTitle(source: string): string {
  const title = source.replace(/^\(CLASSIC(\(.*\))\)$/s, '$1');
  const inner = /^\(=?(.*)\)$/s.exec(title)?.[1];
  return inner !== undefined && isBalanced(inner) ? inner : title;
}

/** False for the inside of `(A)*(B)`, whose outer parentheses are no pair. */
function isBalanced(formula: string): boolean {
  let depth = 0;
  for (const [token] of formula.matchAll(/"[^"]*"|'[^']*'|\[[^\]]*\]|[()]/g)) {
    if (token === '(') depth++;
    if (token === ')' && --depth < 0) return false;
  }
  return depth === 0;
}

/** A view's records. Marked ones take their place, even one that has since been edited out of the filters. */
export function recordsOfView(
  { name, filters, order, group }: SavedView,
  marked: readonly number[] = [],
): ViewSelection {
  const only = marked.length > 0 ? [...marked] : undefined;
  return { kind: 'view', name, filters: only ? [] : filters, order, group, only };
}
