import type { Disk } from '../../disk/disk.ts';
import { ArchiveDisk } from '../archive-disk.ts';
import { type ArcEntry, arcEntries, unpackArc } from './arc-format.ts';

/** An archive of ARC or PKARC. */
export class ArcDisk extends ArchiveDisk<ArcEntry> {
  constructor(source: Disk | Uint8Array, path: string) {
    super(source, path, { kind: 'an ARC file', list: arcEntries, unpack: unpackArc });
  }
}
