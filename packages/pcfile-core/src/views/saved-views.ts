import type { Database } from '../database/database.ts';
import { scopeOf } from '../database/expression-scope.ts';
import { changeViews, readViews } from '../database/settings/views-file.ts';
import { PcFileError } from '../errors.ts';
import { findField } from '../language/names.ts';
import { compileSelection, type Selection } from '../language/selection.ts';
import { storedViewSchema } from '../language/selection-schema.ts';
import { compileSortKeys } from '../language/sort-keys.ts';
import { recordsOfView, type SavedView } from '../language/view.ts';
import { byFieldName } from '../language/whole-matches.ts';
import { withDateOrders } from '../records/query/date-keys.ts';
import { quoted } from '../text.ts';
import { compileColumn } from './columns.ts';

const VIEWS_SECTION = 'views';
const LONGEST_NAME = 60;

/** In the order of their names. */
export function savedViews(database: Database): (SavedView & { name: string })[] {
  const views = [...readViews(database, VIEWS_SECTION)].flatMap(([name, stored]) => {
    const view = storedViewSchema.safeParse(stored).data;
    if (view) return { ...view, name };
    database.notify(`The view ${quoted(name)} is damaged, and is left out.`);
    return [];
  });
  return views.sort((a, b) => (a.name.toUpperCase() < b.name.toUpperCase() ? -1 : 1));
}

const sameName = (one: string, other: string) => one.toUpperCase() === other.trim().toUpperCase();

export function findView(database: Database, name: string): SavedView & { name: string } {
  const views = savedViews(database);
  const found = views.find((view) => sameName(view.name, name));
  if (found) return found;
  const known =
    views.length > 0
      ? `The views are ${views.map((view) => quoted(view.name)).join(', ')}.`
      : 'It has none yet.';
  throw new PcFileError('not-found', `${database.files.name} has no view ${quoted(name)}. ${known}`);
}

/** A selection that was kept when it stood for a named view, as that view is now. Once the view is gone, it has no name. */
export function presentSelection(database: Database, kept: Selection): Selection {
  if (kept.kind !== 'view' || kept.name === undefined || kept.only) return kept;
  const { name } = kept;
  const view = savedViews(database).find((one) => sameName(one.name, name));
  return view ? recordsOfView(view) : { ...kept, name: undefined };
}

/** Keeps a view under a name, in place of one that has it. One that could not be used is refused. */
export async function saveView(database: Database, given: string, view: SavedView): Promise<SavedView> {
  const name = given.trim();
  if (!name || name.length > LONGEST_NAME || /\p{Cc}/u.test(name))
    throw new PcFileError('bad-value', `A view's name has from 1 to ${LONGEST_NAME} characters.`);
  const scope = scopeOf(database);
  const kept = {
    // By name, since the places of a search form's fields may change.
    filters: view.filters.flatMap((filter) => byFieldName(filter, database.fields)),
    order: await withDateOrders(database, view.order),
    group: view.group && findField(database.fields, view.group).name,
    columns: view.columns?.map((column) => ({ ...column, field: compileColumn(column.field, scope).source })),
  };
  compileSelection(recordsOfView(kept), scope);
  if (kept.order.length > 0) compileSortKeys(kept.order, scope);
  await changeViews(database, VIEWS_SECTION, (views) => {
    for (const other of [...views.keys()]) if (sameName(other, name)) views.delete(other);
    views.set(name, kept);
  });
  return { ...kept, name };
}

export function deleteView(database: Database, name: string): Promise<void> {
  const found = findView(database, name).name;
  return changeViews(database, VIEWS_SECTION, (views) => views.delete(found));
}
