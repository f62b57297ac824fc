import type { Database, JointChange, LinkedChange } from '../../database/database.ts';
import { isSameDatabase, type Link } from '../../database/related/links.ts';
import { keyForOther, keysIn, type LinkKey, relatedByKey } from '../../database/related/related-records.ts';
import { fileOrder, visitSlots } from '../../database/scan.ts';
import { PcFileError, type RelatedChoice } from '../../errors.ts';
import { labelFor, type StoredField } from '../../format/fields.ts';
import { DELETED_MARK, exportedText } from '../../format/record.ts';
import type { Job } from '../../job.ts';
import { at, counted, quoted } from '../../text.ts';
import { EntryRules } from '../rules/entry-rules.ts';
import { countValues, FieldChecker } from '../rules/field-checker.ts';
import { keyLinks } from './key-links.ts';
import { planRecords } from './patch-planner.ts';
import { PendingRecords } from './pending-records.ts';
import { rekeyedCalculations } from './rekeyed-calculations.ts';

export type { RelatedChoice };

export interface FollowOptions {
  /** Without it, a change that concerns related records is refused with `has-related`. */
  related?: RelatedChoice;
  /** For a merge: by the slot of a record that is deleted, the slot of the one that gets its related records. */
  heirs?: ReadonlyMap<number, number>;
  job?: Job;
}

/** What becomes of a key: the text of its successor, or null if its record is deleted. */
type Fates = Map<LinkKey, { was: string; now: string | null; split?: boolean }>;

async function fatesOfKeys(
  database: Database,
  field: StoredField,
  records: PendingRecords,
  options: FollowOptions,
) {
  const { page, contents } = database;
  const keyOf = keysIn(database, field);
  const keyAt = (bytes: Uint8Array, start: number) => ({
    key: keyOf(bytes, start),
    text: exportedText(bytes, start, field, page).trim(),
  });
  const after = new Map<number, ReturnType<typeof keyAt> | null>();
  records.visit((bytes, start, slot) =>
    after.set(slot, bytes[start] === DELETED_MARK ? null : keyAt(bytes, start)),
  );
  const fates: Fates = new Map();
  const moved = new Set<number>();
  const judge = (bytes: Uint8Array, start: number, slot: number) => {
    const old = keyAt(bytes, start);
    const unidentified = options.heirs?.get(slot) ?? slot;
    const next = after.has(unidentified)
      ? after.get(unidentified)
      : keyAt(database.readSlot(unidentified), 0);
    if (old.key === '' || next?.key === old.key) return;
    moved.add(slot);
    const [now, earlier] = [next ? next.text : null, fates.get(old.key)];
    const split = earlier?.split || Boolean(now && earlier?.now && earlier.now !== now);
    fates.set(old.key, { was: old.text, now: now ?? earlier?.now ?? null, split });
  };
  const changed = [...after.keys()].filter((slot) => contents.inventory.deleted[slot] === 0);
  await visitSlots(database, changed, judge, options.job);
  if (fates.size === 0) return fates;
  // Related records stay with any record that still has their key.
  const keep = (bytes: Uint8Array, start: number, slot: number) =>
    moved.has(slot) || fates.delete(keyOf(bytes, start));
  await visitSlots(database, fileOrder(database), keep, options.job);
  return fates;
}

function concerned(database: Database, link: Link, fates: Fates): string[] {
  const related = relatedByKey(database, link);
  const found = [...fates].filter(([key]) => related.has(key));
  const tell = (some: typeof found, what: (keys: string) => string) => {
    const count = some.reduce((sum, [key]) => sum + related.slotsOf(key).length, 0);
    const keys = some.length === 1 ? `${labelFor(link.field)} ${quoted(at(some, 0)[1].was)}` : '';
    return count ? `${link.other.files.name} has ${counted(count, 'record')} for ${what(keys)}.` : [];
  };
  const [deleted, rekeyed] = [true, false].map((gone) =>
    found.filter(([, { now }]) => (now === null) === gone),
  );
  return [
    tell(deleted ?? [], (key) => (key ? `${key}, which is being deleted` : 'those being deleted')),
    tell(rekeyed ?? [], (key) =>
      key ? `${key}, which is being changed` : `the ${labelFor(link.field)} values being changed`,
    ),
  ].flat();
}

/** The change to the other database, which is held by now. */
async function carried(
  database: Database,
  other: Database,
  links: [Link, Fates][],
  { job, taken, pending }: { job?: Job; taken: readonly string[]; pending: PendingRecords },
): Promise<JointChange | undefined> {
  const rules = new EntryRules(other, 'modify');
  const made = new Map<number, { record: Uint8Array; old: Uint8Array; place: number; deleted?: boolean }>();
  for (const [link, fates] of links) {
    const related = relatedByKey(database, link, other);
    const field = at(other.fields, link.otherField.index);
    for (const [key, { was, now, split }] of fates) {
      for (const { bytes, start, place, slot = 0 } of related.rowsOf(key)) {
        if (now === '' || split) {
          const why = split ? 'would become several keys' : 'would be blank';
          throw new PcFileError(
            'bad-value',
            `${labelFor(link.field)} ${quoted(was)} ${why}, so its records cannot follow it.`,
          );
        }
        const old = bytes.subarray(start, start + other.recordLength);
        const one = made.get(slot) ?? { record: Uint8Array.from(old), old, place };
        made.set(slot, one);
        if (now === null) one.deleted = true;
        else rules.store(one.record, field, keyForOther(database, link, now));
      }
    }
  }
  if (made.size === 0) return undefined;
  const rekeyed = [...made.values()].filter(({ deleted }) => !deleted).length;
  const checker =
    rekeyed > 0 ? new FieldChecker(other, await countValues(other, other.fields, job)) : undefined;
  const recalculate = rekeyed > 0 ? rekeyedCalculations(other, database, pending) : undefined;
  const records = new PendingRecords(other.recordLength);
  for (const [slot, { record, old, place, deleted }] of [...made].sort(([a], [b]) => a - b)) {
    if (!deleted) recalculate?.(record, old, place);
    if (deleted) record.fill(DELETED_MARK, 0, 1);
    else checker?.enforce(record, place, old, { slot });
    records.add(slot, record);
  }
  const label = `${rekeyed > 0 ? 'modify' : 'delete'} ${counted(made.size, 'record')} with ${database.files.name}`;
  const linked = await follow(other, records, { related: 'carry', job }, taken);
  return { label, destroys: true, linked, ...(await planRecords(other, records, job)) };
}

async function follow(
  database: Database,
  records: PendingRecords,
  options: FollowOptions,
  taken: readonly string[],
): Promise<LinkedChange[]> {
  const fatesIn = (field: StoredField) => fatesOfKeys(database, field, records, options);
  const links = await keyLinks(database, options.related, async (field) => (await fatesIn(field)).size > 0);
  const byDatabase = new Map<string, [Link, Fates][]>();
  const told: string[] = [];
  for (const link of links) {
    const fates = await fatesIn(link.field);
    const lines = fates.size ? concerned(database, link, fates) : [];
    if (lines.length === 0) continue;
    if (taken.some((header) => isSameDatabase(link.other, header))) {
      database.notify(`${lines.join(' ')} The links run in a ring, so check its error list.`);
      continue;
    }
    told.push(...lines);
    const { header } = link.other.files;
    byDatabase.set(header, [...(byDatabase.get(header) ?? []), [link, fates]]);
  }
  if (told.length > 0 && !options.related) throw new PcFileError('has-related', told.join(' '));
  if (told.length > 0 && taken.length > 0) database.notify(`${told.join(' ')} They follow too.`);
  return [...byDatabase].map(([path, links]) => ({
    path,
    plan: (other, all) =>
      carried(database, other, links, { job: options.job, taken: all, pending: records }).catch(
        (error: unknown) => {
          if (!(error instanceof PcFileError) || error.code !== 'bad-value') throw error;
          const message = `Nothing was changed. In ${other.files.name}, ${error.message}`;
          const { needs, missing } = error.place;
          // The letter is passed on only where it can be made room for, since a window would offer to convert the wrong database.
          throw new PcFileError('bad-value', message, {
            needs,
            missing: other.contents.settings.anyLanguage ? missing : undefined,
          });
        },
      ),
  }));
}

/**
 * What storing `records` means for their related records, as a change's `linked`. Call it while
 * planning the change. They are then saved with it, all or none, as one undo step.
 */
export function followLinks(database: Database, records: PendingRecords, options: FollowOptions = {}) {
  return follow(database, records, options, []);
}
