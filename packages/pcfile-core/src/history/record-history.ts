import type { Database } from '../database/database.ts';
import { FEW } from '../database/log/differences.ts';
import { type EntryFacts, isDeletion, type RecordAction } from '../database/log/format.ts';
import { type FieldChange, type OpenLog, readLog } from '../database/log/read-log.ts';
import type { Link, LogEntry } from '../database/log/reader.ts';
import type { RelatedChoice } from '../errors.ts';
import { PcFileError } from '../errors.ts';
import { modifyRecord } from '../records/edit/edit-record.ts';
import type { SeenRecord } from '../records/query/which-record.ts';
import { at, trimBlanks } from '../text.ts';
import { EarlierValues } from './earlier-values.ts';

export interface HistoryEntry extends EntryFacts {
  /** Names the entry, until the log is next trimmed, purged or repaired. */
  position: number;
  /** Of the records that it names. */
  count: number;
}

export interface RecordChange {
  id: number;
  action: RecordAction;
  changes: FieldChange[];
}

export type RecordEvent = HistoryEntry & RecordChange;

function shown({ time, user, host, label, outside, remark, position, count }: LogEntry): HistoryEntry {
  return { time, user, host, label, outside, remark, position, count };
}

function changeOf({ reader, changesOf }: OpenLog, link: Link): RecordChange {
  return { id: link.id, action: link.action, changes: changesOf(reader.record(link)) };
}

function eventsOf(log: OpenLog, id: number): RecordEvent[] {
  const events = log.reader.mentions(id).map((one) => ({ ...shown(one.entry), ...changeOf(log, one) }));
  // Another program leaves no earlier value, but the log may have it.
  const last = new Map<string | number, string | null>();
  for (const { action, changes } of events.toReversed()) {
    for (const change of changes) {
      if (action === 'changed') change.from ??= last.get(change.index ?? change.field) ?? null;
      last.set(change.index ?? change.field, change.to);
    }
  }
  return events.map((event) => ({ ...event, changes: event.changes.filter(({ from, to }) => from !== to) }));
}

/** What has happened to a record, newest first. */
export function recordHistory(database: Database, id: number): RecordEvent[] {
  return readLog(database, (log) => eventsOf(log, id)) ?? [];
}

export function liveSlotOf(database: Database, id: number): number | undefined {
  const slot = database.slotOf(id);
  return slot === undefined || database.contents.inventory.deleted[slot] ? undefined : slot;
}

const noVersion = () => new PcFileError('not-found', 'That version is no longer in the history.');

/**
 * By field, the values that a record had just before an entry, or just after if that added it. They are
 * spelt for today's types. Null is one that is not known, or that cannot be converted for sure.
 */
export function recordVersion(database: Database, id: number, position: number): (string | null)[] {
  const version = readLog(database, (log) => {
    const earlier = new EarlierValues(database, log);
    const slot = liveSlotOf(database, id);
    const values: (string | null)[] =
      slot === undefined ? database.fields.map(() => null) : database.values(slot);
    for (const event of eventsOf(log, id)) {
      const deleted = isDeletion(event.action) && event.changes.length > 0;
      if (deleted) values.fill('');
      for (const { index, from } of deleted || event.action === 'changed' ? event.changes : []) {
        if (index === undefined) continue;
        const value = from === null ? undefined : earlier.today(index, from, event.position);
        values[index] = value && !value.doubt ? value.text : null;
      }
      if (event.position === position) return values;
    }
    return undefined;
  });
  if (!version) throw noVersion();
  return version;
}

/** A value that the entry at `position` has for a field, spelt for today's type. */
export function valueToday(database: Database, index: number, logged: string, position: number): string {
  if (!database.fields[index]) throw noVersion();
  const value = readLog(database, (log) => new EarlierValues(database, log).today(index, logged, position));
  if (!value) throw noVersion();
  if (value.doubt) throw new PcFileError('bad-value', `${value.doubt} Type it into the record yourself.`);
  return value.text;
}

/** Stores earlier values as an ordinary change, and says whether any differed. Null leaves a field as it is. */
export async function putBack(
  database: Database,
  seen: SeenRecord,
  earlier: readonly (string | null)[],
  related?: RelatedChoice,
) {
  const values = seen.values.map((now, i) => {
    const then = earlier[i] ?? now;
    // The log keeps a number without the blanks that align it.
    return then === trimBlanks(now) ? now : then;
  });
  if (values.every((value, i) => value === seen.values[i])) return false;
  await modifyRecord(database, seen, values, related);
  return true;
}

/** The newest entries, or those older than the one at `before`. */
export function latestEntries(database: Database, most: number, before?: number): HistoryEntry[] {
  return readLog(database, ({ reader }) => reader.latest(most, before).map(shown)) ?? [];
}

const titleOf = (values: readonly (string | null)[]) =>
  values
    .flatMap((value) => trimBlanks(value?.slice(0, 40) ?? '') || [])
    .slice(0, 3)
    .join(', ');

/** Gives a few values by which to know a record: its present ones, or else those of its `deletion`. */
function titler(database: Database, many: boolean, deletion: (id: number) => RecordChange | undefined) {
  let slots: Map<number, number> | undefined;
  return (record: RecordChange): string => {
    if (many)
      slots ??= new Map(Array.from(database.slots, (slot) => [database.identities.current.id(slot), slot]));
    const slot = slots ? slots.get(record.id) : liveSlotOf(database, record.id);
    if (slot !== undefined) return titleOf(database.values(slot));
    const last = isDeletion(record.action) ? record : deletion(record.id);
    return titleOf(last?.changes.map(({ from }) => from) ?? []);
  };
}

const lookingUp = (log: OpenLog) => (id: number) =>
  eventsOf(log, id).find(({ action }) => isDeletion(action));

/** For many records, one pass through the log is quicker than looking each up. */
function scanning(log: OpenLog) {
  let deletions: Map<number, Link> | undefined;
  return (id: number) => {
    if (!deletions) {
      deletions = new Map();
      for (const { links } of log.reader.scan())
        for (const link of links) if (isDeletion(link.action)) deletions.set(link.id, link);
    }
    const link = deletions.get(id);
    return link && changeOf(log, link);
  };
}

/** Opens an entry: some of its records, each with a few values by which to know it. */
export function entryRecords(database: Database, position: number, from: number, count: number) {
  const open = (log: OpenLog) => {
    const links = log.reader.linksOf(position).slice(from, from + count);
    const title = titler(database, links.length > 1, lookingUp(log));
    return links.map((link) => changeOf(log, link)).map((record) => ({ ...record, title: title(record) }));
  };
  return readLog(database, open) ?? [];
}

/** Visits the entries oldest first, each with its records. With `ids`, only what concerns those. */
export function visitLog(
  database: Database,
  ids: ReadonlySet<number> | undefined,
  visit: (entry: HistoryEntry, records: RecordChange[], title: (record: RecordChange) => string) => void,
): void {
  readLog(database, (log) => {
    const few = ids && ids.size <= FEW;
    const title = titler(database, ids?.size !== 1, few ? lookingUp(log) : scanning(log));
    if (few) {
      const entries = new Map<number, RecordEvent[]>();
      for (const event of [...ids].flatMap((id) => eventsOf(log, id)))
        entries.set(event.position, [...(entries.get(event.position) ?? []), event]);
      for (const [, events] of [...entries].sort(([a], [b]) => a - b)) visit(at(events, 0), events, title);
      return;
    }
    for (const { entry, links } of log.reader.scan()) {
      const records = links.filter(({ id }) => !ids || ids.has(id)).map((link) => changeOf(log, link));
      if (!ids || records.length > 0) visit(shown(entry), records, title);
    }
  });
}
