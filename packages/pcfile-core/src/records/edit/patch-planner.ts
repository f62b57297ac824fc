import { basename } from 'node:path';
import type { Change } from '../../database/change.ts';
import { readIndexBytes } from '../../database/contents.ts';
import type { Database } from '../../database/database.ts';
import { holdsNoData } from '../../database/inventory.ts';
import { fileOrder, positionsIn, type RecordVisitor, visitSlots } from '../../database/scan.ts';
import { readAt, using } from '../../disk/io.ts';
import { PcFileError } from '../../errors.ts';
import type { StoredField } from '../../format/fields.ts';
import { LIMITS } from '../../format/limits.ts';
import type { Note } from '../../format/note.ts';
import { DELETED_MARK, endRecord } from '../../format/record.ts';
import { emptyIndex, entryLength, writeEntry } from '../../format/record-index.ts';
import type { Job } from '../../job.ts';
import { type FilePatch, type Write, wholeFile } from '../../storage/patch.ts';
import { grouped } from '../../text.ts';
import { PendingRecords } from './pending-records.ts';
import { breaksOrder } from './sorted-by.ts';

type Planned = Pick<Change, 'patches' | 'after' | 'unsorts' | 'notes'>;

/** Beyond this many changed entries, one write of the whole index is cheaper. */
const ENTRIES_IN_PLACE = 64;

function tooManyRecords(): PcFileError {
  return new PcFileError('limit', `A database holds at most ${grouped(LIMITS.records)} records.`);
}

/** The slots that new records take: deleted ones in index order, then those after the last. */
export function* freeSlots(database: Database): Generator<number, never> {
  const { index, inventory } = database.contents;
  if (inventory.deleted.includes(1)) for (const slot of index.order) if (inventory.deleted[slot]) yield slot;
  for (let slot = inventory.deleted.length; ; slot++) yield slot;
}

/** The end record, and after it any whole records that lay behind the old one. */
export function closingBytes(database: Database): Uint8Array[] {
  const { inventory, recordLength: length } = database.contents;
  if (inventory.tornBytes > 0) {
    const why = 'ends in a torn record, which this would overwrite. Run a check and repair first.';
    throw new PcFileError('bad-file', `${basename(database.files.data)} ${why}`);
  }
  if (inventory.hidden.length === 0) return [endRecord(length)];
  const from = inventory.deleted.length * length;
  const tail = using(database.openData(), (file) => readAt(file, from, inventory.size - from));
  return [endRecord(length), holdsNoData(tail.subarray(0, length)) ? tail.subarray(length) : tail];
}

function indexWriter(order: Uint32Array, fields: readonly StoredField[]) {
  if (order.length > LIMITS.records) throw tooManyRecords();
  const bytes = emptyIndex(order.length, fields.length);
  const positions = positionsIn(order, order.length);
  const length = entryLength(fields.length);
  const write: RecordVisitor = (records, start, slot) =>
    writeEntry(bytes, (positions[slot] ?? 0) * length, records, start, fields, slot);
  return { bytes, write };
}

/** A whole index in `order`, from the stored records and any `changed` ones. */
export async function rebuiltIndex(
  database: Database,
  order: Uint32Array,
  job?: Job,
  changed?: PendingRecords,
) {
  const index = indexWriter(order, database.fields);
  await visitSlots(database, fileOrder(database, true), index.write, job, 'Indexing');
  changed?.visit(index.write);
  return wholeFile('index', index.bytes);
}

function patchedIndex(database: Database, records: PendingRecords, slotCount: number): FilePatch {
  const { fields, index, indexSize = 0 } = database.contents;
  const stored = index.order.length;
  const length = entryLength(fields.length);
  const added = emptyIndex(slotCount - stored, fields.length);
  const writes: Write[] = [];
  records.visit((bytes, start, slot) => {
    if (slot >= stored) return writeEntry(added, (slot - stored) * length, bytes, start, fields, slot);
    const entry = new Uint8Array(length);
    writeEntry(entry, 0, bytes, start, fields, slot);
    writes.push({ position: index.order.indexOf(slot) * length, bytes: entry });
  });
  if (slotCount === stored) return { role: 'index', size: indexSize, writes };
  writes.push({ position: stored * length, bytes: added });
  return { role: 'index', size: (slotCount + 1) * length, writes };
}

/** For many changes to an index that is right. It spares reading the records that stay as they are. */
function amendedIndex(database: Database, records: PendingRecords, order: Uint32Array): FilePatch {
  const { fields, index } = database.contents;
  const { bytes, write } = indexWriter(order, fields);
  const stored = readIndexBytes(database.opener, fields.length) ?? new Uint8Array();
  bytes.set(stored.subarray(0, index.order.length * entryLength(fields.length)));
  records.visit(write);
  return wholeFile('index', bytes);
}

export function soundIndex(order: Uint32Array) {
  return { form: 'binary', order, wild: 0, repeated: 0, missing: 0, exact: true } as const;
}

export function announceIndexForm(database: Database): void {
  if (database.contents.index.form !== 'ascii') return;
  const name = basename(database.files.index);
  database.notify(`The index ${name} is converted from PC-File III's form to that of PC-File+.`);
}

/** The patches that store `records` in their slots and keep the index right. */
export async function planRecords(database: Database, records: PendingRecords, job?: Job): Promise<Planned> {
  const { inventory, index, recordLength: length } = database.contents;
  const stored = inventory.deleted.length;
  const runs = records.finish();
  const slotCount = runs.reduce((most, run) => Math.max(most, run.slot + run.bytes.length / length), stored);
  if (slotCount > LIMITS.records) throw tooManyRecords();

  const order = new Uint32Array(slotCount);
  order.set(index.order);
  for (let slot = stored; slot < slotCount; slot++) order[slot] = slot;
  const deleted = new Uint8Array(slotCount);
  deleted.set(inventory.deleted);
  records.visit((bytes, start, slot) => {
    deleted[slot] = bytes[start] === DELETED_MARK ? 1 : 0;
  });

  const writes: Write[] = runs.map(({ slot, bytes }) => ({ position: slot * length, bytes }));
  let size = inventory.size;
  if (slotCount > stored) {
    size = slotCount * length;
    for (const bytes of closingBytes(database)) {
      writes.push({ position: size, bytes });
      size += bytes.length;
    }
  }
  const few = records.count - (slotCount - stored) <= ENTRIES_IN_PLACE;
  const patched = () =>
    few ? patchedIndex(database, records, slotCount) : amendedIndex(database, records, order);
  const indexPatch =
    index.exact && index.form === 'binary' ? patched() : await rebuiltIndex(database, order, job, records);
  announceIndexForm(database);
  const after = {
    inventory: { ...inventory, size, deleted, ended: inventory.ended || slotCount > stored },
    index: soundIndex(order),
    indexSize: indexPatch.size ?? 0,
  };
  const patches: FilePatch[] = [{ role: 'data', size, writes }, indexPatch];
  return {
    patches,
    notes: records.notes,
    unsorts: breaksOrder(database, records, order, deleted) || undefined,
    after: inventory.hidden.length > 0 ? undefined : after,
  };
}

/** The patches that make `records`, which fill the slots from 0, the whole of a database. */
export function replacementPatches(
  records: PendingRecords,
  fields: readonly StoredField[],
  order: Uint32Array = Uint32Array.from({ length: records.count }, (_, slot) => slot),
  closing = [endRecord(records.recordLength)],
): FilePatch[] {
  const index = indexWriter(order, fields);
  records.visit(index.write);
  const parts = [...records.finish().map((run) => run.bytes), ...closing];
  return [wholeFile('data', ...parts), wholeFile('index', index.bytes)];
}

export function oneRecord(slot: number, record: Uint8Array, notes?: readonly Note[]): PendingRecords {
  const records = new PendingRecords(record.length);
  records.add(slot, record, 0, notes);
  return records;
}

/** The index order once the live records have been moved up to fill the deleted slots. */
export function packedOrder(database: Database): Uint32Array {
  const newSlots = positionsIn(fileOrder(database), database.contents.inventory.deleted.length);
  return database.slots.map((slot) => newSlots[slot] ?? 0);
}
