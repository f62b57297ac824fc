import { readAt, using } from '../../disk/io.ts';
import type { StoredField } from '../../format/fields.ts';
import { needsNoteFile } from '../../format/note.ts';
import type { Role } from '../../storage/database-files.ts';
import { type FileOpener, patchedOpener } from '../../storage/file-views.ts';
import { type FilePatch, wholeFile } from '../../storage/patch.ts';
import type { Identities } from '../identity/identity.ts';
import { ENTRY_BYTES, entryPosition, IDS_OPENING, IdentityTable } from '../identity/identity-table.ts';
import { encodeSeal, type Former, newIdentity, type Seal, sealIn } from '../identity/seal.ts';
import { layoutSum, logSize, notesSums, settingsSums } from './file-sums.ts';

const KEPT = { layouts: 8, replaced: 48, converted: 16, ofOneSave: 8 };

/** One state of the files. */
interface State {
  open: FileOpener;
  fields: readonly StoredField[];
  slotCount: number;
}

/** The first few entries that a patch replaces or cuts off. Deleting a record does not replace it. */
function formersUnder(patch: FilePatch, ids: Identities, slotCount: number): Former[] {
  const formers: Former[] = [];
  const count = ids.storedCount ?? 0;
  const keep = (slot: number, old: IdentityTable) =>
    formers.push([slot, Buffer.from(old.bytes).toString('hex')]);
  for (const { position, bytes } of patch.writes) {
    if (position < entryPosition(0)) continue;
    const [first, written] = [(position - entryPosition(0)) / ENTRY_BYTES, new IdentityTable(bytes)];
    for (let i = 0; i < written.count && first + i < count; i++) {
      if (formers.length === KEPT.ofOneSave) return formers;
      const old = ids.storedEntry(first + i);
      if (old && old.bodySum(0) !== written.bodySum(i)) keep(first + i, old);
    }
  }
  for (let slot = slotCount; slot < count && formers.length < KEPT.ofOneSave; slot++) {
    const old = ids.storedEntry(slot);
    if (old) keep(slot, old);
  }
  return formers;
}

function withSeal(
  patches: readonly FilePatch[],
  seal: Seal,
  slotCount: number,
  opened: boolean,
): FilePatch[] {
  const entries = patches.find(({ role }) => role === 'ids')?.writes ?? [];
  const opening = opened || entries[0]?.position === 0 ? [] : [{ position: 0, bytes: IDS_OPENING }];
  const [position, bytes] = [entryPosition(slotCount), encodeSeal(seal)];
  const writes = [...opening, ...entries, { position, bytes }];
  return [
    ...patches.filter(({ role }) => role !== 'ids'),
    { role: 'ids', size: position + bytes.length, writes },
  ];
}

function firstSeal({ open, fields }: State, identity = newIdentity()): Seal {
  const [settings, notes] = [settingsSums(open), notesSums(open)];
  return {
    identity,
    settings,
    notes,
    log: logSize(open),
    layouts: [layoutSum(fields)],
    replaced: [],
    converted: [],
  };
}

/** The patches of a database that is being made, with its seal. */
export function newlySealed(
  patches: readonly FilePatch[],
  fields: readonly StoredField[],
  slotCount: number,
): FilePatch[] {
  const open = patchedOpener(() => undefined, patches);
  return withSeal(patches, firstSeal({ open, fields, slotCount }), slotCount, false);
}

/** A change's patches, with the seal that describes what they leave. `accepts` takes the files as they are. */
export function sealed(
  patches: readonly FilePatch[],
  ids: Identities,
  before: Omit<State, 'slotCount'>,
  after: State,
  accepts: boolean,
): FilePatch[] {
  const { open, fields, slotCount } = after;
  const patchOf = (wanted: Role) => patches.find(({ role }) => role === wanted);
  const old = accepts ? undefined : ids.seal;
  const seal = { ...(old ?? firstSeal(after, ids.seal?.identity)) };
  if (old) seal.settings = settingsSums(open, old.settings);
  if (old && patchOf('notes')) seal.notes = notesSums(open);
  if (!old || patchOf('ids')) seal.log = logSize(open);
  seal.layouts = [...new Set([layoutSum(fields), ...(old?.layouts ?? [layoutSum(before.fields)])])].slice(
    0,
    KEPT.layouts,
  );
  const entries = accepts ? undefined : patchOf('ids');
  const converts =
    (patchOf('settings') && settingsSums(before.open)?.[1] !== seal.settings?.[1]) ||
    layoutSum(before.fields) !== layoutSum(fields);
  if (entries && (converts || needsNoteFile(fields))) {
    const kind = converts ? 'converted' : 'replaced';
    seal[kind] = [...formersUnder(entries, ids, slotCount), ...seal[kind]].slice(0, KEPT[kind]);
  }
  // A sort, say, has nothing to tell the ids file, and is spared its flush.
  if (!patchOf('ids') && JSON.stringify(seal) === JSON.stringify(ids.seal)) return [...patches];
  return withSeal(patches, seal, slotCount, ids.seal !== undefined);
}

/** The bytes of an ids file with parts of its seal changed. One without a seal is left as it is. */
export function resealed(ids: Uint8Array, changes: Partial<Seal>): Uint8Array {
  const file = patchedOpener(() => undefined, [wholeFile('ids', ids)])('ids');
  const found = file && sealIn(file);
  if (!found) return ids;
  const entries = using(file, () => readAt(file, 0, found.position));
  return Buffer.concat([entries, encodeSeal({ ...found.seal, ...changes })]);
}

/** The same, for a copy that is a database of its own. */
export function withNewIdentity(ids: Uint8Array): Uint8Array {
  return resealed(ids, { identity: newIdentity() });
}
