import { basename, join } from 'node:path';
import type { ZipDisk } from '../containers/archive/zip-disk.ts';
import { CONTAINER_LIMITS } from '../containers/container-limits.ts';
import { asBuffer, readWhole, replaceFile } from '../disk/io.ts';
import { PcFileError } from '../errors.ts';
import type { Job } from '../job.ts';
import {
  type BackupManifest,
  encodeManifest,
  MANIFEST_NAME,
  readManifest,
} from '../storage/backup-manifest.ts';
import { checkFileName } from '../storage/database-files.ts';
import type { Store } from '../storage/state-folder.ts';
import { couldBelong } from './belongings.ts';

/** What a backup holds. One that is yet to be written has no time. */
export interface BackupContents extends Omit<BackupManifest, 'files' | 'made'> {
  made?: string;
  files: Map<string, { bytes: Uint8Array; modified: number }>;
}

type Listed = BackupManifest['files'][number];

function sha256(bytes: Uint8Array): string {
  // Loaded here, since every other command can do without it.
  return process.getBuiltinModule('node:crypto').createHash('sha256').update(bytes).digest('hex');
}

/** A file that is too large for a ZIP that we read lies in numbered pieces. */
function nameOfPiece({ name, pieces }: Listed, index: number): string {
  return pieces ? `${name}.${index + 1}` : name;
}

export async function writeBackup(
  { files, made = new Date().toISOString(), ...facts }: BackupContents,
  disk: Store['disk'],
  path: string,
  job: Job,
): Promise<BackupManifest> {
  const { ZipFile } = await import('yazl');
  const zip = new ZipFile();
  // Packing can make a piece a little larger.
  const pieceBytes = Math.floor(CONTAINER_LIMITS.fileBytes * 0.9);
  const manifest: BackupManifest = { made, ...facts, files: [] };
  let total = 0;
  for (const [name, { bytes, modified }] of files) {
    const pieces = bytes.length > pieceBytes ? Math.ceil(bytes.length / pieceBytes) : undefined;
    const listed = { name, size: bytes.length, sha256: sha256(bytes), pieces };
    manifest.files.push(listed);
    for (let i = 0; i < (pieces ?? 1); i++) {
      const piece = asBuffer(bytes).subarray(i * pieceBytes, (i + 1) * pieceBytes);
      total += piece.length;
      // Padded records shrink well even at the fastest level. What is not packed counts toward no limit.
      const compressionLevel = total > CONTAINER_LIMITS.totalBytes ? 0 : 1;
      zip.addBuffer(piece, nameOfPiece(listed, i), { mtime: new Date(modified || made), compressionLevel });
    }
  }
  zip.addBuffer(asBuffer(encodeManifest(manifest)), MANIFEST_NAME, {
    mtime: new Date(made),
    compress: false,
  });
  zip.end();
  await replaceFile(disk, path, async (sink) => {
    for await (const chunk of zip.outputStream) {
      sink(chunk as Buffer);
      await job.step('Backing up', 0, 1);
    }
  });
  return manifest;
}

function refusal(zip: ZipDisk, why: string): PcFileError {
  return new PcFileError('bad-file', `${basename(zip.zipPath)} ${why}. Nothing was restored.`);
}

/** One file of a backup, checked against its manifest. */
export function fileInBackup(zip: ZipDisk, listed: Listed): { bytes: Uint8Array; modified: number } {
  const pieces: Uint8Array[] = [];
  let modified = 0;
  for (let i = 0; i < (listed.pieces ?? 1); i++) {
    const path = join(zip.zipPath, nameOfPiece(listed, i));
    const entry = zip.stat(path);
    if (!entry) throw refusal(zip, `is damaged: it lacks ${basename(path)}`);
    pieces.push(readWhole(zip, path));
    modified = entry.modified;
  }
  const bytes = (pieces.length === 1 && pieces[0]) || Buffer.concat(pieces);
  if (sha256(bytes) !== listed.sha256)
    throw refusal(zip, `is damaged: ${listed.name} is not the file that was backed up`);
  return { bytes, modified };
}

/** A backup's manifest and every file, once all of them have been checked. */
export function readBackup(zip: ZipDisk): { manifest: BackupManifest; files: BackupContents['files'] } {
  const manifest = readManifest(zip);
  const stray =
    zip.leftOut[0] ??
    manifest.files.find(({ name }) => /[\\/\p{Cc}]|^\./u.test(name) || !couldBelong(name))?.name;
  if (stray !== undefined) throw refusal(zip, `holds ${stray}, which is no name for a database's file`);
  const files: BackupContents['files'] = new Map();
  for (const listed of manifest.files) {
    if (process.platform === 'win32') checkFileName(listed.name);
    files.set(listed.name, fileInBackup(zip, listed));
  }
  const lacking = manifest.databases.find(({ header }) => !files.has(header) || !/\.hdr$/i.test(header));
  if (lacking) throw refusal(zip, `is damaged: it lacks ${lacking.header}`);
  return { manifest, files };
}
