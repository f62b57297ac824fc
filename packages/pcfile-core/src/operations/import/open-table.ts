import { basename, dirname, resolve } from 'node:path';
import { isCutOff } from '../../containers/archive/zip-format.ts';
import { diskFor } from '../../containers/disk-for.ts';
import { asBuffer, readWhole, using } from '../../disk/io.ts';
import { PcFileError } from '../../errors.ts';
import {
  IMPORTERS,
  type ImportFormat,
  importFormatNamed,
  importFormatOf,
  keysOf,
} from '../../formats/table/format-names.ts';
import { badInput, INPUT_LIMITS, type Table, type TableSource } from '../../formats/table/table.ts';
import type { Job } from '../../job.ts';
import { databaseFiles } from '../../storage/database-files.ts';

const PAGE_START =
  /^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)?\s*<(!doctype|!--|\?xml|html|head|meta|body|title|style|table|div|center|h\d|p)[\s>]/i;

/** A file's first bytes count for more than its name, since many programs save a page or text as `.xls`. */
async function detectFormat(source: TableSource): Promise<ImportFormat | 'zip'> {
  const { disk, path, name } = source;
  const named = importFormatOf(path);
  if (named === 'pcfile' || (!disk.stat(path) && disk.stat(databaseFiles(disk, path).header)))
    return 'pcfile';
  if (/\.(numbers|xlsb)$/i.test(name))
    throw badInput(source, 'this kind of spreadsheet cannot be read. Save it as XLSX or CSV');
  const opening = asBuffer(readWhole(disk, path, 4_096)).toString('latin1');
  if (opening.startsWith('PK\x03\x04')) {
    if (/\.zip$/i.test(name) && using(disk.open(path, 'read'), isCutOff)) return 'zip';
    const { has } = await (await import('../../formats/xlsx/package.ts')).openPackage(source);
    if (has('content.xml')) return 'ods';
    return has('_rels/.rels') || has('xl/workbook.xml') ? 'xlsx' : 'zip';
  }
  if (
    opening.startsWith('\xd0\xcf\x11\xe0') ||
    (named === 'xls' && /^\x09[\0\x02\x04\x08][\s\S]\0/.test(opening))
  )
    return 'xls';
  const unpadded = opening.replaceAll('\0', '');
  if (IMPORTERS.xml.opening?.test(unpadded)) return 'xml';
  if (PAGE_START.test(unpadded) && ((named !== 'csv' && named !== 'xml') || /<(html|table)/i.test(unpadded)))
    return 'html';
  if (named && named !== 'csv' && named !== 'xls') return named;
  return keysOf(IMPORTERS).find((format) => IMPORTERS[format].opening?.test(opening)) ?? 'csv';
}

async function readAs(name: string, source: TableSource, job: Job): Promise<Table> {
  const format = importFormatNamed(name);
  if (!format) throw new PcFileError('bad-value', `There is no format "${name}" to import.`);
  const read = await IMPORTERS[format].reader();
  // A database's header can be far older than its records.
  const modified = format === 'pcfile' ? undefined : source.disk.stat(source.path)?.modified;
  return { ...(await read(source, job)), format, written: modified ? new Date(modified) : undefined };
}

export async function openTable(given: Omit<TableSource, 'name'>, job: Job): Promise<Table> {
  const path = resolve(given.path);
  const holder = diskFor(dirname(path), given.disk, given.page.dosPage.number);
  const source = { ...given, path, name: basename(path), disk: holder };
  if ((holder.stat(path)?.size ?? 0) > INPUT_LIMITS.fileBytes)
    throw new PcFileError('limit', `${source.name} is over 1 GiB, the most that can be imported.`);
  const format = /\.zip$/i.test(path) || !given.format ? await detectFormat(source) : given.format;
  if (format === 'zip') return openZipped(source, job);
  return readAs(given.format ?? format, format === 'pcfile' ? { ...source, disk: given.disk } : source, job);
}

async function openZipped(source: TableSource, job: Job): Promise<Table> {
  const { inner, problems } = (await import('./zipped-table.ts')).tableInZip(source);
  const format = source.format ?? (await detectFormat(inner));
  if (format === 'zip') throw badInput(source, 'it holds another ZIP file. Unpack that first');
  const table = await readAs(format, inner, job);
  for (const notice of [`Read ${inner.name} from ${source.name}.`, ...problems]) table.notices.add(notice);
  return table;
}
