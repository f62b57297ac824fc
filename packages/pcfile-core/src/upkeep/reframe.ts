import { holdsNoData } from '../database/survey.ts';
import { asBuffer } from '../disk/io.ts';
import { DELETED_MARK, END_MARK, RECORD_END } from '../format/record.ts';
import { counted } from '../text.ts';

/** Bytes that a repair cannot keep in the database. */
export interface Salvage {
  what: string;
  bytes: Uint8Array;
}

interface Reframed {
  cause: string;
  /** Whole records, without an end record. */
  records: Uint8Array[];
  salvage: Salvage[];
}

const LINE_FEED = 0x0a;
const MOST_LOST_ENDS = 16;

/** Undoes a copy that put a line feed after each carriage return. */
export function withoutAddedFeeds(bytes: Uint8Array): Uint8Array {
  return bytes.filter((byte, i) => byte !== LINE_FEED || bytes[i - 1] !== RECORD_END);
}

function withEnd(bytes: Uint8Array, start: number, length: number): Uint8Array {
  if (bytes[start + length - 1] === RECORD_END) return bytes.subarray(start, start + length);
  const record = new Uint8Array(length).fill(RECORD_END);
  record.set(bytes.subarray(start, start + length - 1));
  return record;
}

function finish(cause: string, records: Uint8Array[], rest: Uint8Array, salvage: Salvage[] = []) {
  if (!holdsNoData(rest)) salvage.push({ what: 'Bytes after the last whole record', bytes: rest });
  return { cause, records, salvage };
}

/** Reads the file as records that each end in `ending`, or gives up at the first that does not. */
function withEnding(bytes: Uint8Array, length: number, ending: number[], cause: string) {
  const step = length - 1 + ending.length;
  const records: Uint8Array[] = [];
  let start = 0;
  for (; start + step <= bytes.length && bytes[start] !== END_MARK; start += step) {
    if (ending.some((byte, i) => bytes[start + length - 1 + i] !== byte)) {
      if (holdsNoData(bytes.subarray(start))) break;
      return undefined;
    }
    records.push(withEnd(bytes, start, length));
  }
  // With no ending to check, only an end mark in the right place shows that this reading is right.
  const proven = ending.length > 0 || (bytes[start] === END_MARK && !bytes.includes(RECORD_END));
  return records.length > 0 && proven ? finish(cause, records, bytes.subarray(start)) : undefined;
}

/** Keeps every stretch that is framed as a record, and sets aside what lies between. */
function resynchronised(bytes: Uint8Array, length: number): Reframed | undefined {
  const buffer = asBuffer(bytes);
  const framed = (start: number) =>
    buffer.indexOf(RECORD_END, start) === start + length - 1 || bytes[start] === END_MARK;
  /** No CR has moved into this record, and the frames are in step again a few records on. */
  const onlyLostItsEnd = (from: number) => {
    const end = buffer.indexOf(RECORD_END, from);
    const span = end + 1 - from;
    return end >= 0 && span % length === 0 && span <= MOST_LOST_ENDS * length;
  };
  const records: Uint8Array[] = [];
  const salvage: Salvage[] = [];
  let mended = 0;
  let start = 0;
  let kept = 0;
  while (start + length <= bytes.length && bytes[start] !== END_MARK) {
    if (bytes[start + length - 1] === RECORD_END || onlyLostItsEnd(start)) {
      mended += Number(bytes[start + length - 1] !== RECORD_END);
      records.push(withEnd(bytes, start, length));
      start += length;
      kept++;
      continue;
    }
    let next = start;
    do next = buffer.indexOf(RECORD_END, next) + 1 || bytes.length;
    while (next < bytes.length && !framed(next));
    salvage.push({ what: `In place of record ${records.length + 1}`, bytes: bytes.subarray(start, next) });
    // Wiped records hold the places, so that the index still points at the right ones.
    const wiped = withEnd(new Uint8Array(length - 1).fill(DELETED_MARK), 0, length);
    for (let lost = Math.round((next - start) / length); lost > 0; lost--) records.push(wiped);
    start = next;
  }
  // With a header for records half as long, every other one would seem to have lost its end.
  if (salvage.length + mended === 0 || (kept - mended) * length * 2 <= start) return undefined;
  const cause = `Bytes were lost, added or changed in ${counted(salvage.length + mended, 'place')}`;
  return finish(cause, records, bytes.subarray(start), salvage);
}

/** Finds the records in a DTA that does not fit its header; undefined if no reading makes sense. */
export function reframe(bytes: Uint8Array, length: number): Reframed | undefined {
  const copy = 'A copy as text';
  const feeds = `${copy} added a line feed after each carriage return`;
  return (
    withEnding(bytes, length, [RECORD_END, LINE_FEED], feeds) ??
    withEnding(bytes, length, [LINE_FEED], `${copy} turned carriage returns into line feeds`) ??
    withEnding(bytes, length, [RECORD_END, RECORD_END, LINE_FEED], `${copy} doubled the line ends`) ??
    withEnding(bytes, length, [], `${copy} removed the carriage returns`) ??
    (bytes.includes(LINE_FEED)
      ? withEnding(withoutAddedFeeds(bytes), length, [RECORD_END], feeds)
      : undefined) ??
    resynchronised(bytes, length)
  );
}
