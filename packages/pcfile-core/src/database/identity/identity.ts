import { CHUNK_BYTES, readAt, using } from '../../disk/io.ts';
import { PcFileError } from '../../errors.ts';
import type { FileOpener } from '../../storage/file-views.ts';
import type { Contents } from '../contents.ts';
import { passingWindow } from '../log/windowed.ts';
import { matchIdentities } from './identity-match.ts';
import {
  derivedId,
  ENTRY_BYTES,
  entryPosition,
  IdentityTable,
  type IdsOutline,
  outlineOf,
} from './identity-table.ts';
import type { Seal } from './seal.ts';

/** After this many looks at single entries, it is cheaper to read them all. */
export const SINGLE_LOOKS = 64;

/** The records' ids, for one state of the files. Nothing is read until it is asked for. */
export class Identities {
  #outline?: { value: IdsOutline | undefined };
  #stored?: IdentityTable;
  #current?: IdentityTable;
  #looks = 0;
  #entryLooks = 0;
  /** By slot: 1 where the stored entry has been found to fit its record. */
  #confirmed?: Uint8Array;

  constructor(
    private readonly open: FileOpener,
    private readonly contents: Contents,
    private readonly path: string,
  ) {}

  get slotCount(): number {
    return this.contents.inventory.deleted.length;
  }

  #outlined(): IdsOutline | undefined {
    if (!this.#outline) {
      const file = this.open('ids');
      this.#outline = { value: file && using(file, () => outlineOf(file, this.path)) };
    }
    return this.#outline.value;
  }

  /** Undefined when the file is missing, or is not one of ours. */
  get storedCount(): number | undefined {
    return this.#outlined()?.count;
  }

  get seal(): Seal | undefined {
    return this.#outlined()?.seal;
  }

  get sealIsLost(): boolean {
    return Boolean(this.#outlined()?.sealIsLost);
  }

  /** The file's entry for one slot, as a table of its own. */
  storedEntry(slot: number): IdentityTable | undefined {
    if (slot >= (this.storedCount ?? 0)) return undefined;
    const all = this.#entryLooks++ < SINGLE_LOOKS ? this.#stored : this.stored;
    return new IdentityTable(all?.entry(slot) ?? this.#read('ids', entryPosition(slot), ENTRY_BYTES));
  }

  /** The same for the record that is there now, without an id. `known` is its bytes, if they are at hand. */
  entryNow(slot: number, known?: Uint8Array): IdentityTable {
    const { recordLength: length, fields } = this.contents;
    const one = IdentityTable.blank(1);
    one.describe(0, known ?? this.#read('data', slot * length, length), fields);
    return one;
  }

  #read(role: 'ids' | 'data', position: number, length: number): Uint8Array {
    const file = this.open(role);
    const bytes = file && using(file, () => readAt(file, position, length));
    if (bytes?.length === length) return bytes;
    throw new PcFileError(
      'changed-outside',
      `${this.path} or its records have just been changed. Try again.`,
    );
  }

  /** The file's entries, which need not fit the records. */
  get stored(): IdentityTable | undefined {
    const count = this.storedCount;
    if (count !== undefined)
      this.#stored ??= new IdentityTable(this.#read('ids', entryPosition(0), count * ENTRY_BYTES));
    return this.#stored;
  }

  /** The entries that fit the records as they are. This reads every record. */
  get current(): IdentityTable {
    if (this.#current) return this.#current;
    const { fields } = this.contents;
    const data = this.open('data');
    const now = data
      ? using(data, () => IdentityTable.of(data, this.slotCount, fields))
      : IdentityTable.blank(0);
    this.#current = matchIdentities(this.stored, now, fields, this.contents.settings);
    return this.#current;
  }

  /** The same, but only if something has called for it already. */
  get matched(): IdentityTable | undefined {
    return this.#current;
  }

  /** Nothing that has been read so far speaks against the file. */
  get seemsRight(): boolean {
    return !this.#current && this.storedCount === this.slotCount;
  }

  #storedId(slot: number, record: Uint8Array): number {
    const all = this.#looks++ < SINGLE_LOOKS ? this.#stored : this.stored;
    const table = all ?? new IdentityTable(this.#read('ids', entryPosition(slot), ENTRY_BYTES));
    return table.describes(all ? slot : 0, record) ? table.id(all ? slot : 0) : 0;
  }

  /** Entries that are right for these slots, in order. While the file's fit them, no other record is looked at. */
  tableFor(slots: Uint32Array): IdentityTable {
    const stored = this.seemsRight ? this.stored : undefined;
    const data = stored && this.open('data');
    if (!stored || !data) return this.current;
    const { recordLength: length } = this.contents;
    const read = passingWindow(data, slots.length * 32 > this.slotCount ? CHUNK_BYTES : 0);
    const fits = (slot: number) => stored.id(slot) > 0 && stored.describes(slot, read(slot * length, length));
    if (!using(data, () => slots.every(fits))) return this.current;
    this.#confirmed ??= new Uint8Array(this.slotCount);
    for (const slot of slots) this.#confirmed[slot] = 1;
    return stored;
  }

  /** A slot's id, if that takes no look at its record. */
  knownId(slot: number): number | undefined {
    return (this.#current ?? (this.#confirmed?.[slot] ? this.#stored : undefined))?.id(slot);
  }

  /** `known` is the slot's bytes, if they are at hand. */
  idOf(slot: number, known?: Uint8Array): number {
    if (!Number.isInteger(slot) || slot < 0 || slot >= this.slotCount)
      throw new PcFileError('not-found', `There is no record in slot ${slot}.`);
    if (this.#current) return this.#current.id(slot);
    const { recordLength: length } = this.contents;
    const record = known ?? this.#read('data', slot * length, length);
    if (this.storedCount !== undefined)
      return (this.seemsRight && this.#storedId(slot, record)) || this.current.id(slot);
    return derivedId(slot, this.entryNow(slot, record).checksum(0));
  }

  /** A deleted record has a slot too, until a pack or a new record takes it. */
  slotOf(id: number, likely?: number): number | undefined {
    const holds = (slot?: number) => slot !== undefined && slot < this.slotCount && this.idOf(slot) === id;
    if (holds(likely)) return likely;
    const listed = this.seemsRight ? this.stored?.slotOf(id) : undefined;
    return holds(listed) ? listed : this.current.slotOf(id);
  }
}
