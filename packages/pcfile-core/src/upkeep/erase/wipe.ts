import { basename, join, resolve } from 'node:path';
import { ZipDisk } from '../../containers/archive/zip-disk.ts';
import { Database, stateOf } from '../../database/database.ts';
import { holdsNoData } from '../../database/inventory.ts';
import { readLog } from '../../database/log/read-log.ts';
import { changeViews, readViews } from '../../database/settings/views-file.ts';
import type { Disk } from '../../disk/disk.ts';
import { asBuffer, readWhole, removeIfPresent, writeWhole } from '../../disk/io.ts';
import { MemoryDisk } from '../../disk/memory-disk.ts';
import { DELETED_MARK, RECORD_END } from '../../format/record.ts';
import type { Job } from '../../job.ts';
import { planRecords } from '../../records/edit/patch-planner.ts';
import { PendingRecords } from '../../records/edit/pending-records.ts';
import { readBackup, writeBackup } from '../backup-zip.ts';
import { type Copy, filesIn } from './copies.ts';
import { searchesFor, type Traces } from './traces.ts';

function slotsHolding(database: Database, ids: ReadonlySet<number>): number[] {
  const { current, slotCount } = database.identities;
  return Array.from({ length: slotCount }, (_, slot) => slot).filter(
    (slot) =>
      ids.has(current.id(slot)) &&
      !(database.contents.inventory.deleted[slot] && holdsNoData(database.readSlot(slot))),
  );
}

function holds(database: Database, ids: ReadonlySet<number>): boolean {
  const logged = (id: number) =>
    readLog(database, ({ reader }) => reader.mentions(id).some(({ action }) => action !== 'purged'));
  const { file } = database.notes;
  return (
    slotsHolding(database, ids).length > 0 ||
    file.entriesBetween(0, file.size ?? 0, ids).length > 0 ||
    [...ids].some(logged)
  );
}

/** One change that takes records out of the DTA, the index, the notes and the log. With `stay`, only their past. */
export function wipeRecords(database: Database, ids: ReadonlySet<number>, job: Job, stay = false) {
  return database.transact(async () => {
    // PC-File III wiped a deleted record in the same way.
    const wiped = new Uint8Array(database.recordLength).fill(DELETED_MARK).fill(RECORD_END, -1);
    const records = new PendingRecords(wiped.length);
    for (const slot of stay ? [] : slotsHolding(database, ids)) records.add(slot, wiped);
    return {
      label: stay ? 'purge a record' : 'erase for good',
      ...(records.count > 0 ? await planRecords(database, records) : { patches: [] }),
      purgesNotes: { of: stay ? undefined : ids },
      rewritesLog: { without: ids },
    };
  }, job);
}

/** Removes the views and remembered selections that name them, and double entry's checksums. Gives the views' names. */
export async function wipeViews(database: Database, traces: Traces): Promise<string[]> {
  const removed: string[] = [];
  for (const section of ['views', 'selections', 'reports', 'lists']) {
    const theirs = [...readViews(database, section)]
      .filter(([name, entry]) => searchesFor(entry, traces) || (section === 'views' && traces.names(name)))
      .map(([name]) => name);
    if (theirs.length === 0) continue;
    await changeViews(database, section, (entries) => {
      for (const name of theirs) entries.delete(name);
    });
    removed.push(...theirs);
  }
  const sums = Object.entries(readViews(database, 'checked').get('records') ?? {});
  const kept = sums.filter(([id]) => !traces.ids.has(Number(id)));
  if (kept.length < sums.length)
    await changeViews(database, 'checked', (entries) => entries.set('records', Object.fromEntries(kept)));
  return removed;
}

/** A copy is changed as any database is, so its files still agree. Gives its count of records, if it changed. */
async function wipeAt(disk: Disk, header: string, own: boolean, traces: Traces, job: Job) {
  const state = { disk: new MemoryDisk(), folder: resolve('/state') };
  const copy = await Database.open(header, { disk, state, write: 'command' }, job);
  const held = holds(copy, traces.ids);
  const lacked = [copy.files.ids, copy.files.notes, copy.files.log].filter((path) => !disk.stat(path));
  const before = JSON.stringify([...readViews(copy, 'checked')]);
  const views = own || held ? await wipeViews(copy, traces) : [];
  if (held) await wipeRecords(copy, traces.ids, job);
  for (const path of lacked) removeIfPresent(disk, path);
  const changed = held || views.length > 0 || before !== JSON.stringify([...readViews(copy, 'checked')]);
  return changed ? copy.count : undefined;
}

/** Says whether the copy held anything of theirs. A backup is replaced whole, and keeps its date. */
export async function wipeCopy(database: Database, { header, zip, own }: Copy, traces: Traces, job: Job) {
  const { disk } = stateOf(database.options);
  if (!zip) return (await wipeAt(disk, header, own, traces, job)) !== undefined;
  const { manifest, files } = readBackup(new ZipDisk(disk, zip));
  const unpacked = { disk: new MemoryDisk(), folder: resolve('/') };
  for (const [name, { bytes }] of files) writeWhole(unpacked.disk, join(unpacked.folder, name), bytes);
  const records = await wipeAt(unpacked.disk, join(unpacked.folder, basename(header)), own, traces, job);
  if (records === undefined) return false;
  const wiped = filesIn(unpacked).map((path) => {
    const modified = files.get(basename(path))?.modified ?? 0;
    return [basename(path), { bytes: asBuffer(readWhole(unpacked.disk, path)), modified }] as const;
  });
  const databases = manifest.databases.map((one) =>
    one.header === basename(header) ? { ...one, records } : one,
  );
  await writeBackup({ ...manifest, databases, files: new Map(wiped) }, disk, zip, job);
  return true;
}
