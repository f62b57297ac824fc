import { crc32 } from 'node:zlib';
import type { Retyping } from './retypings.ts';

const LOG_VERSION = 2;
export const HEAD_BYTES = 64;

/** `removed` is a record that had been deleted unlogged, and is kept as its slot is lost. Its first character is unknown. */
export const ACTIONS = ['added', 'changed', 'deleted', 'undeleted', 'removed', 'purged'] as const;
export type RecordAction = (typeof ACTIONS)[number];

export const isDeletion = (action: RecordAction) => action === 'deleted' || action === 'removed';

/** A field's key, and its values before and after. Null is a value that is not known, or that there was not. */
export type LoggedField = [key: string, from: string | null, to: string | null];

export interface LoggedRecord {
  id: number;
  action: RecordAction;
  fields: LoggedField[];
}

/** Its fields may be spelt as JSON already. */
export type RecordToLog = Omit<LoggedRecord, 'fields'> & { fields: LoggedField[] | Uint8Array };

export interface EntryFacts {
  time: number;
  user: string;
  host: string;
  label: string;
  /** Another program made the change. The time and the user are those of the save that noticed it. */
  outside?: boolean;
  remark?: string;
  /** Every entry that changes the definition has it, except those that version 1 wrote. */
  retyped?: Retyping[];
}

export interface StoredEntry extends EntryFacts {
  count: number;
  /** Of the links and the records that follow. */
  bytes: number;
  previous: number;
  previousDeleting: number;
}

/** The one part of the file, besides the buckets, that a save overwrites. A position of 0 is none. */
export interface Head {
  /** Something before the latest table is damaged, so the pointers do not reach everything. */
  broken: boolean;
  end: number;
  table: number;
  /** How many the latest table has taken. */
  links: number;
  layouts: number;
  lastEntry: number;
  lastDeleting: number;
}

const NUMBERS = ['end', 'table', 'links', 'layouts', 'lastEntry', 'lastDeleting'] as const;

export function emptyHead(end = HEAD_BYTES, broken = false): Head {
  return { broken, end, table: 0, links: 0, layouts: 0, lastEntry: 0, lastDeleting: 0 };
}

export function encodeHead(head: Head): Buffer {
  const bytes = Buffer.alloc(HEAD_BYTES);
  bytes.write('PCFL');
  bytes.writeUInt32LE(LOG_VERSION, 4);
  bytes.writeUInt32LE(Number(head.broken), 12);
  for (const [i, name] of NUMBERS.entries()) bytes.writeDoubleLE(head[name], 16 + i * 8);
  bytes.writeUInt32LE(crc32(bytes.subarray(12)), 8);
  return bytes;
}

export function isNewer(bytes: Buffer): boolean {
  return (
    bytes.length >= 8 && bytes.toString('latin1', 0, 4) === 'PCFL' && bytes.readUInt32LE(4) > LOG_VERSION
  );
}

export function decodeHead(bytes: Buffer): Head | undefined {
  if (bytes.length < HEAD_BYTES || bytes.toString('latin1', 0, 4) !== 'PCFL') return undefined;
  if (crc32(bytes.subarray(12)) !== bytes.readUInt32LE(8)) return undefined;
  const head = emptyHead(0, bytes.readUInt32LE(12) !== 0);
  for (const [i, name] of NUMBERS.entries()) head[name] = bytes.readDoubleLE(16 + i * 8);
  return head;
}

/** UTF-8 never has this byte, so after damage the next block can be found by it. */
export const BLOCK_MARK = 0xff;
export const Kind = { table: 1, layouts: 2, entry: 3, links: 4, record: 5 } as const;
/** Where a block has the CRC-32 of all that follows, its kind, its body's length, and its body. */
export const [CRC, KIND, LENGTH, BODY] = [1, 5, 6, 10];

/** Fills in the start of a block whose body is in place. */
export function sealed(bytes: Buffer, kind: number): Buffer {
  bytes[0] = BLOCK_MARK;
  bytes[KIND] = kind;
  bytes.writeUInt32LE(bytes.length - BODY, LENGTH);
  bytes.writeUInt32LE(crc32(bytes.subarray(KIND)), CRC);
  return bytes;
}

export function jsonBlock(kind: number, value: unknown): Buffer {
  const text = JSON.stringify(value);
  const bytes = Buffer.allocUnsafe(BODY + Buffer.byteLength(text));
  bytes.write(text, BODY);
  return sealed(bytes, kind);
}

/** Four bytes for each bucket follow a table's block: where the latest link of the ids in that bucket lies. */
export interface StoredTable {
  previous: number;
  buckets: number;
}

export function bucketOf(id: number, buckets: number): number {
  return ((id >>> 0) + ((id / 2 ** 32) >>> 0)) & (buckets - 1);
}

/** Where a link has, after its record's id: the bucket's link before it, its entry, its record's block, and the action. The three count from the table. */
export const [EARLIER, ENTRY, RECORD, ACTION, LINK_BYTES] = [8, 12, 16, 20, 21];
