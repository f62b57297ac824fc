import type { StoredField } from './fields.ts';
import { BLANK, DELETED_MARK, END_MARK } from './record.ts';

/** PC-File III before 3.0 wrote record numbers as four ASCII digits. */
type IndexForm = 'binary' | 'ascii';

export interface IndexReading {
  form: IndexForm;
  /** Every slot of the DTA exactly once, counted from 0. */
  order: Uint32Array;
  /** Entries that point at no record. */
  wild: number;
  repeated: number;
  /** Records that no entry points at; they come last in `order`. */
  missing: number;
  /** The file's entries are `order`, one for one, so a single entry can be rewritten in place. */
  exact: boolean;
}

export function entryLength(fieldCount: number, form: IndexForm = 'binary'): number {
  return fieldCount * 2 + (form === 'binary' ? 2 : 4);
}

function asciiPointer(bytes: Uint8Array, from: number): number {
  let pointer = 0;
  for (let i = from; i < from + 4; i++) {
    const digit = bytes[i] === BLANK ? 0 : (bytes[i] ?? 0) - 0x30;
    if (digit < 0 || digit > 9) return 0;
    pointer = pointer * 10 + digit;
  }
  return pointer;
}

/** The 1-based record number of the entry at `start`. */
function entryPointer(bytes: Uint8Array, start: number, fieldCount: number, form: IndexForm): number {
  const from = start + fieldCount * 2;
  if (form === 'ascii') return asciiPointer(bytes, from);
  return (bytes[from] ?? 0) | ((bytes[from + 1] ?? 0) << 8);
}

function readAs(form: IndexForm, bytes: Uint8Array, fieldCount: number, deleted: Uint8Array): IndexReading {
  const slots = deleted.length;
  const length = entryLength(fieldCount, form);
  const order = new Uint32Array(slots);
  const seen = new Uint8Array(slots);
  let placed = 0;
  let wild = 0;
  let repeated = 0;
  let blanked = 0;
  for (let start = 0; start + length <= bytes.length && bytes[start] !== END_MARK; start += length) {
    const slot = entryPointer(bytes, start, fieldCount, form) - 1;
    if (slot >= 0 && slot < slots && !seen[slot]) {
      seen[slot] = 1;
      order[placed++] = slot;
    } else if (bytes[start] === DELETED_MARK) {
      // PC-File III wipes a deleted record with slashes, so its entry may have lost its number too.
      blanked++;
    } else if (placed === slots && isPadding(bytes, start)) break;
    else if (slot >= 0 && slot < slots) repeated++;
    else wild++;
  }
  const exact = placed === slots && wild + repeated + blanked === 0;
  let missing = 0;
  for (let slot = 0; placed < slots; slot++) {
    if (seen[slot]) continue;
    order[placed++] = slot;
    if (!deleted[slot] || blanked-- <= 0) missing++;
  }
  return { form, order, wild, repeated, missing, exact };
}

/** DOS programs filled the last 128-byte block with NUL or Ctrl+Z. */
export function isPadding(bytes: Uint8Array, from = 0): boolean {
  for (let i = from; i < bytes.length; i++) if (bytes[i] !== 0 && bytes[i] !== 0x1a) return false;
  return true;
}

/** Reads an index in whichever form accounts for more records. `deleted` has a flag per slot. */
export function parseIndex(bytes: Uint8Array, fieldCount: number, deleted: Uint8Array): IndexReading {
  const binary = readAs('binary', bytes, fieldCount, deleted);
  if (binary.exact) return binary;
  const ascii = readAs('ascii', bytes, fieldCount, deleted);
  return ascii.missing < binary.missing ? ascii : binary;
}

/** Writes the entry of the record that begins at `start` in `records`. */
export function writeEntry(
  target: Uint8Array,
  position: number,
  records: Uint8Array,
  start: number,
  fields: readonly StoredField[],
  slot: number,
): void {
  let next = position;
  // In the hottest loops an index is much cheaper to compile than an iterator.
  for (let i = 0; i < fields.length; i++) {
    const { offset, length } = fields[i] as StoredField;
    target[next++] = records[start + offset] ?? BLANK;
    target[next++] = length > 1 ? (records[start + offset + 1] ?? BLANK) : BLANK;
  }
  target[next] = (slot + 1) & 0xff;
  target[next + 1] = (slot + 1) >> 8;
}

/** Room for `entries` entries, followed by the entry that ends an index. */
export function emptyIndex(entries: number, fieldCount: number): Uint8Array {
  const length = entryLength(fieldCount);
  return new Uint8Array((entries + 1) * length).fill(END_MARK, entries * length);
}

/** The key that a stored index has for each slot that it points at. */
export function storedKeys(bytes: Uint8Array, fieldCount: number, form: IndexForm): Map<number, Uint8Array> {
  const length = entryLength(fieldCount, form);
  const keys = new Map<number, Uint8Array>();
  for (let start = 0; start + length <= bytes.length && bytes[start] !== END_MARK; start += length) {
    const slot = entryPointer(bytes, start, fieldCount, form) - 1;
    if (!keys.has(slot)) keys.set(slot, bytes.subarray(start, start + fieldCount * 2));
  }
  return keys;
}
