import { join } from 'node:path';
import { readIndexBytes } from '../database/contents.ts';
import type { Database } from '../database/database.ts';
import { holdsNoData } from '../database/inventory.ts';
import { readAt, sinkInto, using } from '../disk/io.ts';
import { PcFileError } from '../errors.ts';
import { BLANK, DELETED_MARK, END_MARK, endRecord, RECORD_END } from '../format/record.ts';
import { parseIndex } from '../format/record-index.ts';
import type { Job } from '../job.ts';
import { announceIndexForm, rebuiltIndex, replacementPatches } from '../records/edit/patch-planner.ts';
import { PendingRecords } from '../records/edit/pending-records.ts';
import { inCaseOf } from '../storage/database-files.ts';
import type { FilePatch } from '../storage/patch.ts';
import { type Diagnosis, diagnose, type OptionalRepair, storedEntries } from './check.ts';
import { mendDoubtfulNotes } from './doubtful-notes.ts';
import { logIsDamaged } from './log-upkeep.ts';
import { reframe, type Salvage, withoutAddedFeeds } from './reframe.ts';
import { repairNotes } from './stray-notes.ts';
import type { Way } from './ways.ts';
import { chosenWay, doubtfulRoles } from './ways-out.ts';

interface Repair {
  patches: FilePatch[];
  salvage: Salvage[];
}

/** The order that the stored index gives to a new set of slots. A text copy may have hit it too. */
function orderFor(database: Database, deleted: Uint8Array): Uint32Array {
  const count = database.fields.length;
  const bytes = readIndexBytes(database.opener, count) ?? new Uint8Array();
  const asStored = parseIndex(bytes, count, deleted);
  if (asStored.missing === 0) return asStored.order;
  const mended = parseIndex(withoutAddedFeeds(bytes), count, deleted);
  return mended.missing < asStored.missing ? mended.order : asStored.order;
}

function repairShift(database: Database, problem: string): Repair {
  return using(database.openData(), (file) => {
    const reframed = reframe(file, database.recordLength);
    if (!reframed) throw new PcFileError('bad-file', `${problem} No repair is safe, so nothing was changed.`);
    const records = new PendingRecords(database.recordLength);
    const deleted = new Uint8Array(reframed.starts.length);
    for (const [slot, start] of reframed.starts.entries()) {
      const record = reframed.recordAt(start);
      deleted[slot] = Number(record[0] === DELETED_MARK);
      records.add(slot, record);
    }
    return {
      patches: replacementPatches(records, database.fields, orderFor(database, deleted)),
      salvage: reframed.salvage,
    };
  });
}

function mendRecords(database: Database, controls: number[], records: PendingRecords, salvage: Salvage[]) {
  const { inventory, recordLength: length } = database.contents;
  const blanked = new Set(controls);
  const slots = [...new Set([...inventory.unterminated, ...controls])].sort((a, b) => a - b);
  for (const slot of slots) {
    const old = database.readSlot(slot);
    salvage.push({ what: `Record ${slot + 1} as it was`, bytes: old });
    const record = old.map((byte) => (byte < BLANK && blanked.has(slot) ? BLANK : byte));
    records.add(slot, record.fill(RECORD_END, length - 1));
  }
}

/** Makes slots of everything from the end mark to the last hidden record. */
function unhide(database: Database, tail: Uint8Array, records: PendingRecords, salvage: Salvage[]): number {
  const { inventory, recordLength: length } = database.contents;
  const entries = storedEntries(database);
  const count = (inventory.hidden.at(-1) ?? 0) + 1 - inventory.deleted.length;
  for (let i = 0; i < count; i++) {
    const slot = inventory.deleted.length + i;
    const old = tail.subarray(i * length, (i + 1) * length);
    const record = Uint8Array.from(old).fill(RECORD_END, length - 1);
    const whole = old[length - 1] === RECORD_END;
    if (!whole || old[0] === END_MARK || holdsNoData(old)) {
      // The index may remember the character that the stray mark overwrote.
      const remembered = whole && !holdsNoData(old) ? entries.get(slot)?.[0] : undefined;
      record[0] = remembered ?? DELETED_MARK;
      if (remembered === undefined && !holdsNoData(old)) {
        salvage.push({ what: `Record ${slot + 1}, now a deleted record`, bytes: old });
      }
    }
    records.add(slot, record);
  }
  return count;
}

function unhides({ contents }: Database, options: readonly OptionalRepair[]): boolean {
  return contents.inventory.hidden.length > 0 && (contents.hiddenIndexed || options.includes('hidden'));
}

async function repairInPlace(
  database: Database,
  diagnosis: Diagnosis,
  options: readonly OptionalRepair[],
  job?: Job,
): Promise<Repair> {
  const { inventory, recordLength: length } = database.contents;
  const records = new PendingRecords(length);
  const salvage: Salvage[] = [];
  mendRecords(database, options.includes('controls') ? diagnosis.controls : [], records, salvage);

  const unhiding = unhides(database, options);
  let slotCount = inventory.deleted.length;
  const newEnd = unhiding || !inventory.ended || inventory.size === 0;
  if (newEnd && inventory.size > 0) {
    const from = slotCount * length;
    const tail = using(database.openData(), (file) => readAt(file, from, inventory.size - from));
    const taken = unhiding ? unhide(database, tail, records, salvage) : 0;
    const rest = tail.subarray(taken * length);
    if (!holdsNoData(rest)) salvage.push({ what: 'Bytes after the last whole record', bytes: rest });
    slotCount += taken;
  }
  const deleted = new Uint8Array(slotCount);
  deleted.set(inventory.deleted);
  records.visit((bytes, start, slot) => {
    deleted[slot] = Number(bytes[start] === DELETED_MARK);
  });
  const writes = records.finish().map(({ slot, bytes }) => ({ position: slot * length, bytes }));
  if (newEnd) writes.push({ position: slotCount * length, bytes: endRecord(length) });
  const data: FilePatch = { role: 'data', size: newEnd ? (slotCount + 1) * length : inventory.size, writes };
  const index = await rebuiltIndex(database, orderFor(database, deleted), job, records);
  return { patches: writes.length > 0 ? [data, index] : [index], salvage };
}

function saveSalvage({ disk, files }: Database, salvage: Salvage[]): string {
  const pathOf = (n: number) =>
    join(files.folder, files.name + inCaseOf(files.header, `.LOST${n > 1 ? n : ''}.TXT`));
  let number = 1;
  while (disk.stat(pathOf(number))) number++;
  const parts = salvage.flatMap(({ what, bytes }) => [
    Buffer.from(`${what}:\r\n`),
    bytes,
    Buffer.from('\r\n'),
  ]);
  using(disk.create(pathOf(number), { exclusive: true }), (file) => parts.forEach(sinkInto(file)));
  disk.flushFolder(files.folder);
  return pathOf(number);
}

/** Mends what `checkDatabase` finds, as one undo step. What cannot be placed goes to a side file. */
export async function repairDatabase(
  database: Database,
  asked: readonly (OptionalRepair | Way)[] = [],
  job?: Job,
): Promise<{ repaired: boolean; sideFile?: string }> {
  const result: { repaired: boolean; sideFile?: string } = { repaired: false };
  const options = asked.filter((option) => option === 'hidden' || option === 'controls');
  const repair = { label: 'repair', mends: true, destroys: true, unsorts: true };
  await database.transact(async () => {
    const chosen = chosenWay(database, asked);
    if (chosen?.patches) {
      result.repaired = true;
      return { ...repair, movesRecords: true, patches: chosen.patches };
    }
    const diagnosis = await diagnose(database, job);
    const [due] = diagnosis.findings.filter((f) => f.damage || (f.option && options.includes(f.option)));
    if (!due && database.disagreements.length === 0) return undefined;
    const shifted = database.contents.inventory.misfitAt !== undefined;
    const { patches, salvage } =
      due && shifted
        ? repairShift(database, due.problem)
        : await repairInPlace(database, diagnosis, options, job);
    // Records that this repair brings back may own the notes that seem lost, so those wait for the next check.
    const notesWait = shifted || unhides(database, options);
    let notes = {};
    if (doubtfulRoles(database).includes('notes'))
      notes = mendDoubtfulNotes(database, !shifted && chosen?.way === 'history', salvage);
    else if (!notesWait) notes = await repairNotes(database, salvage, job);
    if (salvage.length > 0) result.sideFile = saveSalvage(database, salvage);
    result.repaired = true;
    announceIndexForm(database);
    return {
      ...repair,
      movesRecords: shifted,
      patches,
      ...notes,
      rewritesLog: logIsDamaged(database) ? {} : undefined,
    };
  }, job);
  return result;
}
