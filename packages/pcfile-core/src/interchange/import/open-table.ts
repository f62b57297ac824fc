import { basename, resolve } from 'node:path';
import type { Disk } from '../../disk/disk.ts';
import { diskFor } from '../../disk/disk-for.ts';
import { asBuffer, readWhole } from '../../disk/io.ts';
import { PcFileError } from '../../errors.ts';
import type { Job } from '../../job.ts';
import { databaseFiles } from '../../storage/database-files.ts';
import { type ImportFormat, importFormatOf } from '../table/format-names.ts';
import { badInput, INPUT_LIMITS, type Table, type TableSource } from '../table/table.ts';

type Reader = (source: TableSource, job: Job) => Promise<Table>;

/** Loaded on demand, so that a command pays only for the format that it uses. */
const READERS: Record<ImportFormat, () => Promise<Reader>> = {
  csv: async () => (await import('../formats/csv/reader.ts')).openCsv,
  xlsx: async () => (await import('../formats/xlsx/reader.ts')).openXlsx,
  json: async () => (await import('../formats/json/reader.ts')).openJson,
  dbf: async () => (await import('../formats/dbf/reader.ts')).openDbf,
  hdb: async () => (await import('../formats/hdb/reader.ts')).openHdb,
  dif: async () => (await import('../formats/dif.ts')).openDif,
  sdf: async () => (await import('../formats/fixed-width.ts')).openSdf,
  fixed: async () => (await import('../formats/fixed-width.ts')).openFixed,
  lines: async () => (await import('../formats/fixed-width.ts')).openLines,
  pcfile: async () => (await import('../formats/pcfile.ts')).openPcFile,
};

function detectFormat(disk: Disk, path: string): ImportFormat {
  const named = importFormatOf(path);
  if (named === 'pcfile' || (!disk.stat(path) && disk.stat(databaseFiles(disk, path).header)))
    return 'pcfile';
  const name = basename(path);

  if (/\.(ods|xls|numbers)$/i.test(name))
    throw badInput({ name }, 'this kind of spreadsheet cannot be read. Save it as XLSX or CSV');
  const opening = asBuffer(readWhole(disk, path, 64)).toString('latin1');
  if (opening.startsWith('PK\x03\x04')) return 'xlsx';
  if (named && named !== 'csv') return named;
  if (/^TABLE\r?\n *0 *, *1/.test(opening)) return 'dif';
  if (/^[\x03\x83\x8b\xf5][\s\S][\x01-\x0c]|^[012][\s\S][\x01-\x0c][\s\S]{4}\0/.test(opening)) return 'dbf';
  return /^(\xef\xbb\xbf)?\s*(\[\s*)?\{\s*"/.test(opening) ? 'json' : 'csv';
}

export async function openTable(given: Omit<TableSource, 'name'>, job: Job): Promise<Table> {
  const path = resolve(given.path);
  const disk = diskFor(path, given.disk);
  const format = given.format ?? detectFormat(disk, path);
  if ((disk.stat(path)?.size ?? 0) > INPUT_LIMITS.fileBytes) {
    throw new PcFileError('limit', `${basename(path)} is over 1 GiB, the most that can be imported.`);
  }
  const read = await READERS[format]();
  return read({ ...given, path, name: basename(path), disk: format === 'pcfile' ? given.disk : disk }, job);
}
