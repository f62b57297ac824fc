import { sameBytes, using } from '../../disk/io.ts';
import { recordLength, type StoredField } from '../../format/fields.ts';
import type { FileOpener } from '../../storage/file-views.ts';
import { type FilePatch, type Write, wholeFile } from '../../storage/patch.ts';
import type { Change } from '../change.ts';
import type { Contents } from '../contents.ts';
import { type Identities, SINGLE_LOOKS } from './identity.ts';
import { matchIdentities } from './identity-match.ts';
import { ENTRY_BYTES, entryPosition, IDS_OPENING, IdentityTable, randomId } from './identity-table.ts';

/** The database as a change will leave it. */
export interface Outcome {
  open: FileOpener;
  fields: readonly StoredField[];
  slotCount: number;
}

/** What a change does to the records' ids. */
export interface IdentityChange {
  /** Undefined if the file stays as it is. */
  patch?: FilePatch;
  /** For a slot that the change writes. */
  idOf(slot: number): number;
  /** The records that it removes for good. */
  removed: number[];
}

function tableOf({ open, fields, slotCount }: Outcome): IdentityTable {
  const data = open('data');
  return data ? using(data, () => IdentityTable.of(data, slotCount, fields)) : IdentityTable.blank(0);
}

/** Writes only the entries that differ from the file's. */
function patchTo(table: IdentityTable, stored: IdentityTable | undefined): FilePatch | undefined {
  if (!stored) return wholeFile('ids', IDS_OPENING, table.bytes);
  const writes: Write[] = [];
  const differs = (slot: number) => slot < table.count && !sameBytes(table.entry(slot), stored.entry(slot));
  for (let from = 0, to = 0; from < table.count; from = ++to) {
    while (differs(to)) to++;
    const bytes = table.bytes.subarray(from * ENTRY_BYTES, to * ENTRY_BYTES);
    if (to > from) writes.push({ position: entryPosition(from), bytes });
  }
  const same = writes.length === 0 && table.count === stored.count;
  return same ? undefined : { role: 'ids', size: entryPosition(table.count), writes };
}

/** For a database that is being made. */
export function newIdentities(outcome: Outcome): IdentityChange {
  const table = tableOf(outcome);
  for (let slot = 0; slot < table.count; slot++) table.setId(slot, randomId());
  return { patch: patchTo(table, undefined), idOf: (slot) => table.id(slot), removed: [] };
}

function rewritten(ids: Identities, before: Contents, { origins }: Change, outcome: Outcome): IdentityChange {
  const table = tableOf(outcome);
  let removed: number[] = [];
  if (origins) {
    const old = ids.current;
    for (let slot = 0; slot < table.count; slot++) {
      const origin = origins[slot] ?? -1;
      table.setId(slot, origin < 0 ? randomId() : old.id(origin));
    }
    const kept = table.ids();
    removed = [...old.ids()].filter((id) => !kept.has(id));
  } else {
    // Shifted records cannot be read, but the file knows them as they were.
    matchIdentities(
      before.inventory.misfitAt === undefined ? ids.current : ids.stored,
      table,
      outcome.fields,
      before.settings,
    );
  }
  return { patch: patchTo(table, ids.stored), idOf: (slot) => table.id(slot), removed };
}

/** The id that a record had before a stray end mark hid it. */
function hiddenIds(ids: Identities) {
  const [stored, inUse] = [ids.stored, ids.current.ids()];
  return (slot: number, bodySum: number) =>
    stored && slot < stored.count && stored.bodySum(slot) === bodySum && !inUse.has(stored.id(slot))
      ? stored.id(slot)
      : undefined;
}

/** In order, those of the first `count` slots that the writes cover. */
function slotsUnder(writes: readonly Write[], length: number, count: number): Uint32Array {
  const slots: number[] = [];
  for (const { position, bytes } of writes) {
    const end = Math.min(count, (position + bytes.length) / length);
    for (let slot = position / length; slot < end; slot++) slots.push(slot);
  }
  return Uint32Array.from(slots).sort();
}

function inPlace(
  ids: Identities,
  { inventory }: Contents,
  { revived, mends }: Change,
  { fields, slotCount }: Outcome,
  writes: readonly Write[],
): IdentityChange {
  const length = recordLength(fields);
  const written = new Map<number, number>();
  const known = ids.slotCount;
  const appended = new Float64Array(slotCount - known);
  const removed: number[] = [];
  const hidden = mends ? hiddenIds(ids) : undefined;
  // For many records, one pass over the file is quicker than a look at each.
  const overwritten = slotsUnder(writes, length, known);
  const all = overwritten.length > SINGLE_LOOKS && ids.tableFor(overwritten);
  const idFor = (slot: number, live: boolean, bodySum: number) => {
    const old = slot < ids.slotCount ? (all ? all.id(slot) : ids.idOf(slot)) : undefined;
    const taken = inventory.deleted[slot] === 1 && live;
    const id = revived?.get(slot) ?? (taken ? undefined : old) ?? hidden?.(slot, bodySum) ?? randomId();
    if (old !== undefined && old !== id) removed.push(old);
    return id;
  };
  const runs = writes.flatMap(({ position, bytes }) => {
    const first = position / length;
    if (first >= slotCount) return [];
    const run = IdentityTable.blank(Math.min(Math.floor(bytes.length / length), slotCount - first));
    run.describe(0, bytes.subarray(0, run.count * length), fields);
    for (let i = 0; i < run.count; i++) {
      const slot = first + i;
      // An import comes here for every record.
      const id =
        slot >= known && !revived && !hidden ? randomId() : idFor(slot, !run.isDeleted(i), run.bodySum(i));
      run.setId(i, id);
      if (slot < known) written.set(slot, id);
      else appended[slot - known] = id;
    }
    return [{ first, bytes: run.bytes }];
  });
  const idOf = (slot: number) =>
    (slot < known ? written.get(slot) : appended[slot - known]) || ids.idOf(slot);
  if (ids.seemsRight && all && runs.length * SINGLE_LOOKS > known) {
    // One write is quicker than so many small ones.
    const bytes = new Uint8Array(slotCount * ENTRY_BYTES);
    bytes.set(all.bytes);
    for (const run of runs) bytes.set(run.bytes, run.first * ENTRY_BYTES);
    return { patch: wholeFile('ids', IDS_OPENING, bytes), idOf, removed };
  }
  if (ids.seemsRight) {
    const entries = runs.map(({ first, bytes }) => ({ position: entryPosition(first), bytes }));
    const patch: FilePatch = { role: 'ids', size: entryPosition(slotCount), writes: entries };
    return { patch: entries.length > 0 ? patch : undefined, idOf, removed };
  }
  const table = IdentityTable.blank(slotCount);
  table.bytes.set(ids.current.bytes);
  for (const { first, bytes } of runs) table.bytes.set(bytes, first * ENTRY_BYTES);
  return { patch: patchTo(table, ids.stored), idOf, removed };
}

/** Works out from a change's data patch which record each slot will hold. */
export function changedIdentities(
  ids: Identities,
  before: Contents,
  change: Change,
  outcome: Outcome,
): IdentityChange {
  const writes = change.patches.find(({ role }) => role === 'data')?.writes ?? [];
  const length = recordLength(outcome.fields);
  const end = outcome.slotCount * length;
  const wholeRecords = ({ position, bytes }: Write) =>
    position >= end || (position % length === 0 && Math.min(bytes.length, end - position) % length === 0);
  const moves =
    change.origins ||
    change.movesRecords ||
    length !== before.recordLength ||
    outcome.slotCount < ids.slotCount ||
    !writes.every(wholeRecords);
  return moves ? rewritten(ids, before, change, outcome) : inPlace(ids, before, change, outcome, writes);
}
