import type { Database } from '../../../database/database.ts';
import { fileOrder, positionsIn, visitSlots } from '../../../database/scan.ts';
import type { ReadableFile } from '../../../disk/disk.ts';
import { readInto } from '../../../disk/io.ts';
import { PcFileError } from '../../../errors.ts';
import { labelFor } from '../../../format/fields.ts';
import { fieldText } from '../../../format/record.ts';
import type { Job } from '../../../job.ts';
import type { RecordKey } from '../../../records/query/by-key.ts';
import { BLANK_KEY, keyNumbers } from '../../../records/query/key-numbers.ts';
import { at, quoted, trimBlanks } from '../../../text.ts';
import { assertKey } from '../../../types/field-type.ts';
import type { RecordAt } from './row-differences.ts';

/** Rows can come in any order, so up to this size the records are read at once. */
const WHOLE_FILE_BYTES = 32 * 2 ** 20;

/** A database's records, to be found by their key. */
export class KeyedRecords {
  /** The same number for a record here and for a row, if they have one key. */
  readonly numbers: ReturnType<typeof keyNumbers>;
  /** By a key's number. */
  readonly slots: (number | undefined)[] = [];
  /** By the number of a key's shortest spelling, a record that spells it otherwise. */
  readonly #respelt: (number | undefined)[] = [];
  /** By slot, one more such record. */
  readonly #nextRespelt = new Map<number, number>();
  /** For each key that several records have, their slots. */
  readonly repeated = new Map<number, number[]>();
  /** By slot: 1 for a record that has a key. */
  readonly keyed: Uint8Array;
  readonly #positions: Uint32Array;
  #whole?: Uint8Array;

  constructor(
    private readonly database: Database,
    private readonly data: () => ReadableFile,
    readonly key: RecordKey,
  ) {
    for (const field of key.fields) assertKey(field);
    this.numbers = keyNumbers(database, key);
    this.keyed = new Uint8Array(database.contents.inventory.deleted.length);
    this.#positions = positionsIn(database.slots, this.keyed.length);
  }

  #read(position: number, length: number): Uint8Array {
    const bytes = readInto(this.data(), new Uint8Array(Buffer.allocUnsafeSlow(length).buffer), position);
    if (bytes.length === length) return bytes;
    throw new PcFileError('changed-outside', `${this.database.files.data} has become shorter.`);
  }

  async read(job: Job): Promise<void> {
    const { slots, repeated, database } = this;
    const gather = (bytes: Uint8Array, start: number, slot: number) => {
      const key = this.numbers.of(bytes, start);
      if (key === BLANK_KEY) return;
      this.keyed[slot] = 1;
      const first = slots[key];
      if (first === undefined) slots[key] = slot;
      else repeated.get(key)?.push(slot) ?? repeated.set(key, [first, slot]);
      const near = this.numbers.nearLast();
      if (near === key || first !== undefined) return;
      const other = this.#respelt[near];
      if (other !== undefined) this.#nextRespelt.set(slot, other);
      this.#respelt[near] = slot;
    };
    const [live, length] = [fileOrder(database), database.recordLength];
    if (live.length === 0 || this.keyed.length * length > WHOLE_FILE_BYTES)
      return visitSlots(database, live, gather, job, 'Reading the keys');
    const whole = this.#read(0, this.keyed.length * length);
    for (const slot of live) gather(whole, slot * length, slot);
    this.#whole = whole;
  }

  /** The records whose keys nearly match the one that was last numbered. */
  nearLastKey(): number[] {
    const near = this.numbers.nearLast();
    const shortest = this.slots[near];
    const found = shortest === undefined ? [] : [shortest];
    for (let slot = this.#respelt[near]; slot !== undefined; slot = this.#nextRespelt.get(slot))
      found.push(slot);
    return found.sort((a, b) => a - b);
  }

  placeOf(slot: number): number {
    return at(this.#positions, slot) + 1;
  }

  record(slot: number): Uint8Array {
    const { bytes, start } = this.recordAt(slot);
    return bytes.subarray(start, start + this.database.recordLength);
  }

  recordAt(slot: number): RecordAt {
    const length = this.database.recordLength;
    const whole = this.#whole;
    return whole
      ? { bytes: whole, start: slot * length }
      : { bytes: this.#read(slot * length, length), start: 0 };
  }

  /** Such as `NAME "Ann", TOWN "Ely"`. */
  keyInWords(bytes: Uint8Array, start = 0): string {
    return this.key.fields
      .map(
        (field) =>
          `${labelFor(field)} ${quoted(trimBlanks(fieldText(bytes, start, field, this.database.page)))}`,
      )
      .join(', ');
  }
}
