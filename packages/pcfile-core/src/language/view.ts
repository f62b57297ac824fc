import type { ViewSelection } from './selection.ts';

export interface ViewColumn {
  /** A field, or an `(expression)`. */
  field: string;
  /** In cells. Without it, the column is as wide as its values. */
  width?: number;
}

/** A way of looking at a database. */
export interface SavedView extends Omit<ViewSelection, 'kind' | 'only'> {
  /** Without them, every field. */
  columns?: ViewColumn[];
}

/** A view's records. Marked ones take their place, even one that has since been edited out of the filters. */
export function recordsOfView(
  { name, filters, order, group }: SavedView,
  marked: readonly number[] = [],
): ViewSelection {
  const only = marked.length > 0 ? [...marked] : undefined;
  return { kind: 'view', name, filters: only ? [] : filters, order, group, only };
}
