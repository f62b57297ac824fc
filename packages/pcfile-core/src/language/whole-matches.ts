import { at } from '../text.ts';
import type { Filter, Selection, ViewSelection } from './selection-schema.ts';
import { saysHowToMatch } from './simple-search.ts';

type Named = readonly { name: string }[];

/** A simple search as conditions, which name their fields. Any other filter stays as it is. */
export function byFieldName(filter: Filter, fields: Named): Filter[] {
  if (filter.kind === 'all') return [];
  if (filter.kind !== 'simple') return [filter];
  const kept = filter.classic && { asStored: filter.classic };
  return filter.values.flatMap((value, i) =>
    value ? { kind: 'condition', field: at(fields, i).name, test: 'matches', value, ...kept } : [],
  );
}

/** The same object, if it has no stricter reading. */
function asWhole(filter: Filter): Filter {
  if (filter.kind === 'anywhere' && !filter.whole) return { ...filter, whole: true };
  if (filter.kind !== 'condition' || filter.test !== 'matches') return filter;
  return filter.asStored || saysHowToMatch(filter.value) ? filter : { ...filter, test: 'matches whole' };
}

/**
 * The selection without the records that match only in part. Undefined where there is one
 * reading: a named view and marked records were chosen as they are, and so is a search with the Classic keys.
 */
export function wholeMatchesOf(selection: Selection, fields: Named): ViewSelection | undefined {
  const view: Selection =
    selection.kind === 'simple' || selection.kind === 'anywhere'
      ? { kind: 'view', filters: [selection], order: [] }
      : selection;
  if (view.kind !== 'view' || view.name !== undefined || view.only) return undefined;
  const filters = view.filters.flatMap((filter) => byFieldName(filter, fields));
  const whole = filters.map(asWhole);
  return whole.some((filter, i) => filter !== filters[i]) ? { ...view, filters: whole } : undefined;
}
