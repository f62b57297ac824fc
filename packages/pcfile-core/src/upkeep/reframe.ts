import type { ReadableFile } from '../disk/disk.ts';
import { DELETED_MARK, END_MARK, RECORD_END } from '../format/record.ts';
import { counted } from '../text.ts';
import { FileBytes } from './file-bytes.ts';

/** Bytes that a repair cannot keep in the database. */
export interface Salvage {
  what: string;
  bytes: Uint8Array;
}

interface Reframed {
  cause: string;
  /** Where each whole record begins. `WIPED` holds the place of a lost one. */
  starts: number[];
  /** The record that begins there, without its line end. It is valid only until the next call. */
  recordAt(start: number): Uint8Array;
  salvage: Salvage[];
}

const LINE_FEED = 0x0a;
const MOST_LOST_ENDS = 16;
const WIPED = -1;

/** Undoes a copy that put a line feed after each carriage return. */
export function withoutAddedFeeds(bytes: Uint8Array): Uint8Array {
  const kept = new Uint8Array(bytes.length);
  let length = 0;
  for (let i = 0; i < bytes.length; i++)
    if (bytes[i] !== LINE_FEED || bytes[i - 1] !== RECORD_END) kept[length++] = bytes[i] ?? 0;
  return kept.subarray(0, length);
}

function finish(
  bytes: FileBytes,
  length: number,
  cause: string,
  starts: number[],
  rest: number,
  salvage: Salvage[] = [],
): Reframed {
  if (!bytes.holdsNoDataFrom(rest))
    salvage.push({ what: 'Bytes after the last whole record', bytes: bytes.copy(rest) });
  const wiped = new Uint8Array(length - 1).fill(DELETED_MARK);
  return {
    cause,
    starts,
    salvage,
    recordAt: (start) => (start === WIPED ? wiped : bytes.view(start, length - 1)),
  };
}

/** Reads the file as records that each end in `ending`, or gives up at the first that does not. */
function withEnding(bytes: FileBytes, length: number, ending: number[], cause: string) {
  const step = length - 1 + ending.length;
  const starts: number[] = [];
  let start = 0;
  for (; start + step <= bytes.length && bytes.at(start) !== END_MARK; start += step) {
    if (ending.some((byte, i) => bytes.at(start + length - 1 + i) !== byte)) {
      if (bytes.holdsNoDataFrom(start)) break;
      return undefined;
    }
    starts.push(start);
  }
  // With no ending to check, only an end mark in the right place shows that this reading is right.
  const proven = ending.length > 0 || (bytes.at(start) === END_MARK && bytes.indexOf(RECORD_END) < 0);
  return starts.length > 0 && proven ? finish(bytes, length, cause, starts, start) : undefined;
}

/** For a copy that added line feeds also after carriage returns inside the records. */
function withInnerFeeds(bytes: FileBytes, length: number, cause: string): Reframed | undefined {
  if (bytes.indexOf(LINE_FEED) < 0) return undefined;
  const cleaned = (start: number) => withoutAddedFeeds(bytes.view(start, 2 * length));
  const starts: number[] = [];
  let start = 0;
  while (bytes.at(start) !== END_MARK && cleaned(start).length >= length) {
    if (cleaned(start)[length - 1] !== RECORD_END) {
      if (bytes.holdsNoDataFrom(start)) break;
      return undefined;
    }
    starts.push(start);
    const raw = bytes.view(start, 2 * length);
    let taken = 0;
    for (let kept = 0; kept < length; kept++)
      taken += raw[taken] === RECORD_END && raw[taken + 1] === LINE_FEED ? 2 : 1;
    start += taken;
  }
  if (starts.length === 0) return undefined;
  return {
    ...finish(bytes, length, cause, starts, start),
    recordAt: (from) => cleaned(from).subarray(0, length - 1),
  };
}

/** Keeps every stretch that is framed as a record, and sets aside what lies between. */
function resynchronised(bytes: FileBytes, length: number): Reframed | undefined {
  const framed = (start: number) =>
    bytes.indexOf(RECORD_END, start) === start + length - 1 || bytes.at(start) === END_MARK;
  /** No CR has moved into this record, and the frames are in step again a few records on. */
  const onlyLostItsEnd = (from: number) => {
    const end = bytes.indexOf(RECORD_END, from);
    const span = end + 1 - from;
    return end >= 0 && span % length === 0 && span <= MOST_LOST_ENDS * length;
  };
  const starts: number[] = [];
  const salvage: Salvage[] = [];
  let mended = 0;
  let start = 0;
  let kept = 0;
  while (start + length <= bytes.length && bytes.at(start) !== END_MARK) {
    if (bytes.at(start + length - 1) === RECORD_END || onlyLostItsEnd(start)) {
      mended += Number(bytes.at(start + length - 1) !== RECORD_END);
      starts.push(start);
      start += length;
      kept++;
      continue;
    }
    let next = start;
    do next = bytes.indexOf(RECORD_END, next) + 1 || bytes.length;
    while (next < bytes.length && !framed(next));
    salvage.push({ what: `In place of record ${starts.length + 1}`, bytes: bytes.copy(start, next) });
    // Wiped records hold the places, so that the index still points at the right ones.
    for (let lost = Math.round((next - start) / length); lost > 0; lost--) starts.push(WIPED);
    start = next;
  }
  // With a header for records half as long, every other one would seem to have lost its end.
  if (salvage.length + mended === 0 || (kept - mended) * length * 2 <= start) return undefined;
  const cause = `Bytes were lost, added or changed in ${counted(salvage.length + mended, 'place')}`;
  return finish(bytes, length, cause, starts, start, salvage);
}

/** Finds the records in a DTA that does not fit its header; undefined if no reading makes sense. */
export function reframe(file: ReadableFile, length: number): Reframed | undefined {
  const bytes = new FileBytes(file);
  const copy = 'A copy as text';
  const feeds = `${copy} added a line feed after each carriage return`;
  return (
    withEnding(bytes, length, [RECORD_END, LINE_FEED], feeds) ??
    withEnding(bytes, length, [LINE_FEED], `${copy} turned carriage returns into line feeds`) ??
    withEnding(bytes, length, [RECORD_END, RECORD_END, LINE_FEED], `${copy} doubled the line ends`) ??
    withEnding(bytes, length, [], `${copy} removed the carriage returns`) ??
    withInnerFeeds(bytes, length, feeds) ??
    resynchronised(bytes, length)
  );
}
