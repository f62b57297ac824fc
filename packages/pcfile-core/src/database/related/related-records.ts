import { readAt, using } from '../../disk/io.ts';
import { PcFileError } from '../../errors.ts';
import type { CodePage } from '../../format/code-page.ts';
import type { StoredField } from '../../format/fields.ts';
import { fieldText } from '../../format/record.ts';
import { comparable } from '../../language/checks.ts';
import type { Row } from '../../language/value.ts';
import { at } from '../../text.ts';
import type { ValueType } from '../../types/field-type.ts';
import { numberIn } from '../../types/number.ts';
import type { Database } from '../database.ts';
import { pivotOf, typeFor } from '../field-types.ts';
import type { Link } from './links.ts';

/** Equal for keys that mean the same. A blank one is empty text, and matches nothing. */
export type LinkKey = string | number;
export type KeyReader = (bytes: Uint8Array, start: number) => LinkKey;

/** Up to this size the records stay in memory. Beyond it, those of one key are read when they are wanted. */
const KEPT_BYTES = 32 * 2 ** 20;
const BATCH_BYTES = 2 ** 18;
const SHORT_NUMBER = /^-?[\d.]{1,15}$/;

/** Both ends are read as the key's type has it, but a date or a time in each end's own form. */
export function keyTypes(database: Database, { field, other, otherField, hasKey }: Link) {
  const [own, theirs] = [typeFor(database, field), typeFor(other, otherField)];
  const key = hasKey ? own : theirs;
  const reading = (type: ValueType) => (type.kind === key.kind && type.scale ? type : key);
  return { own: reading(own), theirs: reading(theirs) };
}

function keyReader(field: StoredField, page: CodePage, type: ValueType): KeyReader {
  const spelled: KeyReader = (bytes, start) => comparable(fieldText(bytes, start, field, page), type);
  if (!type.plainNumber) return spelled;
  const asNumber = (key: LinkKey) => (SHORT_NUMBER.test(String(key)) && !Number.isNaN(+key) ? +key : key);
  const { offset, length } = field;
  return (bytes, start) => {
    const quick = numberIn(bytes, start + offset, length);
    // Near the limit of a double, 1.50 and 1.5 must not go different ways.
    return Number.isInteger(quick) ? quick : asNumber(spelled(bytes, start));
  };
}

/** Reads a link's key from this database's records, or from records with another `layout`. */
export function ownKeys(database: Database, link: Link, field = link.field, page = database.page): KeyReader {
  return keyReader(field, page, keyTypes(database, link).own);
}

/** Reads the keys of the database that has them, which needs nothing of the other. */
export function keysIn(database: Database, field: StoredField): KeyReader {
  return keyReader(field, database.page, typeFor(database, field));
}

/** A database's live records by the key in one field, each key's in the index's order. */
export class RecordsByKey {
  /** By place, from 1. 0 ends a chain. */
  readonly #first = new Map<LinkKey, number>();
  readonly #next: Uint32Array;
  readonly #slots: Uint32Array;
  readonly #bytes?: Uint8Array;
  readonly #length: number;
  readonly #revision: number;

  /** The caller holds the database. */
  constructor(
    private readonly database: Database,
    keyOf: KeyReader,
  ) {
    const { slots, recordLength: length, contents } = database;
    [this.#slots, this.#length, this.#revision] = [slots, length, database.revision];
    this.#next = new Uint32Array(slots.length + 1);
    const size = contents.inventory.deleted.length * length;
    const read = (from: number, count: number) => {
      const bytes = using(database.openData(), (file) => readAt(file, from, count));
      if (bytes.length === count) return bytes;
      throw new PcFileError('changed-outside', `${database.files.data} has become shorter.`);
    };
    if (slots.length === 0) return;
    if (size <= KEPT_BYTES) {
      const bytes = read(0, size);
      this.#bytes = bytes;
      this.#chain((slot) => keyOf(bytes, slot * length));
      return;
    }
    const keys: LinkKey[] = [];
    const batch = Math.ceil(BATCH_BYTES / length) * length;
    for (let from = 0; from < size; from += batch) {
      const bytes = read(from, Math.min(batch, size - from));
      for (let start = 0; start < bytes.length; start += length) keys.push(keyOf(bytes, start));
    }
    this.#chain((slot) => at(keys, slot));
  }

  #chain(keyAt: (slot: number) => LinkKey): void {
    const [first, next, slots] = [this.#first, this.#next, this.#slots];
    for (let place = slots.length; place > 0; place--) {
      const key = keyAt(slots[place - 1] ?? 0);
      next[place] = first.get(key) ?? 0;
      first.set(key, place);
    }
    first.delete('');
  }

  get keys(): Iterable<LinkKey> {
    return this.#first.keys();
  }

  has(key: LinkKey): boolean {
    return this.#first.has(key);
  }

  slotsOf(key: LinkKey): number[] {
    const slots: number[] = [];
    for (let place = this.#first.get(key); place; place = this.#next[place])
      slots.push(this.#slots[place - 1] ?? 0);
    return slots;
  }

  rowsOf(key: LinkKey): Row[] {
    const rows: Row[] = [];
    const bytes = this.#bytes;
    const read = bytes ? undefined : this.#read(key);
    for (let place = this.#first.get(key); place; place = this.#next[place]) {
      const slot = this.#slots[place - 1] ?? 0;
      rows.push({
        bytes: bytes ?? at(read ?? [], rows.length),
        start: bytes ? slot * this.#length : 0,
        place,
        slot,
      });
    }
    return rows;
  }

  #read(key: LinkKey): Uint8Array[] {
    const { database } = this;
    if (!this.has(key)) return [];
    return database.holdToRead(() => {
      if (database.revision === this.#revision) return database.readSlots(this.slotsOf(key));
      throw new PcFileError('changed-outside', `${database.files.name} was changed meanwhile. Try again.`);
    });
  }
}

/** The other database's records as they are now. `held` is that database, where the caller has opened it to write. */
export function relatedByKey(database: Database, link: Link, held?: Database): RecordsByKey {
  const { theirs } = keyTypes(database, link);
  const index = (other: Database) => {
    const field = other.fields.find(({ name }) => name === link.otherField.name);
    if (field) return new RecordsByKey(other, keyReader(field, other.page, theirs));
    throw new PcFileError('changed-outside', `${other.files.name} was changed meanwhile. Try again.`);
  };
  if (held) return index(held);
  return link.neighbour.derived(JSON.stringify([link.otherField.name, theirs, pivotOf(database)]), index);
}

/** The slots, in the other database, of the records that are related to the one in `slot`. */
export function relatedSlots(database: Database, link: Link, slot: number): number[] {
  return relatedByKey(database, link).slotsOf(ownKeys(database, link)(database.readSlot(slot), 0));
}

/** A key as the other end of the link writes it. */
export function keyForOther(database: Database, { field, other, otherField }: Link, stored: string): string {
  const [own, theirs] = [typeFor(database, field), typeFor(other, otherField)];
  const text = stored.trim();
  const written =
    text && own.kind === theirs.kind && theirs.scale?.write?.(own.scale?.rank(text) ?? Number.NaN);
  return written && 'text' in written && own.fits(text) ? written.text : text;
}
