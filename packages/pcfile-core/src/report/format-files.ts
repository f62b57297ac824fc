import { basename, dirname, extname, join, resolve } from 'node:path';
import type { Database } from '../database/database.ts';
import { readDosText, writeDosText } from '../database/dos-text-file.ts';
import { hostDisk } from '../disk/host-disk.ts';
import { diskFor } from '../disk/image-disk.ts';
import { PcFileError } from '../errors.ts';
import { checkFileName, inCaseOf, siblingNames } from '../storage/database-files.ts';
import { newerVersion } from '../storage/versioned-json.ts';
import { descriptionOf, type Format, parseReport } from './format-parser.ts';
import { parseLetter } from './letter-parser.ts';
import { FORMAT_EXTENSIONS, type FormatKind } from './options.ts';

export interface FormatFile {
  name: string;
  kind: FormatKind;
  text: string;
}

export const KINDS = Object.keys(FORMAT_EXTENSIONS) as FormatKind[];

function formatKindOf(name: string): FormatKind | undefined {
  return KINDS.find((kind) => extname(name).toUpperCase() === FORMAT_EXTENSIONS[kind]);
}

/** The formats of one kind that lie beside the database. */
export function listFormats(database: Database, kind: FormatKind): { name: string; description: string }[] {
  const { disk, files, page } = database;
  const names = [...disk.find(files.folder, `*${FORMAT_EXTENSIONS[kind]}`)].map((entry) => entry.name);
  return names.sort().map((name) => {
    try {
      return { name, description: descriptionOf(readDosText(disk, join(files.folder, name), page)) };
    } catch (error) {
      if (!(error instanceof PcFileError)) throw error;
      return { name, description: error.message };
    }
  });
}

/** Finds a format by its path, or beside the database by its name, with or without the extension. */
export function readFormat(database: Database, given: string, besideOnly = false): FormatFile {
  const kind = formatKindOf(given);
  const stem = kind ? basename(given, extname(given)) : basename(given);
  const here = besideOnly ? [] : [dirname(resolve(given))];
  const beside = given === basename(given) ? [database.files.folder] : [];
  for (const folder of kind ? [...here, ...beside] : [...beside, ...here]) {
    const disk = diskFor(folder, database.options.disk ?? hostDisk);
    const names = disk.stat(folder) ? siblingNames(disk, folder, stem) : [];
    for (const wanted of kind ? [kind] : KINDS) {
      const name =
        names.find((found) => found === basename(given)) ??
        names.find((found) => formatKindOf(found) === wanted);
      if (name) return { name, kind: wanted, text: readDosText(disk, join(folder, name), database.page) };
    }
  }
  throw new PcFileError('not-found', `There is no report, letter or label ${given} (.REP, .LTR or .LAB).`);
}

export function parseFormat({ name, kind, text }: FormatFile): Format {
  if (kind === 'label' && Number(/^PCF label (\d+)/.exec(text)?.[1]) > 1) throw newerVersion(name);
  return kind === 'report' ? parseReport(text, name) : parseLetter(text, name);
}

/** Saves beside the database, and returns the file's name. */
export async function saveFormat(
  database: Database,
  { name, kind, text }: FormatFile,
  replace: boolean,
): Promise<string> {
  const { disk, files, page } = database;
  const stem = formatKindOf(name) === kind ? name.slice(0, -4) : name;
  checkFileName(stem);
  const existing = siblingNames(disk, files.folder, stem).find((found) => formatKindOf(found) === kind);
  if (existing && !replace)
    throw new PcFileError('exists', `${existing} already exists. Choose another name.`);
  const file = existing ?? stem + inCaseOf(files.header, FORMAT_EXTENSIONS[kind]);
  await writeDosText(disk, join(files.folder, file), text, page);
  return file;
}
