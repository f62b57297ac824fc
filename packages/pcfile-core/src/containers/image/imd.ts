import { CONTAINER_LIMITS, damaged, megabytes, pastLimit } from '../container-limits.ts';
import { geometryOf } from './geometry.ts';
import type { Medium } from './medium.ts';

const [CYLINDER_MAP, HEAD_MAP] = [0x80, 0x40];
/** A sector's record begins with 0 if it has no data. An even kind has one byte that fills it. */
const [LAST_GOOD_KIND, LAST_KIND] = [4, 8];
const MOST_TRACKS = 512;

interface Track {
  cylinder: number;
  head: number;
  sectorBytes: number;
  count: number;
  /** By their numbers, without those that were read with an error. */
  sectors: Map<number, Buffer>;
}

export function startsAsImd(start: Buffer): boolean {
  return /^IMD[ \r\n]/.test(start.toString('latin1', 0, 4));
}

/** Ends at the first track that makes no sense. What it held is then missing, as a bad sector is. */
function* tracksOf(file: Buffer): Generator<Track> {
  let position = file.indexOf(0x1a) + 1;
  const take = (length: number) => {
    position += length;
    return file.subarray(position - length, position);
  };
  for (let tracks = 0; position > 0 && position + 5 <= file.length && tracks < MOST_TRACKS; tracks++) {
    const [mode = 0, cylinder = 0, head = 0, count = 0, sizeCode = 0] = take(5);
    if (count === 0) continue;
    if (mode > 9 || sizeCode > 6) return;
    const sectorBytes = 128 << sizeCode;
    const numbers = take(count);
    // A 40-track disk that was read in an 80-track drive has its true cylinders here.
    const cylinders = take(head & CYLINDER_MAP ? count : 0);
    take(head & HEAD_MAP ? count : 0);
    const sectors = new Map<number, Buffer>();
    for (const number of numbers) {
      const [kind = 0] = take(1);
      if (kind > LAST_KIND) position = file.length;
      const length = kind % 2 === 1 ? sectorBytes : 1;
      const data = take(kind === 0 ? 0 : length);
      if (data.length === length && kind <= LAST_GOOD_KIND) sectors.set(number, data);
    }
    yield { cylinder: cylinders[0] ?? cylinder, head: head & 1, sectorBytes, count, sectors };
  }
}

function laidOut(tracks: Track[], sectorBytes: number, heads: number, trackSectors: number): Medium {
  const byPlace = new Map<number, Buffer>();
  let size = 0;
  for (const track of tracks.filter((track) => track.head < heads && track.sectorBytes === sectorBytes)) {
    const first = (track.cylinder * heads + track.head) * trackSectors;
    size = Math.max(size, (first + trackSectors) * sectorBytes);
    for (const [number, data] of track.sectors)
      if (number >= 1 && number <= trackSectors) byPlace.set(first + number - 1, data);
  }
  const read = (position: number, length: number) => {
    const parts: Buffer[] = [];
    for (let place = Math.floor(position / sectorBytes); place * sectorBytes < position + length; place++) {
      const data = byPlace.get(place);
      if (!data) break;
      parts.push(data.length === 1 ? Buffer.alloc(sectorBytes, data) : data);
    }
    const skipped = position % sectorBytes;
    return Buffer.concat(parts).subarray(skipped, skipped + length);
  };
  return { size, read };
}

/** The disk in an ImageDisk file, which keeps each track's sectors in the order in which they passed the head. */
export function imdMedium(file: Medium, name: string): Medium {
  if (file.size > CONTAINER_LIMITS.oldFileBytes)
    throw pastLimit(`${name} is over ${megabytes(CONTAINER_LIMITS.oldFileBytes)}`);
  const tracks = [...tracksOf(file.read(0, file.size))];
  const usual = tracks.toSorted((a, b) => a.count - b.count)[tracks.length >> 1];
  if (!usual) throw damaged(name, 'it holds no track');
  const seen = laidOut(tracks, usual.sectorBytes, tracks.some(({ head }) => head) ? 2 : 1, usual.count);
  // DOS may use one side of two, or eight sectors of nine.
  const { heads = 0, trackSectors = 0 } = geometryOf(seen) ?? {};
  const stated = [1, 2].includes(heads) && trackSectors >= 1 && trackSectors <= 63;
  return stated ? laidOut(tracks, usual.sectorBytes, heads, trackSectors) : seen;
}
