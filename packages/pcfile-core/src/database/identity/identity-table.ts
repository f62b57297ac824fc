import type { ReadableFile } from '../../disk/disk.ts';
import { asBuffer, CHUNK_BYTES, readAt, readInto } from '../../disk/io.ts';
import { recordLength, type StoredField } from '../../format/fields.ts';
import { bufferViewer } from '../../format/printable-run.ts';
import { BLANK, DELETED_MARK } from '../../format/record.ts';
import { viewOf } from '../../storage/patch.ts';
import { newerVersion } from '../../storage/versioned-json.ts';
import { type Seal, sealIn } from './seal.ts';
import { textSum } from './text-sum.ts';

const VERSION = 2;
export const IDS_OPENING = Uint8Array.of(...Buffer.from('PCFI'), VERSION, 0, 0, 0);
export const ENTRY_BYTES = 32;
/** Where an entry has, after its id: the sum of all but the record's first byte, that byte, and the sums of its fields. */
const [BODY_SUM, FIRST, SUMS] = [8, 12, 14];
/** Fields beyond these share the sums, in turn. */
export const FIELD_SUMS = 9;

export function entryPosition(slot: number): number {
  return IDS_OPENING.length + slot * ENTRY_BYTES;
}

export interface IdsOutline {
  count: number;
  seal?: Seal;
  /** The file is of a version that ends in a seal, and does not. */
  sealIsLost: boolean;
}

/** What NAME.pcfile-ids has around its entries; undefined if it is not such a file. */
export function outlineOf(file: ReadableFile, path: string): IdsOutline | undefined {
  const opening = asBuffer(readAt(file, 0, IDS_OPENING.length));
  if (opening.length < IDS_OPENING.length || opening.toString('latin1', 0, 4) !== 'PCFI') return undefined;
  if (opening.readUInt32LE(4) > VERSION) throw newerVersion(path);
  const hasSeal = opening.readUInt32LE(4) > 1;
  const found = hasSeal ? sealIn(file) : undefined;
  const count = Math.floor(((found?.position ?? file.size()) - IDS_OPENING.length) / ENTRY_BYTES);
  return { count, seal: found?.seal, sealIsLost: hasSeal && !found };
}

const randomWords = new Uint32Array(4_096);
let wordsUsed = randomWords.length;

/** From 2^52 up. Derived ids lie below, so that the two kinds never meet. */
export function randomId(): number {
  if (wordsUsed === randomWords.length) {
    // The global is loaded on first use, where an import would slow every command's start.
    crypto.getRandomValues(randomWords);
    wordsUsed = 0;
  }
  const high = randomWords[wordsUsed++] ?? 0;
  const low = randomWords[wordsUsed++] ?? 0;
  return 2 ** 52 + (high >>> 12) * 2 ** 32 + low;
}

/** The id of a record that no entry speaks for. It is the same for everyone who reads these files. */
export function derivedId(slot: number, checksum: number): number {
  return (slot + 1) * 2 ** 32 + checksum;
}

/** Without the blanks at either end, so that a field's length and alignment do not count. 0 if it is all blank. */
function fieldTextSum(data: DataView, start: number, end: number): number {
  let from = start;
  while (from < end && data.getUint8(from) === BLANK) from++;
  return textSum(data, from, end);
}

const recordsView = bufferViewer();

/** Entries as the file has them, one for each slot. An id of 0 is none. */
export class IdentityTable {
  readonly count: number;
  readonly #view: DataView;

  constructor(readonly bytes: Uint8Array) {
    this.count = Math.floor(bytes.length / ENTRY_BYTES);
    this.#view = viewOf(bytes);
  }

  static blank(count: number): IdentityTable {
    return new IdentityTable(new Uint8Array(count * ENTRY_BYTES));
  }

  /** Describes the first `count` records of a DTA, as yet without ids. */
  static of(data: ReadableFile, count: number, fields: readonly StoredField[]): IdentityTable {
    const [table, length] = [IdentityTable.blank(count), recordLength(fields)];
    const buffer = new Uint8Array(Math.min(count, Math.ceil(CHUNK_BYTES / length)) * length);
    for (let slot = 0; slot < count; slot += buffer.length / length) {
      readInto(data, buffer, slot * length);
      table.describe(slot, buffer.subarray(0, (count - slot) * length), fields);
    }
    return table;
  }

  id(slot: number): number {
    const id = this.#view.getFloat64(slot * ENTRY_BYTES, true);
    return Number.isSafeInteger(id) && id > 0 ? id : 0;
  }

  setId(slot: number, id: number): void {
    this.#view.setFloat64(slot * ENTRY_BYTES, id, true);
  }

  ids(): Set<number> {
    return new Set(Array.from({ length: this.count }, (_, slot) => this.id(slot)));
  }

  slotOf(id: number): number | undefined {
    for (let slot = 0; slot < this.count; slot++) if (this.id(slot) === id) return slot;
    return undefined;
  }

  entry(slot: number): Uint8Array {
    return this.bytes.subarray(slot * ENTRY_BYTES, (slot + 1) * ENTRY_BYTES);
  }

  /** Deleting a record and undeleting it leave this as it is. */
  bodySum(slot: number): number {
    return this.#view.getUint32(slot * ENTRY_BYTES + BODY_SUM, true);
  }

  /** Of all the record's bytes. */
  checksum(slot: number): number {
    return (this.bodySum(slot) ^ this.#view.getUint8(slot * ENTRY_BYTES + FIRST)) >>> 0;
  }

  /** The same for equal records, and all but never for others. */
  content(slot: number): number {
    return this.bodySum(slot) * 256 + this.#view.getUint8(slot * ENTRY_BYTES + FIRST);
  }

  isDeleted(slot: number): boolean {
    return this.bytes[slot * ENTRY_BYTES + FIRST] === DELETED_MARK;
  }

  /** 0 where the fields are blank. */
  fieldSum(slot: number, sum: number): number {
    return this.#view.getUint16(slot * ENTRY_BYTES + SUMS + sum * 2, true);
  }

  describes(slot: number, record: Uint8Array): boolean {
    const { buffer, byteOffset, length } = record;
    const sum = textSum(recordsView(buffer), byteOffset + 1, byteOffset + length) >>> 0;
    return this.content(slot) === sum * 256 + (record[0] ?? 0);
  }

  /** Describes whole records that lie together, from `first` on. Their entries must be blank but for the ids. */
  describe(first: number, records: Uint8Array, fields: readonly StoredField[]): void {
    const [view, data, length] = [this.#view, viewOf(records), recordLength(fields)];
    for (let start = 0, entry = first * ENTRY_BYTES; start + length <= records.length; start += length) {
      view.setInt32(entry + BODY_SUM, textSum(data, start + 1, start + length), true);
      view.setUint8(entry + FIRST, data.getUint8(start));
      for (let i = 0; i < fields.length; i++) {
        const field = fields[i] as StoredField;
        const hash = fieldTextSum(data, start + field.offset, start + field.offset + field.length);
        if (hash === 0) continue;
        const position = entry + SUMS + (i % FIELD_SUMS) * 2;
        const mixed = Math.imul(hash + view.getUint16(position, true), 0x9e3779b1) >>> 16;
        view.setUint16(position, mixed || 1, true);
      }
      entry += ENTRY_BYTES;
    }
  }
}
