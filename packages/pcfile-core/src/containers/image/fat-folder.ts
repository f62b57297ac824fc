import { Attribute, type DiskEntry } from '../../disk/disk.ts';
import { dosText, dosTime, plainName } from '../dos-entry.ts';

export interface FatEntry extends DiskEntry {
  /** The name of eight and three letters. */
  shortName: string;
  cluster: number;
  erased: boolean;
}

export const ENTRY_BYTES = 32;
const LONG_NAME = 0x0f;
const [ERASED, STANDS_FOR_E5, DOT] = [0xe5, 0x05, 0x2e];
const [SMALL_STEM, SMALL_EXTENSION] = [0x08, 0x10];
const MOST_PARTS = 20;

function checksum(shortName: Uint8Array): number {
  return shortName.reduce((sum, byte) => (((sum & 1) << 7) + (sum >> 1) + byte) & 0xff, 0);
}

/** `parts` lie before the entry, the name's end first. DOS leaves them behind when it renames a file. */
function longName(parts: Buffer[], raw: Uint8Array, erased: boolean): string | undefined {
  const own = parts.toReversed().slice(0, MOST_PARTS);
  const last = own.findIndex((part) => !erased && part.readUInt8(0) & 0x40);
  const used = erased ? own.filter((part) => part[13] === own[0]?.[13]) : own.slice(0, last + 1);
  const letters = used.flatMap((part) => [part.subarray(1, 11), part.subarray(14, 26), part.subarray(28)]);
  const [name] = Buffer.concat(letters).toString('utf16le').split('\0');
  if (!name) return undefined;
  // Erasing overwrites the short name's first letter, and each part's number.
  const sum = checksum(erased ? raw.with(0, name.toUpperCase().charCodeAt(0)) : raw);
  const fits = (part: Buffer, i: number) =>
    part[13] === sum && (erased ? part[0] === ERASED : (part.readUInt8(0) & 0xbf) === i + 1);
  // A new file may have taken the place of the part with the name's end, and so its extension.
  const extension = dosText(raw.subarray(8)).trimEnd();
  const whole = !erased || !extension || name.toUpperCase().includes(`.${extension}`);
  return whole && used.every(fits) ? name : undefined;
}

function parseEntry(bytes: Buffer, parts: Buffer[]): FatEntry {
  const raw = Uint8Array.from(bytes.subarray(0, 11));
  const erased = raw[0] === ERASED;
  const long = parts.length > 0 ? longName(parts, raw, erased) : undefined;
  if (erased) raw[0] = '_'.charCodeAt(0);
  if (raw[0] === STANDS_FOR_E5) raw[0] = ERASED;
  const text = dosText(raw);
  const flags = bytes.readUInt8(12) & ~(SMALL_STEM | SMALL_EXTENSION) ? 0 : bytes.readUInt8(12);
  const cased = (part: string, flag: number) => (flags & flag ? part.toLowerCase() : part).trimEnd();
  const [stem, extension] = [cased(text.slice(0, 8), SMALL_STEM), cased(text.slice(8), SMALL_EXTENSION)];
  const shortName = plainName(extension ? `${stem}.${extension}` : stem);
  return {
    name: long ? plainName(long) : shortName,
    attributes: bytes.readUInt8(11),
    modified: dosTime(bytes.readUInt16LE(24), bytes.readUInt16LE(22)),
    cluster: bytes.readUInt16LE(26),
    size: bytes.readUInt8(11) & Attribute.directory ? 0 : bytes.readUInt32LE(28),
    ...{ shortName, erased, version: '' },
  };
}

/** A folder's entries, erased ones too, but not `.` and `..`. `ended` is false if the bytes ran out first. */
export function parseFolder(bytes: Buffer): { entries: FatEntry[]; ended: boolean } {
  const entries: FatEntry[] = [];
  let parts: Buffer[] = [];
  for (let start = 0; start + ENTRY_BYTES <= bytes.length; start += ENTRY_BYTES) {
    const entry = bytes.subarray(start, start + ENTRY_BYTES);
    if (entry[0] === 0) return { entries, ended: true };
    if (entry[11] === LONG_NAME) parts.push(entry);
    else {
      if (entry[0] !== DOT) entries.push(parseEntry(entry, parts));
      parts = [];
    }
  }
  return { entries, ended: false };
}
