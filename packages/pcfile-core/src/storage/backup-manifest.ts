import { basename, join } from 'node:path';
import type { ZipDisk } from '../containers/archive/zip-disk.ts';
import { readWhole } from '../disk/io.ts';
import { PcFileError } from '../errors.ts';
import { encodeVersioned, parseVersioned } from './versioned-json.ts';

export const MANIFEST_NAME = 'pcfile-backup.json';
const VERSION = 1;

export interface BackupManifest {
  /** In ISO 8601. */
  made: string;
  /** The one that was backed up is first, and those that it looks up follow. */
  databases: { header: string; records: number }[];
  files: { name: string; size: number; sha256: string }[];
}

export function encodeManifest(manifest: BackupManifest): Uint8Array {
  return encodeVersioned(manifest, VERSION);
}

function isListOf(list: unknown, types: Record<string, string>): boolean {
  const fits = (item: Record<string, unknown> | null) =>
    Object.entries(types).every(([key, type]) => typeof item?.[key] === type);
  return Array.isArray(list) && list.length > 0 && list.every(fits);
}

export function readManifest(zip: ZipDisk): BackupManifest {
  const [path, name] = [join(zip.zipPath, MANIFEST_NAME), basename(zip.zipPath)];
  if (!zip.stat(path))
    throw new PcFileError(
      'bad-file',
      `${name} is not a backup: it has no ${MANIFEST_NAME}. Open it as a folder.`,
    );
  const stored = parseVersioned(readWhole(zip, path, 2 ** 24), VERSION, name);
  if (
    typeof stored?.made === 'string' &&
    !Number.isNaN(Date.parse(stored.made)) &&
    isListOf(stored.databases, { header: 'string', records: 'number' }) &&
    isListOf(stored.files, { name: 'string', size: 'number', sha256: 'string' })
  )
    return stored as unknown as BackupManifest;
  throw new PcFileError('bad-file', `${name} is damaged: its ${MANIFEST_NAME} cannot be read.`);
}
