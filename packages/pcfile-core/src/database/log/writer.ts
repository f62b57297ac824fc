import { CHUNK_BYTES } from '../../disk/io.ts';
import { type FilePatch, type Range, type Tail, viewOf, type Write } from '../../storage/patch.ts';
import {
  ACTION,
  ACTIONS,
  BODY,
  bucketOf,
  EARLIER,
  ENTRY,
  type EntryFacts,
  emptyHead,
  encodeHead,
  HEAD_BYTES,
  type Head,
  isDeletion,
  jsonBlock,
  Kind,
  LINK_BYTES,
  RECORD,
  type RecordToLog,
  type StoredEntry,
  sealed,
} from './format.ts';
import type { Layout } from './layouts.ts';
import type { LogReader } from './reader.ts';
import { recordBlocks } from './record-blocks.ts';

/** A table takes this many links for each bucket, and the next table is that many times larger. So a search reads a few links in a few tables. */
const LOAD = 4;
const [LEAST_BUCKETS, MOST_BUCKETS] = [64, 2 ** 18];
/** Links count from their table in 32 bits. */
const MOST_TABLE_SPAN = 2 ** 30;
/** For more links than this, it is cheaper to write a table's buckets whole. */
const SINGLE_BUCKETS = 16;
/** An entry with more values than this is made again as it is written, since it can be as large as the DTA. */
const MOST_HELD_BYTES = 2 ** 23;

interface Table {
  start: number;
  buckets: number;
  /** All the buckets, once they are at hand. */
  all?: DataView;
}

/** Works out the patch that adds entries to a log, or without `reader` makes a new one. */
export class LogWriter {
  readonly #head: Head;
  readonly #start: number;
  readonly #added: Uint8Array[] = [];
  /** Buckets of the file's latest table, by position. */
  readonly #inPlace = new Map<number, Buffer>();
  #table?: Table;
  #tail?: Tail;

  constructor(private readonly reader?: LogReader) {
    const head = reader?.head;
    this.#table = head?.table ? reader?.tableAt(head.table) : undefined;
    const usable = head && (this.#table || !head.table);
    // What is damaged stays as it is, and the new entries follow it.
    this.#head = usable ? { ...head } : emptyHead(Math.max(HEAD_BYTES, reader?.size ?? 0), Boolean(reader));
    this.#start = this.#head.end;
  }

  #reserve(length: number): number {
    this.#head.end += length;
    return this.#head.end - length;
  }

  #append(bytes: Uint8Array): number {
    this.#added.push(bytes);
    return this.#reserve(bytes.length);
  }

  get hasLayouts(): boolean {
    return this.#head.layouts > 0;
  }

  setLayouts(layouts: readonly Layout[]): void {
    this.#head.layouts = this.#append(jsonBlock(Kind.layouts, layouts));
  }

  #tableFor(links: number): Table {
    const [head, old] = [this.#head, this.#table];
    if (old && head.links + links <= old.buckets * LOAD && head.end - head.table < MOST_TABLE_SPAN) {
      if (!old.all && this.reader && links > SINGLE_BUCKETS) {
        const all = Buffer.from(this.reader.read(old.start, old.buckets * 4));
        for (const [position, bytes] of this.#inPlace) all.set(bytes, position - old.start);
        this.#inPlace.clear();
        this.#inPlace.set(old.start, all);
        old.all = viewOf(all);
      }
      return old;
    }
    const wanted = Math.max(LEAST_BUCKETS, (old?.buckets ?? 0) * LOAD, 2 ** Math.ceil(Math.log2(links / 2)));
    const buckets = Math.min(MOST_BUCKETS, wanted);
    const all = new Uint8Array(buckets * 4);
    head.table = this.#append(jsonBlock(Kind.table, { previous: head.table, buckets }));
    head.links = 0;
    this.#table = { start: this.#append(all), buckets, all: viewOf(all) };
    return this.#table;
  }

  /** Makes a bucket point at `link`, and gives what it pointed at. */
  #exchange({ start, buckets, all }: Table, id: number, link: number): number {
    const offset = bucketOf(id, buckets) * 4;
    if (all) {
      const earlier = all.getUint32(offset, true);
      all.setUint32(offset, link, true);
      return earlier;
    }
    const bytes =
      this.#inPlace.get(start + offset) ?? Buffer.from(this.reader?.read(start + offset, 4) ?? []);
    const earlier = bytes.readUInt32LE();
    bytes.writeUInt32LE(link);
    this.#inPlace.set(start + offset, bytes);
    return earlier;
  }

  /** `again` gives the same records anew. Only the last entry may have it. */
  add(
    { time, user, host, label, outside, remark, retyped }: EntryFacts,
    records: Iterable<RecordToLog>,
    again?: () => Iterable<RecordToLog>,
  ): void {
    const head = this.#head;
    const [ids, actions, blockLengths]: [number[], number[], number[]] = [[], [], []];
    let [recordBytes, deletes] = [0, false];
    const seen = ({ id, action }: RecordToLog, length: number) => {
      ids.push(id);
      actions.push(ACTIONS.indexOf(action));
      blockLengths.push(length);
      deletes ||= isDeletion(action);
    };
    const pieceLengths: number[] = [];
    let held: Buffer[] | undefined = [];
    for (const piece of recordBlocks(records, seen)) {
      recordBytes += piece.length;
      pieceLengths.push(piece.length);
      if (again && recordBytes > MOST_HELD_BYTES) held = undefined;
      held?.push(Buffer.from(piece));
    }
    const count = ids.length;
    const table = count > 0 ? this.#tableFor(count) : undefined;
    const links = Buffer.alloc(count && BODY + count * LINK_BYTES);
    const entry: StoredEntry = {
      ...{ time, user, host, label, outside, remark, retyped, count },
      bytes: links.length + recordBytes,
      previous: head.lastEntry,
      previousDeleting: head.lastDeleting,
    };
    head.lastEntry = this.#append(jsonBlock(Kind.entry, entry));
    if (deletes) head.lastDeleting = head.lastEntry;
    if (!table) return;
    const [view, first] = [viewOf(links), this.#append(links) - head.table];
    for (let i = 0, from = BODY, block = head.end - head.table; i < count; i++, from += LINK_BYTES) {
      const id = ids[i] ?? 0;
      const length = blockLengths[i] ?? 0;
      view.setFloat64(from, id, true);
      view.setUint32(from + EARLIER, this.#exchange(table, id, first + from), true);
      view.setUint32(from + ENTRY, head.lastEntry - head.table, true);
      if (length > 0) view.setUint32(from + RECORD, block, true);
      view.setUint8(from + ACTION, actions[i] ?? 0);
      block += length;
    }
    sealed(links, Kind.links);
    head.links += count;
    if (held) for (const piece of held) this.#append(piece);
    else if (again) {
      const ranges = pieceLengths.map((length): Range => [this.#reserve(length), length]);
      this.#tail = { ranges, pieces: () => recordBlocks(again()) };
    }
  }

  patch(): FilePatch {
    const writes: Write[] = [{ position: 0, bytes: encodeHead(this.#head) }];
    for (const [position, bytes] of this.#inPlace) writes.push({ position, bytes });
    let [position, length] = [this.#start, 0];
    const pieces: Uint8Array[] = [];
    for (const [i, piece] of this.#added.entries()) {
      pieces.push(piece);
      length += piece.length;
      const next = this.#added[i + 1];
      if (next && length + next.length <= CHUNK_BYTES) continue;
      writes.push({ position, bytes: pieces.length > 1 ? Buffer.concat(pieces) : piece });
      [position, length, pieces.length] = [position + length, 0, 0];
    }
    return { role: 'log', size: this.#head.end, writes, tail: this.#tail };
  }
}
