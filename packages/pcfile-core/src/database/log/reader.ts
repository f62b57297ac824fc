import { crc32 } from 'node:zlib';
import type { ReadableFile } from '../../disk/disk.ts';
import { sameBytes } from '../../disk/io.ts';
import {
  ACTION,
  ACTIONS,
  BLOCK_MARK,
  BODY,
  bucketOf,
  CRC,
  decodeHead,
  EARLIER,
  ENTRY,
  HEAD_BYTES,
  type Head,
  isDeletion,
  isNewer,
  KIND,
  Kind,
  LENGTH,
  LINK_BYTES,
  type LoggedRecord,
  RECORD,
  type RecordAction,
  type StoredEntry,
  type StoredTable,
} from './format.ts';
import type { Layout } from './layouts.ts';
import { windowed } from './windowed.ts';

/** An entry, known by where it lies. */
export interface LogEntry extends StoredEntry {
  position: number;
}

/** One record's part in an entry. `block` is where its values lie; 0 if it has none. */
export interface Link {
  id: number;
  action: RecordAction;
  block: number;
}

export interface Mention extends Link {
  entry: LogEntry;
}

interface Block {
  kind: number;
  body: Buffer;
  end: number;
}

/** A pointer has led to something that is not what it should be. */
class BadPointer extends Error {}

const [LOOK_BYTES, SCAN_BYTES] = [1_024, 2 ** 18];

const parsed = <T>({ body }: Block): T => JSON.parse(body.toString());

/** NAME.pcfile-log, while it is open. It follows pointers; where those fail, it reads all that is sound. */
export class LogReader {
  readonly size: number;
  readonly newer: boolean;
  /** Undefined unless it is whole, and the file ends where it says. */
  readonly head?: Head;
  /** Damage has been met. */
  damaged: boolean;
  read: (position: number, length: number) => Buffer;

  constructor(private readonly file: ReadableFile) {
    this.size = file.size();
    this.read = windowed(file, LOOK_BYTES);
    const opening = this.read(0, HEAD_BYTES);
    const head = decodeHead(opening);
    this.newer = isNewer(opening);
    if (head?.end === this.size) this.head = head;
    this.damaged = this.head?.broken ?? true;
  }

  #blockAt(position: number): Block | undefined {
    const start = this.read(position, BODY);
    if (start.length < BODY || start[0] !== BLOCK_MARK) return undefined;
    const [kind = 0, end] = [start[KIND], position + BODY + start.readUInt32LE(LENGTH)];
    if (kind < Kind.table || kind > Kind.record || end > this.size) return undefined;
    const bytes = this.read(position, end - position);
    if (crc32(bytes.subarray(KIND)) !== bytes.readUInt32LE(CRC)) return undefined;
    return { kind, body: bytes.subarray(BODY), end };
  }

  #expect(position: number, kind: number): Block {
    const block = this.#blockAt(position);
    if (block?.kind === kind) return block;
    throw new BadPointer();
  }

  #either<T>(byPointers: (head: Head) => T, byScan: () => T): T {
    try {
      if (this.head && !this.damaged) return byPointers(this.head);
    } catch (error) {
      if (!(error instanceof BadPointer)) throw error;
      this.damaged = true;
    }
    return byScan();
  }

  /** With where its buckets start. */
  tableAt(position: number): (StoredTable & { start: number }) | undefined {
    const block = this.#blockAt(position);
    return block?.kind === Kind.table ? { ...parsed<StoredTable>(block), start: block.end } : undefined;
  }

  #entryAt(position: number): LogEntry {
    return { ...parsed<StoredEntry>(this.#expect(position, Kind.entry)), position };
  }

  #link(bytes: Buffer, from: number, entry: number): Link {
    const record = bytes.readUInt32LE(from + RECORD);
    const action = ACTIONS[bytes.readUInt8(from + ACTION)];
    if (!action) throw new BadPointer();
    const block = record && entry - bytes.readUInt32LE(from + ENTRY) + record;
    return { id: bytes.readDoubleLE(from), action, block };
  }

  #links({ body }: Block, entry: number): Link[] {
    return Array.from({ length: body.length / LINK_BYTES }, (_, i) =>
      this.#link(body, i * LINK_BYTES, entry),
    );
  }

  /** Every sound block, in order. */
  *#blocks(): Generator<Block & { position: number }> {
    this.read = windowed(this.file, SCAN_BYTES);
    for (let position = HEAD_BYTES; position < this.size; ) {
      const block = this.#blockAt(position);
      const next =
        block?.kind === Kind.table ? block.end + parsed<StoredTable>(block).buckets * 4 : block?.end;
      // Buckets have no checksum, so a table that was cut short shows only by what follows it.
      if (block && next && (block.kind !== Kind.table || this.#blockAt(next))) {
        yield { ...block, position };
        position = next;
      } else {
        this.damaged = true;
        const rest = this.read(position, LOOK_BYTES);
        const mark = rest.indexOf(BLOCK_MARK, 1);
        position += mark < 0 ? Math.max(1, rest.length) : mark;
      }
    }
  }

  /** Every entry that can be read, oldest first. */
  *scan(): Generator<{ entry: LogEntry; links: Link[] }> {
    let current: { entry: LogEntry; links: Link[] } | undefined;
    let [end, linked] = [0, false];
    for (const block of this.#blocks()) {
      if (block.kind === Kind.entry) {
        if (current) yield current;
        current = { entry: { ...parsed<StoredEntry>(block), position: block.position }, links: [] };
        [end, linked] = [block.end + current.entry.bytes, false];
      } else if (current && block.position < end && block.kind === Kind.links) {
        [current.links, linked] = [this.#links(block, current.entry.position), true];
      } else if (current && block.position < end && block.kind === Kind.record && !linked) {
        const { id, action } = parsed<LoggedRecord>(block);
        current.links.push({ id, action, block: block.position });
      }
    }
    if (current) yield current;
  }

  /** Reads it all, and says whether every block and every bucket is right. */
  isSound(): boolean {
    let table: { position: number; stored: Buffer; rebuilt: Buffer } | undefined;
    const finishTable = () => {
      if (table && !sameBytes(table.stored, table.rebuilt)) this.damaged = true;
    };
    for (const block of this.#blocks()) {
      if (block.kind === Kind.table) {
        finishTable();
        const length = parsed<StoredTable>(block).buckets * 4;
        table = {
          position: block.position,
          stored: this.read(block.end, length),
          rebuilt: Buffer.alloc(length),
        };
      }
      for (let from = 0; table && block.kind === Kind.links && from < block.body.length; from += LINK_BYTES) {
        const bucket = bucketOf(block.body.readDoubleLE(from), table.rebuilt.length / 4);
        table.rebuilt.writeUInt32LE((block.position + BODY + from - table.position) >>> 0, bucket * 4);
      }
    }
    finishTable();
    return !this.damaged;
  }

  /** A record's values as the entry has them; none if they are damaged. */
  record({ id, action, block }: Link): LoggedRecord {
    const found = block ? this.#blockAt(block) : undefined;
    const record = found?.kind === Kind.record ? parsed<LoggedRecord>(found) : undefined;
    if (record?.id === id) return record;
    if (block) this.damaged = true;
    return { id, action, fields: [] };
  }

  /** Newest first. */
  layouts(): readonly Layout[] {
    const block = this.head?.layouts ? this.#blockAt(this.head.layouts) : undefined;
    if (block?.kind === Kind.layouts) return parsed(block);
    let last: Layout[] = [];
    for (const one of this.#blocks()) if (one.kind === Kind.layouts) last = parsed(one);
    return last;
  }

  /** The entries that name a record, newest first. It reads one bucket of each table. */
  mentions(id: number, most = Infinity): Mention[] {
    const byPointers = (head: Head) => {
      const found: Mention[] = [];
      for (let position = head.table; position && found.length < most; ) {
        const table = this.tableAt(position);
        if (!table) throw new BadPointer();
        const bucket = bucketOf(id, table.buckets);
        for (
          let next = this.read(table.start + bucket * 4, 4).readUInt32LE();
          next && found.length < most;
        ) {
          const link = this.read(position + next, LINK_BYTES);
          if (link.length < LINK_BYTES || link.readUInt32LE(EARLIER) >= next) throw new BadPointer();
          if (bucketOf(link.readDoubleLE(0), table.buckets) !== bucket) throw new BadPointer();
          const entry = position + link.readUInt32LE(ENTRY);
          if (link.readDoubleLE(0) === id)
            found.push({ ...this.#link(link, 0, entry), entry: this.#entryAt(entry) });
          next = link.readUInt32LE(EARLIER);
        }
        position = table.previous;
      }
      return found;
    };
    const byScan = () => this.#scanFor((link) => link.id === id).slice(0, most);
    return this.#either(byPointers, byScan);
  }

  #scanFor(wanted: (link: Link) => boolean): Mention[] {
    const found: Mention[] = [];
    for (const { entry, links } of this.scan())
      for (const link of links) if (wanted(link)) found.push({ ...link, entry });
    return found.reverse();
  }

  #linksAt(position: number): Link[] {
    const entry = this.#expect(position, Kind.entry);
    if (parsed<StoredEntry>(entry).count === 0) return [];
    return this.#links(this.#expect(entry.end, Kind.links), position);
  }

  linksOf(position: number): Link[] {
    try {
      return this.#linksAt(position);
    } catch (error) {
      if (!(error instanceof BadPointer)) throw error;
      for (const { entry, links } of this.scan()) if (entry.position === position) return links;
      return [];
    }
  }

  /** By id, each record's latest deletion, newest first. The record may have come back since. */
  deletions(): Map<number, Mention> {
    const byPointers = (head: Head) => {
      const found: Mention[] = [];
      for (let position = head.lastDeleting; position; ) {
        const entry = this.#entryAt(position);
        for (const link of this.#linksAt(position))
          if (isDeletion(link.action)) found.push({ ...link, entry });
        position = entry.previousDeleting;
      }
      return found;
    };
    const latest = new Map<number, Mention>();
    for (const one of this.#either(byPointers, () => this.#scanFor(({ action }) => isDeletion(action))))
      if (!latest.has(one.id)) latest.set(one.id, one);
    return latest;
  }

  /** The newest entries, or those older than the one at `before`. */
  latest(most: number, before?: number): LogEntry[] {
    const byPointers = (head: Head) => {
      const found: LogEntry[] = [];
      let position = before === undefined ? head.lastEntry : this.#entryAt(before).previous;
      for (; position && found.length < most; position = found.at(-1)?.previous ?? 0)
        found.push(this.#entryAt(position));
      return found;
    };
    const byScan = () =>
      Array.from(this.scan(), ({ entry }) => entry)
        .filter(({ position }) => position < (before ?? Infinity))
        .slice(-most)
        .reverse();
    return this.#either(byPointers, byScan);
  }
}
