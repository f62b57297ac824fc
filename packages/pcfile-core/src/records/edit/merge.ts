import type { Database } from '../../database/database.ts';
import { changeViews } from '../../database/settings/views-file.ts';
import { PcFileError } from '../../errors.ts';
import { DELETED_MARK } from '../../format/record.ts';
import { counted } from '../../text.ts';
import type { SeenRecord } from '../query/which-record.ts';
import { EntryRules } from '../rules/entry-rules.ts';
import { countValues, FieldChecker } from '../rules/field-checker.ts';
import { reviser } from '../rules/revise.ts';
import { recordFrom, stillTheSame } from './edit-record.ts';
import { followLinks } from './follow-links.ts';
import { planRecords } from './patch-planner.ts';
import { PendingRecords } from './pending-records.ts';

/** In the views file: by the id of a merged record, the one that it went into. Erasing needs it when the log is gone. */
export const MERGED_SECTION = 'merged';

/**
 * Gives `kept` these values and deletes the `others`, as one undo step. `kept` keeps its identity
 * and history, and gets the related records of them all.
 */
export async function mergeRecords(
  database: Database,
  kept: SeenRecord,
  others: readonly SeenRecord[],
  values: readonly string[],
): Promise<void> {
  const merged = new Map<number, number>();
  await database.transact(async () => {
    const { slot, old } = stillTheSame(database, kept);
    const gone = others.map((other) => stillTheSame(database, other));
    if (gone.length === 0 || new Set([slot, ...gone.map((one) => one.slot)]).size <= gone.length)
      throw new PcFileError('bad-value', 'A merge needs two or more different records.');
    const rules = new EntryRules(database, 'modify');
    const place = database.placeOf(slot);
    const { record, notes } = recordFrom(database, rules, values, old, kept.values);
    reviser(database)?.(record, place, [], notes);
    const checker = new FieldChecker(database, await countValues(database));
    for (const one of gone) checker.release(one.old, one.slot);
    for (const warning of checker.enforce(record, place, old, { slot, notes })) database.notify(warning);

    const records = new PendingRecords(database.recordLength);
    records.add(slot, record, 0, notes);
    for (const one of gone) records.add(one.slot, one.old.fill(DELETED_MARK, 0, 1));
    for (const one of gone) merged.set(database.idOf(one.slot), database.idOf(slot));
    const heirs = new Map(gone.map((one) => [one.slot, slot]));
    const linked = await followLinks(database, records, { related: 'carry', heirs });
    const { patches, ...planned } = await planRecords(database, records);
    return {
      ...planned,
      label: `merge ${counted(records.count, 'record')}`,
      linked,
      destroys: true,
      patches,
    };
  });
  await changeViews(database, MERGED_SECTION, (entries) => {
    for (const [id, heir] of merged) entries.set(String(id), heir);
  }).catch((error: unknown) => {
    // The merge is saved, and the log has it too.
    if (!(error instanceof PcFileError)) throw error;
  });
}
