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
  withHeadings,
} from 'pcfile-core/internal';
import { command, repeatable } from '../command.ts';
import { changing, reading } from '../databases.ts';
import { CLASSIC, filtersOf, namesIn, WHERE } from '../flags.ts';
import { answer, commandJob, say, warn } from '../output.ts';

export const viewCommand = command(
  'view',
  'Keep a view under a name, or show the views. export, report and graph take --view NAME.',
)
  .argument('<DB>')
  .argument('[NAME]')
  .addOption(WHERE)
  .addOption(CLASSIC)
  .addOption(repeatable('--sort <KEY>', 'a key to sort by, as in pcfile sort'))
  .option('--fields <A,B>', 'the columns')
  .option('--group <FIELD>', 'the field to group by')
  .option('--delete', 'delete the view');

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
  const named = (part: string) => withHeadings(part, database.fields);
  const parts = [
    await countIn(database, view),
    filters.length > 0 && `where ${describeSelection(recordsOfView({ filters, order }), database.fields)}`,
    group && `grouped by ${named(group)}`,
    order.length > 0 && `sorted by ${order.map(named).join(' ')}`,
    columns && `with ${columns.map(({ field }) => named(field)).join(',')}`,
  ];
  return `${name}: ${parts.filter(Boolean).join(', ')}`;
}

viewCommand.action(async (db, name = '', flags) => {
  if (flags.delete) {
    await changing(db, flags, (database) => deleteView(database, name));
    return say(`Deleted the view ${name}.`);
  }
  const { where, sort, fields, group } = flags;
  if ([where, sort, fields, group].every((value) => value === undefined))
    return reading(db, flags, async (database) => {
      for (const one of name ? [findView(database, name)] : savedViews(database))
        answer(await described(database, one));
    });
  const wanted: SavedView = {
    filters: filtersOf(flags),
    order: sort ?? [],
    group,
    columns: namesIn(fields)?.map((field) => ({ field })),
  };
  const save = async (database: Database) => {
    const before = savedViews(database);
    const saved = await saveView(database, name, wanted);
    const replaced = before.find((one) => one.name.toUpperCase() === saved.name?.toUpperCase());
    if (replaced) warn(`It replaces ${await described(database, replaced)}`);
    return described(database, saved);
  };
  say(await changing(db, flags, save));
});
