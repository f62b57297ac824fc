// Undeleting is adding: the record passes the checks, and those that were deleted with it can follow.

import type { Database, JointChange, LinkedChange } from '../database/database.ts';
import { isSameDatabase } from '../database/related/links.ts';
import { keyForOther } from '../database/related/related-records.ts';
import { PcFileError, type RelatedChoice } from '../errors.ts';
import type { StoredField } from '../format/fields.ts';
import { LIMITS } from '../format/limits.ts';
import { exportedText } from '../format/record.ts';
import { keyLinks } from '../records/edit/key-links.ts';
import { freeSlots, planRecords } from '../records/edit/patch-planner.ts';
import { PendingRecords } from '../records/edit/pending-records.ts';
import { countValues, FieldChecker } from '../records/rules/field-checker.ts';
import { at, counted, trimBlanks } from '../text.ts';
import { type Deletion, loggedDeletions } from './deleted-records.ts';
import { deletedWith } from './deleted-with.ts';
import { revivedRecord, type Wanted } from './revived-record.ts';

interface Returning {
  record: Uint8Array;
  deletion?: Deletion;
}

/** A record without a slot goes at the end, since taking a free one would overwrite another deleted record. */
function* newSlots(database: Database, kept: ReadonlySet<number | undefined>): Generator<number, never> {
  for (let slot = database.contents.inventory.deleted.length; slot < LIMITS.records; slot++) yield slot;
  for (const free = freeSlots(database); ; ) {
    const slot = free.next().value;
    if (!kept.has(slot)) yield slot;
  }
}

/** A refusal in another database. Its field is not one of ours, so it is not passed on. */
function refusedIn({ files }: Database, error: unknown): never {
  if (!(error instanceof PcFileError) || error.code !== 'bad-value') throw error;
  const message = `Nothing was changed. In ${files.name}, ${error.message} Leave the related records, and undelete them there.`;
  throw new PcFileError('bad-value', message, { needs: error.place.needs });
}

async function relatedRevivals(
  database: Database,
  returning: readonly Returning[],
  related: RelatedChoice | undefined,
  taken: readonly string[],
): Promise<LinkedChange[]> {
  const holders = (field: StoredField) =>
    returning.flatMap(({ record, deletion }) => {
      const key = trimBlanks(deletion?.values[field.index] ?? '');
      const now = trimBlanks(exportedText(record, 0, field, database.page));
      return deletion && key ? [{ key, now, entry: deletion.entry }] : [];
    });
  const byDatabase = new Map<string, { name: string; wanted: Map<number, [string, string][]> }>();
  for (const link of await keyLinks(database, related, (field) => holders(field).length > 0)) {
    if (taken.some((header) => isSameDatabase(link.other, header))) continue;
    const { header, name } = link.other.files;
    const own = holders(link.field);
    for (const [i, ids] of deletedWith(database, link, own).entries()) {
      const { key, now } = at(own, i);
      // They follow a key that was mended, or they would go to the record that has the old one now.
      const rekeyed: [string, string][] =
        now === key ? [] : [[link.otherField.name, keyForOther(database, link, now)]];
      for (const id of ids) {
        const { wanted } = byDatabase.get(header) ?? { wanted: new Map<number, [string, string][]>() };
        byDatabase.set(header, { name, wanted: wanted.set(id, [...(wanted.get(id) ?? []), ...rekeyed]) });
      }
    }
  }
  const told = [...byDatabase.values()].map(
    ({ name, wanted }) => `${name} had ${counted(wanted.size, 'record')} deleted with it.`,
  );
  if (told.length > 0 && !related) throw new PcFileError('has-related', told.join(' '));
  return [...byDatabase].map(([path, { wanted }]) => ({
    path,
    plan: (other, all) => {
      const label = `undelete ${counted(wanted.size, 'record')} with ${database.files.name}`;
      const records = [...wanted].map(([id, mended]) => ({ id, mended }));
      return revival(other, records, label, 'carry', all).catch((error: unknown) => refusedIn(other, error));
    },
  }));
}

async function revival(
  database: Database,
  wanted: readonly Wanted[],
  label: string,
  related: RelatedChoice | undefined,
  taken: readonly string[],
): Promise<JointChange> {
  const deletions = loggedDeletions(
    database,
    wanted.map(({ id }) => id),
  );
  const made = wanted.map((one, i) => ({
    id: one.id,
    deletion: deletions[i],
    ...revivedRecord(database, one, deletions[i]),
  }));
  const checker = new FieldChecker(database, await countValues(database));
  for (const [i, { record, slot, notes }] of made.entries())
    for (const warning of checker.enforce(record, database.count + i + 1, undefined, { slot, notes }))
      database.notify(warning);
  const slots = newSlots(database, new Set(made.map(({ slot }) => slot)));
  const placed = made.map((one) => ({ ...one, slot: one.slot ?? slots.next().value }));
  const records = new PendingRecords(database.recordLength);
  for (const { slot, record, notes } of placed.toSorted((a, b) => a.slot - b.slot))
    records.add(slot, record, 0, notes);
  return {
    label,
    revived: new Map(placed.map(({ slot, id }) => [slot, id])),
    linked: await relatedRevivals(database, made, related, taken),
    ...(await planRecords(database, records)),
  };
}

/**
 * Brings a record back with its id and its notes, whatever has become of its slot. A refusal names the
 * field that `mended` can put right. Without `related`, records that went with it stop it with `has-related`.
 */
export function undeleteById(
  database: Database,
  id: number,
  first?: string,
  { mended, related }: Pick<Wanted, 'mended'> & { related?: RelatedChoice } = {},
): Promise<void> {
  return database.transact(() =>
    revival(database, [{ id, first, mended }], 'undelete a record', related, []),
  );
}
