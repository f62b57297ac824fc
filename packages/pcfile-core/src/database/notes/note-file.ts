import { crc32 } from 'node:zlib';
import type { ReadableFile } from '../../disk/disk.ts';
import { asBuffer, CHUNK_BYTES, readAt, using } from '../../disk/io.ts';
import { PcFileError } from '../../errors.ts';
import type { FileOpener } from '../../storage/file-views.ts';
import { newerVersion } from '../../storage/versioned-json.ts';

const VERSION = 1;
export const NOTES_OPENING = Uint8Array.of(...Buffer.from('PCFN'), VERSION, 0, 0, 0);
/** UTF-8 never has this byte, so after damage the next entry can be found by it. */
const ENTRY_MARK = 0xff;
/** Where an entry has its CRC-32 of all that follows, the record's id, the lengths of its three parts, and those. */
const [CRC, ID, KEY_BYTES, START_BYTES, TEXT_BYTES, PARTS] = [1, 5, 13, 14, 16, 20];
/** No note comes near this, so a longer entry is damage, and is not read. */
const MOST_ENTRY_BYTES = 2 ** 22;
const READ_AHEAD = 16_384;

/** A later entry replaces the one with its id and key. One without text only removes it. */
export interface NoteEntry {
  id: number;
  /** Names the field. */
  key: string;
  start: Uint8Array;
  text: string;
}

export interface Stretch {
  position: number;
  length: number;
}

export function encodeEntry({ id, key, start, text }: NoteEntry): Uint8Array {
  const [keyBytes, textBytes] = [Buffer.from(key), Buffer.from(text)];
  const bytes = Buffer.concat([Buffer.alloc(PARTS), keyBytes, start, textBytes]);
  bytes[0] = ENTRY_MARK;
  bytes.writeDoubleLE(id, ID);
  bytes.writeUInt8(keyBytes.length, KEY_BYTES);
  bytes.writeUInt16LE(start.length, START_BYTES);
  bytes.writeUInt32LE(textBytes.length, TEXT_BYTES);
  bytes.writeUInt32LE(crc32(bytes.subarray(ID)), CRC);
  return bytes;
}

function statedLength(head: Buffer): number {
  if (head.length < PARTS || head[0] !== ENTRY_MARK) return 0;
  const length =
    PARTS + head.readUInt8(KEY_BYTES) + head.readUInt16LE(START_BYTES) + head.readUInt32LE(TEXT_BYTES);
  return length > MOST_ENTRY_BYTES ? 0 : length;
}

const isSound = (entry: Buffer) =>
  entry.length >= PARTS && crc32(entry.subarray(ID)) === entry.readUInt32LE(CRC);
const keyOf = (entry: Buffer) => entry.toString('utf8', PARTS, PARTS + entry.readUInt8(KEY_BYTES));

function decodeEntry(entry: Buffer): NoteEntry {
  const start = PARTS + entry.readUInt8(KEY_BYTES);
  const text = start + entry.readUInt16LE(START_BYTES);
  return {
    id: entry.readDoubleLE(ID),
    key: keyOf(entry),
    start: entry.subarray(start, text),
    text: entry.toString('utf8', text),
  };
}

/** NAME.pcfile-notes. Only where each note lies is kept in memory, and only once one is asked for. */
export class NoteFile {
  /** By key, then by record id. */
  readonly #places = new Map<string, Map<number, Stretch>>();
  readonly #damage: Stretch[] = [];
  #indexed = 0;
  #size?: { value: number | undefined };
  #window = { position: 0, bytes: Buffer.alloc(0) as Buffer };

  constructor(
    private readonly open: FileOpener,
    readonly path: string,
  ) {}

  /** Undefined when there is no file. */
  get size(): number | undefined {
    if (!this.#size) {
      const file = this.open('notes');
      this.#size = { value: file && using(file, () => this.#checkedSize(file)) };
    }
    return this.#size.value;
  }

  #checkedSize(file: ReadableFile): number {
    const opening = asBuffer(readAt(file, 0, NOTES_OPENING.length));
    if (isOurs(opening) && opening.readUInt32LE(4) > VERSION) throw newerVersion(this.path);
    return file.size();
  }

  /** Whether the file was known to end here, with something in it. */
  endsAt(position: number | undefined): boolean {
    return Boolean(position) && this.#size?.value === position;
  }

  /** To be called when entries have been added, and nothing else has changed. */
  grown(): void {
    this.#size = undefined;
  }

  bytesAt({ position, length }: Stretch, ahead = READ_AHEAD): Buffer {
    const from = position - this.#window.position;
    if (from >= 0 && from + length <= this.#window.bytes.length)
      return this.#window.bytes.subarray(from, from + length);
    const file = this.open('notes');
    const bytes = file
      ? using(file, () => readAt(file, position, Math.max(length, ahead)))
      : new Uint8Array();
    this.#window = { position, bytes: asBuffer(bytes) };
    return this.#window.bytes.subarray(0, length);
  }

  /** Visits the sound entries between two positions, and gives the stretches that are none. */
  #walk(from: number, to: number, visit: (entry: Buffer, position: number) => void): Stretch[] {
    const damage: Stretch[] = [];
    const read = (position: number, length: number) =>
      this.bytesAt({ position, length: Math.min(length, to - position) }, CHUNK_BYTES);
    let position = from === 0 && isOurs(read(0, NOTES_OPENING.length)) ? NOTES_OPENING.length : from;
    while (position < to) {
      const entry = read(position, statedLength(read(position, PARTS)));
      if (isSound(entry)) {
        visit(entry, position);
        position += entry.length;
        continue;
      }
      const rest = read(position, READ_AHEAD);
      const next = rest.indexOf(ENTRY_MARK, 1);
      const length = next < 0 ? Math.max(1, rest.length) : next;
      const last = damage.at(-1);
      if (last && last.position + last.length === position) last.length += length;
      else damage.push({ position, length });
      position += length;
    }
    return damage;
  }

  /** Where each note lies, by key and then by record id. */
  get places(): ReadonlyMap<string, ReadonlyMap<number, Stretch>> {
    const size = this.size ?? 0;
    if (this.#indexed >= size) return this.#places;
    const damage = this.#walk(this.#indexed, size, (entry, position) => {
      const [key, id] = [keyOf(entry), entry.readDoubleLE(ID)];
      const places = this.#places.get(key) ?? new Map<number, Stretch>();
      this.#places.set(key, places);
      if (entry.readUInt32LE(TEXT_BYTES) === 0) places.delete(id);
      else places.set(id, { position, length: entry.length });
    });
    for (const stretch of damage) this.#damage.push(stretch);
    this.#indexed = size;
    return this.#places;
  }

  /** The stretches of the file that are no entries. */
  get damage(): readonly Stretch[] {
    return this.places && this.#damage;
  }

  entryAt(place: Stretch): NoteEntry {
    const bytes = this.bytesAt(place);
    if (isSound(bytes)) return decodeEntry(bytes);
    throw new PcFileError('changed-outside', `${this.path} has just been changed. Try again.`);
  }

  /** Every entry for these records between two positions, replaced ones too. */
  entriesBetween(from: number, to: number, ids: ReadonlySet<number>): NoteEntry[] {
    const entries: NoteEntry[] = [];
    this.#walk(from, to, (entry) => ids.has(entry.readDoubleLE(ID)) && entries.push(decodeEntry(entry)));
    return entries;
  }
}

/** The entries that one save wrote. */
export function entriesIn(written: Uint8Array): NoteEntry[] {
  const entries: NoteEntry[] = [];
  let rest = asBuffer(written);
  if (isOurs(rest.subarray(0, NOTES_OPENING.length))) rest = rest.subarray(NOTES_OPENING.length);
  for (let length = statedLength(rest); length > 0; length = statedLength(rest)) {
    entries.push(decodeEntry(rest.subarray(0, length)));
    rest = rest.subarray(length);
  }
  return entries;
}

function isOurs(opening: Buffer): boolean {
  return opening.length === NOTES_OPENING.length && opening.toString('latin1', 0, 4) === 'PCFN';
}
