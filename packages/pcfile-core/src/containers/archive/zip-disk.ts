import type { Disk } from '../../disk/disk.ts';
import { ArchiveDisk } from '../archive-disk.ts';
import { isCutOff, unpack, type ZipEntry, zipEntries } from './zip-format.ts';
import { entriesBeforeCut } from './zip-salvage.ts';

export function isZipName(name: string): boolean {
  return /\.zip$/i.test(name);
}

export class ZipDisk extends ArchiveDisk<ZipEntry> {
  /** `source` is the archive's bytes, or the disk that has it at `zipPath`. One that is cut off is refused, unless `salvage` is set. */
  constructor(
    source: Disk | Uint8Array,
    readonly zipPath: string,
    { salvage = false, codePage }: { salvage?: boolean; codePage?: number } = {},
  ) {
    super(source, zipPath, {
      kind: 'a ZIP file',
      list: (file, zip) =>
        salvage && isCutOff(file)
          ? entriesBeforeCut(file, zip, codePage)
          : { entries: zipEntries(file, zip, codePage) },
      unpack,
    });
  }
}
