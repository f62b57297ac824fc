import {
  counted,
  type Database,
  deleteView,
  describeSelection,
  findView,
  recordsOfView,
  type SavedView,
  savedViews,
  saveView,
  selectSlots,
} from 'pcfile-core';
import type { Arguments } from '../arguments.ts';
import { changing, reading } from '../databases.ts';
import { answer, commandJob, say } from '../output.ts';

async function described(database: Database, view: SavedView): Promise<string> {
  const { name, filters, order, group, columns } = view;
  const parts = [
    counted((await selectSlots(database, recordsOfView(view), commandJob())).length, 'record'),
    filters.length > 0 && `where ${describeSelection(recordsOfView({ filters, order }), database.fields)}`,
    group && `grouped by ${group}`,
    order.length > 0 && `sorted by ${order.join(' ')}`,
    columns && `with ${columns.map(({ field }) => field).join(',')}`,
  ];
  return `${name}: ${parts.filter(Boolean).join(', ')}`;
}

export async function view(args: Arguments): Promise<void> {
  const name = args.word(1);
  if (args.has('delete'))
    return changing(args, (database) => deleteView(database, name)).then(() =>
      say(`Deleted the view ${name}.`),
    );
  if (!['where', 'sort', 'fields', 'group'].some((flag) => args.has(flag)))
    return reading(args, async (database) => {
      for (const one of name ? [findView(database, name)] : savedViews(database))
        answer(await described(database, one));
    });
  const where = args.text('where');
  const wanted: SavedView = {
    filters: where === undefined ? [] : [{ kind: 'expression', text: where }],
    order: args.texts('sort'),
    group: args.text('group'),
    columns: args.fields?.map((field) => ({ field })),
  };
  say(await changing(args, async (database) => described(database, await saveView(database, name, wanted))));
}
