import type { ReadableFile } from '../../disk/disk.ts';
import type { CodePage } from '../../format/code-page.ts';
import type { StoredField } from '../../format/fields.ts';
import { exportedText } from '../../format/record.ts';
import type { FilePatch } from '../../storage/patch.ts';
import { runsOn } from '../../types/field-type.ts';
import type { Change } from '../change.ts';
import type { Contents } from '../contents.ts';
import type { IdentityChange } from '../identity/identity-change.ts';
import type { Notes } from '../notes/notes.ts';
import type { Layout } from './layouts.ts';
import { passingWindow } from './windowed.ts';

const WINDOW_BYTES = 2 ** 17;

/** The records before a change, or after it. */
export interface Side {
  fields: readonly StoredField[];
  keys: readonly string[];
  page: CodePage;
  deleted: Uint8Array;
  /** Good until the next is asked for. */
  record(slot: number): Uint8Array;
  idOf(slot: number): number;
  /** With a note whole. */
  text(field: StoredField, slot: number, record: Uint8Array): string;
  /** False where a note is known to be as it was, if its start is. */
  mayHaveNewNote(slot: number, field?: StoredField): boolean;
}

/** In order, the slots whose records a patch of the DTA can change. */
export function touchedSlots(patch: FilePatch | undefined, before: Contents, after: Contents): Uint32Array {
  const counts = [before.inventory.deleted.length, after.inventory.deleted.length];
  const [least, most, length] = [Math.min(...counts), Math.max(...counts), before.recordLength];
  const slots: number[] = [];
  const take = (from: number, to: number) => {
    for (let slot = Math.max(from, (slots.at(-1) ?? -1) + 1); slot < to; slot++) slots.push(slot);
  };
  if (length !== after.recordLength) take(0, most);
  for (const { position, bytes } of patch?.writes.toSorted((a, b) => a.position - b.position) ?? [])
    take(Math.floor(position / length), Math.min(least, Math.ceil((position + bytes.length) / length)));
  take(least, most);
  return Uint32Array.from(slots);
}

/** One state of the files. `many` says that most of the DTA will be read. */
export function sideOf(
  { fields, page, inventory, recordLength: length }: Contents,
  layout: Layout,
  notes: Notes,
  data: ReadableFile | undefined,
  many: boolean,
): Side {
  const read = data && passingWindow(data, many ? WINDOW_BYTES : 0);
  const record = (slot: number) => read?.(slot * length, length) ?? new Uint8Array(length);
  return {
    ...{ fields, page, record },
    keys: layout.map(([key]) => key),
    deleted: inventory.deleted,
    idOf: (slot) => notes.ids.knownId(slot) ?? notes.ids.idOf(slot, record(slot)),
    text: (field, slot, bytes) => notes.beyond(field, slot, bytes) ?? exportedText(bytes, 0, field, page),
    mayHaveNewNote: () => true,
  };
}

/** The state after a change that says which ids and notes it stores, so that neither file need be read. */
export function asPlanned(side: Side, ids: IdentityChange, { notes, revived, noteFields }: Change): Side {
  if (revived || noteFields) return { ...side, idOf: ids.idOf };
  const own = (slot: number, index?: number) =>
    notes?.get(slot)?.find(({ field }) => index === undefined || field === index);
  return {
    ...side,
    idOf: ids.idOf,
    text: (field, slot, bytes) =>
      (runsOn(field) && own(slot, field.index)?.text) || exportedText(bytes, 0, field, side.page),
    mayHaveNewNote: (slot, field) => own(slot, field?.index) !== undefined,
  };
}
