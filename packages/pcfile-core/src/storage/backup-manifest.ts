import { basename, join } from 'node:path';
import * as z from 'zod/mini';
import type { ZipDisk } from '../containers/archive/zip-disk.ts';
import { readWhole } from '../disk/io.ts';
import { PcFileError } from '../errors.ts';
import { jsonFormat } from './versioned-json.ts';

export const MANIFEST_NAME = 'pcfile-backup.json';

const file = z.object({
  name: z.string(),
  size: z.number(),
  sha256: z.string(),
  pieces: z.optional(z.number()),
});

const schema = z.object({
  /** In ISO 8601. */
  made: z.string().check(z.refine((time) => !Number.isNaN(Date.parse(time)))),
  /** The one that was backed up is first, and those that it looks up follow. */
  databases: z.array(z.object({ header: z.string(), records: z.number() })).check(z.minLength(1)),
  files: z.array(file).check(z.minLength(1)),
  /** For an automatic backup whose log is in a later one: its name, and the times of its first and last entries. */
  history: z.optional(z.object({ name: z.string(), first: z.number(), last: z.number() })),
});
export type BackupManifest = z.infer<typeof schema>;

const FORMAT = jsonFormat(2, schema);

export const encodeManifest = FORMAT.encode;

export function readManifest(zip: ZipDisk): BackupManifest {
  const [path, name] = [join(zip.zipPath, MANIFEST_NAME), basename(zip.zipPath)];
  if (!zip.stat(path))
    throw new PcFileError(
      'bad-file',
      `${name} is not a backup: it has no ${MANIFEST_NAME}. Open it as a folder.`,
    );
  const manifest = FORMAT.parse(readWhole(zip, path, 2 ** 24), name);
  if (manifest) return manifest;
  throw new PcFileError('bad-file', `${name} is damaged: its ${MANIFEST_NAME} cannot be read.`);
}
