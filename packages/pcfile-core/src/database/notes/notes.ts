import { sameBytes } from '../../disk/io.ts';
import type { StoredField } from '../../format/fields.ts';
import { bothTexts } from '../../format/note.ts';
import { BLANK, DELETED_MARK, fieldText } from '../../format/record.ts';
import { runsOn } from '../../types/field-type.ts';
import type { Contents } from '../contents.ts';
import type { Identities } from '../identity/identity.ts';
import type { NoteEntry, NoteFile, Stretch } from './note-file.ts';

/** The key of the entry which says that a record was removed here, so that its notes are not missed. No field has it. */
export const REMOVED_KEY = '';

/** A field's name. An old header can have one twice. */
export function noteKey({ name, index }: StoredField, fields: readonly StoredField[]): string {
  const earlier = fields.filter((other) => other.index < index && other.name === name).length;
  return earlier === 0 ? name : `${name}\t${earlier + 1}`;
}

/** The notes of a database, for one state of its files. */
export class Notes {
  /** The note fields, and their keys. */
  readonly keys: ReadonlyMap<number, string>;

  constructor(
    readonly file: NoteFile,
    readonly ids: Identities,
    private readonly contents: Contents,
  ) {
    const { fields } = contents;
    this.keys = new Map(fields.filter(runsOn).map((field) => [field.index, noteKey(field, fields)]));
  }

  #placesOf({ index }: StoredField) {
    const key = this.keys.get(index);
    return key === undefined ? undefined : this.file.places.get(key);
  }

  /** Whether some note of this field is more than its record holds. */
  anyBeyond(field: StoredField): boolean {
    return Boolean(this.#placesOf(field)?.size);
  }

  /** A note whole, if that is more than the record at `start` in `bytes` holds. They must be the slot's own bytes. */
  beyond(field: StoredField, slot: number, bytes: Uint8Array, start = 0): string | undefined {
    const places = this.#placesOf(field);
    if (!places?.size) return undefined;
    const { recordLength, page } = this.contents;
    const place = places.get(this.ids.idOf(slot, bytes.subarray(start, start + recordLength)));
    if (!place) return undefined;
    const entry = this.file.entryAt(place);
    const held = bytes.subarray(start + field.offset, start + field.offset + field.length);
    const stored = new Uint8Array(Math.max(held.length, entry.start.length)).fill(BLANK);
    stored.set(entry.start);
    const mark = Number(field.offset === 0 && held[0] === DELETED_MARK);
    return sameBytes(held.subarray(mark), stored.subarray(mark))
      ? entry.text
      : bothTexts(fieldText(bytes, start, field, page), entry.text);
  }

  /** Any field's whole text. */
  text(field: StoredField, slot: number, bytes: Uint8Array, start = 0): string {
    return this.beyond(field, slot, bytes, start) ?? fieldText(bytes, start, field, this.contents.page);
  }

  /** The notes that no record shows: theirs cannot be found, or their field is no note field now. */
  strays(): (NoteEntry & Stretch & { found: boolean })[] {
    const { places } = this.file;
    if (places.size === 0) return [];
    const [ids, keys] = [this.ids.current.ids(), [...this.keys.values()]];
    const isStray = (key: string, id: number) =>
      key !== REMOVED_KEY && (ids.has(id) ? !keys.includes(key) : !places.get(REMOVED_KEY)?.has(id));
    return [...places].flatMap(([key, notes]) =>
      [...notes]
        .filter(([id]) => isStray(key, id))
        .map(([id, place]) => ({ ...this.file.entryAt(place), ...place, found: ids.has(id) })),
    );
  }
}
