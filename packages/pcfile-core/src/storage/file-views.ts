import type { Disk, ReadableFile } from '../disk/disk.ts';
import { readInto } from '../disk/io.ts';
import type { DatabaseFiles, Role } from './database-files.ts';
import type { FilePatch } from './patch.ts';

export type FileOpener = (role: Role) => ReadableFile | undefined;

/** `file` as it would be with `patch` applied. */
function patchedView(file: ReadableFile | undefined, { size, writes }: FilePatch): ReadableFile | undefined {
  if (size === null) {
    file?.close();
    return undefined;
  }
  return {
    size: () => size,
    close: () => file?.close(),
    read(into, position) {
      const part = into.subarray(0, Math.max(0, size - position));
      part.fill(0, file ? readInto(file, part, position).length : 0);
      for (const write of writes) {
        const from = Math.max(position, write.position);
        const to = Math.min(position + part.length, write.position + write.bytes.length);
        if (from >= to) continue;
        part.set(write.bytes.subarray(from - write.position, to - write.position), from - position);
      }
      return part.length;
    },
  };
}

export function fileOpener(disk: Disk, files: DatabaseFiles, overlay?: FilePatch[]): FileOpener {
  return patchedOpener((role) => disk.stat(files[role]) && disk.open(files[role], 'read'), overlay);
}

/** The files as they would be with `overlay` applied. */
export function patchedOpener(open: FileOpener, overlay?: readonly FilePatch[]): FileOpener {
  return (role) => {
    const file = open(role);
    const patch = overlay?.find((candidate) => candidate.role === role);
    return patch ? patchedView(file, patch) : file;
  };
}
