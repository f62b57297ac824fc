import type { ReadableFile } from '../../disk/disk.ts';
import { asBuffer, readAt } from '../../disk/io.ts';
import { checkContainerSize, damaged } from '../container-limits.ts';
import { dosTime } from '../dos-entry.ts';
import { entryName, LOCAL, LOCAL_BYTES, withWideFigures, type ZipEntry } from './zip-format.ts';

/** A flag: the checksum and the sizes follow the file's bytes, behind a mark. */
const SIZES_FOLLOW = 8;
const SIZES_MARK = Buffer.from('PK\x07\x08');
const SIZES_BYTES = 16;
const WIDE_SIZES_BYTES = 24;
const WINDOW_BYTES = 2 ** 14;

/** The mark that follows a file is the one that states its own distance from the file's `start`. */
function sizesBehind(file: ReadableFile, start: number) {
  for (let from = start; from < file.size(); from += WINDOW_BYTES) {
    const bytes = asBuffer(readAt(file, from, WINDOW_BYTES + WIDE_SIZES_BYTES + 2));
    for (let at = bytes.indexOf(SIZES_MARK); at >= 0; at = bytes.indexOf(SIZES_MARK, at + 1)) {
      if (at >= WINDOW_BYTES || at + SIZES_BYTES > bytes.length) break;
      const packedSize = bytes.readUInt32LE(at + 8);
      if (packedSize !== from + at - start) continue;
      const endsAfter = (length: number) => bytes.toString('latin1', at + length, at + length + 2) === 'PK';
      const wide = !endsAfter(SIZES_BYTES) && endsAfter(WIDE_SIZES_BYTES);
      const figures = {
        crc: bytes.readUInt32LE(at + 4),
        packedSize,
        size: bytes.readUInt32LE(at + (wide ? 16 : 12)),
      };
      return { figures, length: wide ? WIDE_SIZES_BYTES : SIZES_BYTES };
    }
  }
  return undefined;
}

/** For a ZIP file whose end, with its list, is lost: each file also has its particulars in front of it. */
export function entriesBeforeCut(
  file: ReadableFile,
  zip: string,
  codePage?: number,
): { entries: ZipEntry[]; problem: string } {
  const entries: ZipEntry[] = [];
  let [position, total, lastWhole] = [0, 0, ''];
  while (position + LOCAL_BYTES <= file.size()) {
    const local = asBuffer(readAt(file, position, LOCAL_BYTES));
    const [short, long] = [local.readUInt16LE.bind(local), local.readUInt32LE.bind(local)];
    const start = position + LOCAL_BYTES + short(26) + short(28);
    if (long(0) !== LOCAL || start > file.size()) break;
    const names = asBuffer(readAt(file, position + LOCAL_BYTES, short(26) + short(28)));
    const entry = withWideFigures(
      {
        name: entryName(names.subarray(0, short(26)), names.subarray(short(26)), codePage),
        ...{ flags: short(6), method: short(8), modified: dosTime(short(12), short(10)) },
        ...{ crc: long(14), packedSize: long(18), size: long(22), position },
      },
      names.subarray(short(26)),
    );
    const behind = entry.flags & SIZES_FOLLOW ? sizesBehind(file, start) : { figures: {}, length: 0 };
    // The file in which the cut lies is listed too, so that opening it gives the cause.
    entries.push(Object.assign(entry, behind?.figures ?? { packedSize: file.size() - start + 1 }));
    total += entry.size;
    checkContainerSize(zip, entries.length, total);
    position = start + entry.packedSize + (behind?.length ?? 0);
    if (position <= file.size()) lastWhole = entry.name;
  }
  if (!lastWhole) throw damaged(zip, 'it is cut off before the end of its first file');
  return {
    entries,
    problem: damaged(zip, `it is cut off, so any files after ${lastWhole} are lost`).message,
  };
}
