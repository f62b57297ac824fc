import {
  counted,
  type Database,
  deletedIds,
  describeChange,
  describeEntry,
  type HistoryEntry,
  keepsLog,
  matchingIds,
  PcFileError,
  type RecordChange,
  setLog,
  trimLog,
  undeleteById,
  visitLog,
} from 'pcfile-core/internal';
import type { Arguments } from '../arguments.ts';
import { changing, reading } from '../databases.ts';
import { answer, commandJob, say, warn } from '../output.ts';
import { UsageError } from '../usage.ts';

const ACTIONS = ['on', 'off', 'trim', 'purge', 'undelete'];

async function chosenIds(args: Arguments, database: Database): Promise<number[] | undefined> {
  const id = args.number('id');
  if (id !== undefined) return [id];
  return args.has('where') ? matchingIds(database, args.selection, commandJob()) : undefined;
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
  entry: HistoryEntry,
  records: RecordChange[],
  title: (record: RecordChange) => string,
): string {
  const lines = records.flatMap((record) => [
    [`  record ${record.id} ${record.action}`, title(record).replace(/\s+/g, ' ')].filter(Boolean).join(': '),
    ...record.changes.map((change) => `    ${describeChange(change, record.action)}`),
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

async function print(args: Arguments): Promise<void> {
  const json = args.has('json');
  const entries: string[] = [];
  await reading(args, async (database) => {
    const ids = await chosenIds(args, database);
    visitLog(database, ids && new Set(ids), (entry, records, title) =>
      entries.push(json ? asJson(entry, records) : asText(entry, records, title)),
    );
    if (!keepsLog(database)) warn('The history is turned off. --on turns it on.');
    else if (entries.length === 0)
      warn(ids?.length === 0 ? 'No record matches.' : 'Nothing has been logged.');
  });
  if (json) answer('[');
  for (const [i, text] of entries.entries()) answer(json && i < entries.length - 1 ? `${text},` : text);
  if (json) answer(']');
}

async function change(args: Arguments, database: Database): Promise<string> {
  const days = args.number('trim');
  if (days !== undefined)
    return `Removed ${counted(await trimLog(database, days, commandJob()), 'entry', 'entries')}.`;
  const ids = await chosenIds(args, database);
  if (!ids) {
    await setLog(database, args.has('on'));
    return args.has('on') ? 'The history is on.' : 'The history is off. --trim 0 erases what it holds.';
  }
  if (args.has('purge')) {
    const { purgeWithDrafts } = await import('../../api/purge.ts');
    return (await purgeWithDrafts(database, theOne(ids, 'record'), commandJob())).join('\n');
  }
  const deleted = new Set(await deletedIds(database, commandJob()));
  await undeleteById(
    database,
    theOne(
      ids.filter((id) => deleted.has(id)),
      'deleted record',
    ),
    args.text('first'),
  );
  return 'The record is back.';
}

export async function log(args: Arguments): Promise<void> {
  const [action, second] = ACTIONS.filter((flag) => args.has(flag));
  const [chooser, another] = ['where', 'id'].filter((flag) => args.has(flag));
  if (second) throw new UsageError(`--${action} and --${second} do not go together.`);
  if (another) throw new UsageError('--where and --id do not go together.');
  if (!action) return print(args);
  const ofOne = action === 'purge' || action === 'undelete';
  if (ofOne && !chooser) throw new UsageError(`--${action} needs --where or --id.`);
  if (!ofOne && chooser)
    throw new UsageError(`--${action} is for the whole database, and takes no --${chooser}.`);
  say(await changing(args, (database) => change(args, database)));
}
