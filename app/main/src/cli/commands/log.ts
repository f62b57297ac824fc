import {
  counted,
  type Database,
  deletedIds,
  describeChange,
  describeEntry,
  erasePast,
  type HistoryEntry,
  keepsLog,
  liveSlotOf,
  matchingIds,
  PcFileError,
  type RecordChange,
  setLog,
  trimLog,
  undeleteById,
  visitLog,
} from 'pcfile-core/internal';
import { command, type FlagsOf, UsageError, wholeNumber } from '../command.ts';
import { changing, reading } from '../databases.ts';
import { assignmentsIn, CLASSIC, RELATED, selectionOf, WHERE } from '../flags.ts';
import { answer, commandJob, say, warn } from '../output.ts';
import { eraseAndTell } from './erase.ts';

export const logCommand = command(
  'log',
  'Print who changed what, of all records or of those that match, deleted ones too.',
)
  .argument('<DB>')
  .argument('[FIELD=VALUE...]', 'with --undelete, values that replace its own')
  .addOption(WHERE)
  .addOption(CLASSIC)
  .addOption(wholeNumber('--id <N>', 'only the record with this id'))
  .option('--json', 'answer in JSON')
  .option('--undelete', 'bring one deleted record back')
  .option('--first <C>', 'with --undelete, its first character, if that was lost')
  .addOption(RELATED)
  .option('--purge', "erase one record's past")
  .addOption(wholeNumber('--trim <DAYS>', 'erase the entries older than DAYS'))
  .option('--off', 'stop keeping the history')
  .option('--on', 'keep it again');

type Flags = FlagsOf<typeof logCommand>;

const ACTIONS = ['on', 'off', 'trim', 'purge', 'undelete'] as const;

async function chosenIds(flags: Flags, database: Database): Promise<number[] | undefined> {
  const id = flags.id;
  if (id !== undefined) return [id];
  return flags.where !== undefined ? matchingIds(database, selectionOf(flags), commandJob()) : undefined;
}

function theOne(ids: readonly number[], what: string): number {
  const [id, other] = ids;
  if (id === undefined) throw new PcFileError('not-found', `No ${what} matches.`);
  if (other === undefined) return id;
  const some = ids.slice(0, 5).join(' ');
  throw new PcFileError(
    'bad-value',
    `${counted(ids.length, what)} match. Narrow --where, or give one --id: ${some}`,
  );
}

function asText(
  { fields }: Database,
  entry: HistoryEntry,
  records: RecordChange[],
  title: (record: RecordChange) => string,
): string {
  const lines = records.flatMap((record) => [
    [`  record ${record.id} ${record.action}`, title(record).replace(/\s+/g, ' ')].filter(Boolean).join(': '),
    ...record.changes.map((change) => `    ${describeChange(change, fields, record.action)}`),
  ]);
  return [describeEntry(entry), ...lines].join('\n');
}

function asJson({ time, user, host, label, outside, remark }: HistoryEntry, all: RecordChange[]): string {
  const records = all.map(({ id, action, changes }) => ({
    id: String(id),
    action,
    changes: changes.map(({ field, from, to }) => ({ field, from, to })),
  }));
  const json = JSON.stringify({
    time: new Date(time).toISOString(),
    user,
    host,
    label,
    outside,
    remark,
    records,
  });
  // JSON leaves these as they are, and the output would turn them into glyphs.
  return json.replace(/\p{Cc}/gu, (one) => `\\u${one.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

async function print(db: string, flags: Flags): Promise<void> {
  const json = flags.json;
  const entries: string[] = [];
  await reading(db, flags, async (database) => {
    const ids = await chosenIds(flags, database);
    visitLog(database, ids && new Set(ids), (entry, records, title) =>
      entries.push(json ? asJson(entry, records) : asText(database, entry, records, title)),
    );
    if (!keepsLog(database)) warn('The history is turned off. --on turns it on.');
    else if (entries.length === 0)
      warn(ids?.length === 0 ? 'No record matches.' : 'Nothing has been logged.');
  });
  if (json) answer('[');
  for (const [i, text] of entries.entries()) answer(json && i < entries.length - 1 ? `${text},` : text);
  if (json) answer(']');
}

async function change(flags: Flags, database: Database, mended: [string, string][]): Promise<string> {
  const days = flags.trim;
  if (days !== undefined)
    return `Removed ${counted(await trimLog(database, days, commandJob()), 'entry', 'entries')}.`;
  const ids = await chosenIds(flags, database);
  if (!ids) {
    await setLog(database, Boolean(flags.on));
    return flags.on ? 'The history is on.' : 'The history is off. --trim 0 erases what it holds.';
  }
  if (flags.purge) {
    const id = theOne(ids, 'record');
    if (liveSlotOf(database, id) === undefined) return eraseAndTell(database, [id], 'leave');
    return (await erasePast(database, id, commandJob())).report.join('\n');
  }
  const deleted = new Set(await deletedIds(database, commandJob()));
  const candidates = ids.filter((id) => deleted.has(id));
  await undeleteById(database, theOne(candidates, 'deleted record'), flags.first, {
    mended,
    related: flags.related,
  });
  return 'The record is back.';
}

logCommand.action(async (db, values, flags) => {
  if (!flags.undelete && (values.length > 0 || flags.related))
    throw new UsageError(`${values[0] ?? '--related'} goes only with --undelete.`);
  const [action, second] = ACTIONS.filter((flag) => flags[flag] !== undefined);
  const [chooser, another] = (['where', 'id'] as const).filter((flag) => flags[flag] !== undefined);
  if (second) throw new UsageError(`--${action} and --${second} do not go together.`);
  if (another) throw new UsageError('--where and --id do not go together.');
  if (!action) return print(db, flags);
  const ofOne = action === 'purge' || action === 'undelete';
  if (ofOne && !chooser) throw new UsageError(`--${action} needs --where or --id.`);
  if (!ofOne && chooser)
    throw new UsageError(`--${action} is for the whole database, and takes no --${chooser}.`);
  say(await changing(db, flags, (database) => change(flags, database, assignmentsIn(values))));
});
