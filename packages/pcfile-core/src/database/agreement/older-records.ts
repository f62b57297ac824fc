import { needsNoteFile } from '../../format/note.ts';
import { runsOn } from '../../types/field-type.ts';
import type { Contents } from '../contents.ts';
import type { Identities } from '../identity/identity.ts';
import { FIELD_SUMS, IdentityTable } from '../identity/identity-table.ts';
import type { Former, Seal } from '../identity/seal.ts';

/** A slot whose record is not the one that we saved there. Each table has that slot's entry alone. */
interface Changed {
  slot: number;
  former: IdentityTable;
  now: IdentityTable;
}

function changedAmong(formers: readonly Former[], ids: Identities): Changed[] {
  return formers.flatMap(([slot, entry]) => {
    if (slot >= ids.slotCount) return [];
    const [saved, now] = [ids.storedEntry(slot), ids.entryNow(slot)];
    if (saved?.bodySum(0) === now.bodySum(0)) return [];
    return [{ slot, former: new IdentityTable(Buffer.from(entry, 'hex')), now }];
  });
}

const isBack = ({ former, now }: Changed) => former.bodySum(0) === now.bodySum(0);

/** Whether a record that is back would get another's note, or a note that is not the one it begins. */
function misleadsNotes(changed: Changed, ids: Identities, { fields }: Contents): boolean {
  const { slot, former, now } = changed;
  if (!isBack(changed) || now.isDeleted(0)) return false;
  const [id, { stored }] = [ids.idOf(slot), ids];
  const savedAt = stored?.slotOf(id);
  if (!stored || savedAt === undefined) return true;
  // A pack has only moved it.
  if (stored.bodySum(savedAt) === now.bodySum(0)) return false;
  const sums = fields.filter(runsOn).map(({ index }) => index % FIELD_SUMS);
  return id !== former.id(0) || sums.some((sum) => stored.fieldSum(savedAt, sum) !== now.fieldSum(0, sum));
}

/**
 * What is at risk, if the DTA is an older one. PC-File changes records too, but does not bring back
 * the very bytes that we replaced.
 */
export function holdsOlderRecords(
  ids: Identities,
  contents: Contents,
  { converted, replaced }: Seal,
): 'values' | 'notes' | undefined {
  const hasNotes = needsNoteFile(contents.fields);
  if (
    (hasNotes || contents.settings.types || contents.settings.codePage) &&
    changedAmong(converted, ids).some(isBack)
  )
    return 'values';
  const misleads = (changed: Changed) => misleadsNotes(changed, ids, contents);
  return hasNotes && changedAmong(replaced, ids).some(misleads) ? 'notes' : undefined;
}
