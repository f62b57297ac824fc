import type { Database } from '../../database/database.ts';
import { BLANK, fieldText } from '../../format/record.ts';
import { TEXT } from '../../types/text.ts';
import type { RecordKey } from './by-key.ts';
import { DistinctBytes } from './distinct-bytes.ts';
import { shortestSpelling, spellingCounts, sureKey } from './key-spelling.ts';

const PLUS = 0x2b;
const [ZERO, NINE, SMALL_A, SMALL_Z, TILDE] = [0x30, 0x39, 0x61, 0x7a, 0x7e];
/** Begins a key that is given by its number among the unusual ones. */
const UNUSUAL = 0xff;
const UNUSUAL_BYTES = 5;

/** Each writes the key of the usual spelling as its type would give it, and says whether it was that. */
type Shortcut = (
  bytes: Uint8Array,
  from: number,
  to: number,
  target: Uint8Array,
  position: number,
) => boolean;

const asciiText: Shortcut = (bytes, from, to, target, position) => {
  for (let i = from; i < to; i++) {
    const byte = bytes[i] as number;
    if (byte < BLANK || byte > TILDE || (byte === BLANK && bytes[i + 1] === BLANK)) return false;
    target[position + i - from] = byte >= SMALL_A && byte <= SMALL_Z ? byte - 0x20 : byte;
  }
  return true;
};

const digits: Shortcut = (bytes, from, to, target, position) => {
  for (let i = from; i < to; i++) {
    const byte = bytes[i] as number;
    if (byte < ZERO || byte > NINE) return false;
    target[position + i - from] = byte;
  }
  return true;
};

const wholeNumber: Shortcut = (bytes, from, to, target, position) =>
  bytes[from] !== ZERO && digits(bytes, from, to, target, position);

export const BLANK_KEY = -1;

/**
 * Numbers the keys of records from 0, in the order in which it meets them. Keys are equal as
 * `recordKey` has it, but no string is made of the usual ones.
 */
export function keyNumbers(database: Database, { typed }: RecordKey) {
  let width = 0;
  const parts = typed.map(({ field, type }) => {
    const spelt = spellingCounts(type);
    const ofNumber = spelt ? digits : wholeNumber;
    const shortcut = type.key === TEXT.key ? asciiText : type.plainNumber ? ofNumber : undefined;
    const [position, room] = [width, Math.max(field.length, UNUSUAL_BYTES)];
    width += room;
    return { field, type, shortcut, spelt, position, room };
  });
  const [distinct, unusual] = [new DistinctBytes(width), new Map<string, number>()];
  const key = new Uint8Array(width);
  const write = (text: string, position: number, room: number) => {
    key.fill(0, position, position + room);
    if (text.length <= room && /^[ -~]*$/.test(text)) {
      for (let i = 0; i < text.length; i++) key[position + i] = text.charCodeAt(i);
      return;
    }
    if (!unusual.has(text)) unusual.set(text, unusual.size);
    key[position] = UNUSUAL;
    new DataView(key.buffer).setUint32(position + 1, unusual.get(text) ?? 0);
  };
  let last = BLANK_KEY;
  const of = (bytes: Uint8Array, start: number): number => {
    for (let i = 0; i < width; i++) key[i] = 0;
    let blank = true;
    for (const { field, type, shortcut, position, room } of parts) {
      let from = start + field.offset;
      let to = from + field.length;
      while (to > from && bytes[to - 1] === BLANK) to--;
      while (from < to && bytes[from] === BLANK) from++;
      if (from === to) continue;
      if (!shortcut?.(bytes, from, to, key, position))
        write(sureKey(fieldText(bytes, start, field, database.page), type), position, room);
      if (key[position] !== 0) blank = false;
    }
    last = blank ? BLANK_KEY : distinct.numberOf(key, 0);
    return last;
  };
  /** Respells one part of the key as `shortestSpelling` does, and says whether it may have changed. */
  const shorten = (position: number, room: number): boolean => {
    let [end, onlyDigits] = [position, true];
    for (; end < position + room && key[end] !== 0; end++) {
      const byte = key[end] as number;
      if (byte < PLUS || byte > NINE) return false;
      if (byte < ZERO) onlyDigits = false;
    }
    if (!onlyDigits) {
      write(shortestSpelling(String.fromCharCode(...key.subarray(position, end))), position, room);
      return true;
    }
    let from = position;
    while (from < end - 1 && key[from] === ZERO) from++;
    if (from === position) return false;
    for (let i = position; i < end; i++) key[i] = from < end ? (key[from++] as number) : 0;
    return true;
  };
  /** The number of the last key's shortest spelling, which it shares with the keys that nearly match it. */
  const nearLast = (): number => {
    let changed = false;
    for (const { spelt, position, room } of parts) if (spelt && shorten(position, room)) changed = true;
    if (changed) last = distinct.numberOf(key, 0);
    return last;
  };
  return { of, nearLast };
}
