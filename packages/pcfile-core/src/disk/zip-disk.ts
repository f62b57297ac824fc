import { ArchiveDisk } from './archive-disk.ts';
import type { Disk } from './disk.ts';
import { unpack, type ZipEntry, zipEntries } from './zip-format.ts';

export function isZipName(name: string): boolean {
  return /\.zip$/i.test(name);
}

export class ZipDisk extends ArchiveDisk<ZipEntry> {
  /** `source` is the archive's bytes, or the disk that has it at `zipPath`. */
  constructor(
    source: Disk | Uint8Array,
    readonly zipPath: string,
  ) {
    super(source, zipPath, {
      kind: 'a ZIP file',
      list: (...args) => ({ entries: zipEntries(...args) }),
      unpack,
    });
  }
}
