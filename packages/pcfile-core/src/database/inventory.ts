import type { ReadableFile } from '../disk/disk.ts';
import { CHUNK_BYTES, chunksOf, readAt, readInto } from '../disk/io.ts';
import { BLANK, DELETED_MARK, END_MARK, RECORD_END } from '../format/record.ts';
import { isPadding } from '../format/record-index.ts';

/** What one pass over the DTA finds. A slot is a record's place in the file, counted from 0. */
export interface Inventory {
  size: number;
  /** A flag for each slot before the end. */
  deleted: Uint8Array;
  ended: boolean;
  /** Bytes of an unfinished record where the end mark should be. */
  tornBytes: number;
  /** Slots whose last byte is not a carriage return. */
  unterminated: number[];
  /** Slots behind the end mark that look like whole records. */
  hidden: number[];
  /** The first slot from which the file does not fit the header. */
  misfitAt?: number;
}

export const EMPTY_INVENTORY: Inventory = {
  size: 0,
  deleted: new Uint8Array(),
  ended: true,
  tornBytes: 0,
  unterminated: [],
  hidden: [],
};

/** Whether these bytes are only marks, blanks and padding. */
export function holdsNoData(bytes: Uint8Array): boolean {
  const filler = [BLANK, END_MARK, DELETED_MARK, RECORD_END, 0x0a, 0x1a, 0];
  return bytes.every((byte) => filler.includes(byte));
}

function onlyPaddingFrom(file: ReadableFile, position: number): boolean {
  for (const chunk of chunksOf(file, position)) if (!isPadding(chunk)) return false;
  return true;
}

/** A header for records two or three times too long still finds a CR at the end of each. */
function holdsShorterRecords(file: ReadableFile, length: number, slots: number): boolean {
  const sample = readAt(file, 0, Math.min(slots, 8) * length);
  const shorter = sample.indexOf(RECORD_END) + 1;
  if (slots < 2 || shorter < 2 || shorter >= length || length % shorter !== 0) return false;
  return sample.every((byte, i) => (byte === RECORD_END) === (i % shorter === shorter - 1));
}

export function takeInventory(file: ReadableFile, length: number): Inventory {
  const size = file.size();
  const whole = Math.floor(size / length);
  const deleted = new Uint8Array(whole);
  const buffer = new Uint8Array(Math.min(whole, Math.ceil(CHUNK_BYTES / length)) * length);
  const unterminated: number[] = [];
  const hidden: number[] = [];
  let slots = -1;
  for (let slot = 0; slot < whole; ) {
    readInto(file, buffer, slot * length);
    for (let start = 0; start < buffer.length && slot < whole; start += length, slot++) {
      const first = buffer[start];
      const terminated = buffer[start + length - 1] === RECORD_END;
      if (slots >= 0) {
        const whole = terminated && first !== END_MARK && first !== DELETED_MARK;
        if (whole && !holdsNoData(buffer.subarray(start, start + length))) hidden.push(slot);
      } else if (first === END_MARK) slots = slot;
      else if (first === DELETED_MARK) {
        deleted[slot] = 1;
        if (!terminated && buffer[start + length - 1] !== DELETED_MARK) unterminated.push(slot);
      } else if (!terminated) {
        if ((first === 0 || first === 0x1a) && onlyPaddingFrom(file, slot * length)) slots = slot;
        else unterminated.push(slot);
        if (slots >= 0) slot = whole;
      }
    }
  }
  if (slots < 0) slots = whole;
  const ended = size === 0 || readAt(file, slots * length, 1)[0] === END_MARK;
  let tornBytes = 0;
  if (!ended) {
    // A record that was cut off and then padded out fills a slot, but is torn all the same.
    if (slots > 1 && unterminated.at(-1) === slots - 1 && unterminated.at(-2) !== slots - 2) {
      unterminated.pop();
      slots--;
    }
    const rest = size - slots * length;
    const junk = rest <= 3 && holdsNoData(readAt(file, slots * length, rest));
    if (!junk && !onlyPaddingFrom(file, slots * length)) tornBytes = rest;
  }

  const run = unterminated.find((slot, i) => unterminated[i + 1] === slot + 1);
  let misfitAt = run ?? (unterminated.length * 2 >= slots ? unterminated[0] : undefined);
  const feedAdded = tornBytes > 0 && readAt(file, slots * length, 1)[0] === 0x0a;
  if (feedAdded) misfitAt ??= slots;
  // A shift can bring a backslash from inside a record to where it passes for the end mark.
  const falseEnd =
    ended && unterminated.at(-1) === slots - 1 && !holdsNoData(readAt(file, slots * length, 2 * length));
  if (falseEnd) misfitAt ??= slots - 1;
  if ((slots === 0 && tornBytes > 0) || holdsShorterRecords(file, length, slots)) misfitAt = 0;
  return { size, deleted: deleted.slice(0, slots), ended, tornBytes, unterminated, hidden, misfitAt };
}
