import type { SavedView, ViewSelection } from './selection-schema.ts';

export type { SavedView, ViewColumn } from './selection-schema.ts';

/** A view's records. Marked ones take their place, even one that has since been edited out of the filters. */
export function recordsOfView(
  { name, filters, order, group }: SavedView,
  marked: readonly number[] = [],
): ViewSelection {
  const only = marked.length > 0 ? [...marked] : undefined;
  return { kind: 'view', name, filters: only ? [] : filters, order, group, only };
}
