import type { Database } from '../../../database/database.ts';
import { fileOrder, positionsIn, visitSlots } from '../../../database/scan.ts';
import type { ReadableFile } from '../../../disk/disk.ts';
import { readAt } from '../../../disk/io.ts';
import { PcFileError } from '../../../errors.ts';
import { isNote } from '../../../format/note.ts';
import { fieldText } from '../../../format/record.ts';
import type { Job } from '../../../job.ts';
import { type RecordKey, recordKey } from '../../../records/by-key.ts';
import { at, quoted, trimBlanks } from '../../../text.ts';
import type { RecordAt } from './row-differences.ts';

/** Read at once while the rows come in the records' order. */
const AHEAD_BYTES = 2 ** 18;

/** A database's records, to be found by their key. */
export class KeyedRecords {
  readonly key: RecordKey;
  readonly slots = new Map<string, number>();
  /** For each key that several records have, their slots. */
  readonly repeated = new Map<string, number[]>();
  /** By slot: 1 for a record that has a key. */
  readonly keyed: Uint8Array;
  readonly #positions: Uint32Array;
  #window: Uint8Array = new Uint8Array();
  #first = 0;
  #last = -1;
  #inOrder = 0;

  constructor(
    private readonly database: Database,
    private readonly data: () => ReadableFile,
    names: readonly string[],
  ) {
    this.key = recordKey(database, names);
    const note = this.key.fields.find(isNote);
    if (note) throw new PcFileError('bad-value', `${note.name} is a note, and cannot be a key.`);
    this.keyed = new Uint8Array(database.contents.survey.deleted.length);
    this.#positions = positionsIn(database.slots, this.keyed.length);
  }

  read(job: Job): Promise<void> {
    const { slots, repeated, database } = this;
    const gather = (bytes: Uint8Array, start: number, slot: number) => {
      const key = this.key.inRecord(bytes, start);
      if (key === undefined) return;
      this.keyed[slot] = 1;
      const first = slots.get(key);
      if (first === undefined) slots.set(key, slot);
      else repeated.get(key)?.push(slot) ?? repeated.set(key, [first, slot]);
    };
    return visitSlots(database, fileOrder(database), gather, job, 'Reading the keys');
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
    this.#inOrder = slot > this.#last && slot - this.#last < 16 ? this.#inOrder + 1 : 0;
    this.#last = slot;
    if (slot < this.#first || (slot - this.#first + 1) * length > this.#window.length) {
      const count = this.#inOrder > 2 ? Math.ceil(AHEAD_BYTES / length) : 1;
      const { buffer, byteOffset, byteLength } = readAt(this.data(), slot * length, count * length);
      if (byteLength < length)
        throw new PcFileError('changed-outside', `${this.database.files.data} has become shorter.`);
      [this.#window, this.#first] = [new Uint8Array(buffer, byteOffset, byteLength), slot];
    }
    return { bytes: this.#window, start: (slot - this.#first) * length };
  }

  /** Such as `NAME "Ann", TOWN "Ely"`. */
  keyInWords(bytes: Uint8Array, start = 0): string {
    return this.key.fields
      .map(
        (field) => `${field.name} ${quoted(trimBlanks(fieldText(bytes, start, field, this.database.page)))}`,
      )
      .join(', ');
  }
}
