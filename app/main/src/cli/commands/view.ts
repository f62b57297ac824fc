import {
  counted,
  type Database,
  deleteView,
  describeSelection,
  findView,
  PcFileError,
  recordsOfView,
  type SavedView,
  savedViews,
  saveView,
  selectSlots,
} from 'pcfile-core/internal';
import type { Arguments } from '../arguments.ts';
import { changing, reading } from '../databases.ts';
import { answer, commandJob, say, warn } from '../output.ts';

/** One view that no longer works must not hide the others. */
async function countIn(database: Database, view: SavedView): Promise<string> {
  try {
    return counted((await selectSlots(database, recordsOfView(view), commandJob())).length, 'record');
  } catch (error) {
    if (!(error instanceof PcFileError) || error.code === 'disk' || error.code === 'cancelled') throw error;
    warn(`The view ${view.name} cannot be used. ${error.message}`);
    return 'no count';
  }
}

async function described(database: Database, view: SavedView): Promise<string> {
  const { name, filters, order, group, columns } = view;
  const parts = [
    await countIn(database, view),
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
  const save = async (database: Database) => {
    const before = savedViews(database);
    const saved = await saveView(database, name, wanted);
    const replaced = before.find((one) => one.name.toUpperCase() === saved.name?.toUpperCase());
    if (replaced) warn(`It replaces ${await described(database, replaced)}`);
    return described(database, saved);
  };
  say(await changing(args, save));
}
