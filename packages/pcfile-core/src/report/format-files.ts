import { basename, dirname, extname, join, resolve } from 'node:path';
import { diskFor } from '../containers/disk-for.ts';
import type { Database } from '../database/database.ts';
import { readDosText, writeFormatText } from '../database/settings/dos-text-file.ts';
import { profileOf } from '../database/settings/profile-files.ts';
import type { Disk } from '../disk/disk.ts';
import { hostDisk } from '../disk/host-disk.ts';
import { isMacExtra } from '../disk/mac-extras.ts';
import { PcFileError } from '../errors.ts';
import { checkFileName, inCaseOf, siblingNames } from '../storage/database-files.ts';
import { newerVersion } from '../storage/versioned-json.ts';
import { descriptionOf, type Format, parseReport } from './format-parser.ts';
import { parseLetter } from './letter-parser.ts';
import { FORMAT_EXTENSIONS, type FormatKind } from './options.ts';
import { translatePcFile3 } from './pcfile3/translate.ts';

export interface FormatFile {
  name: string;
  kind: FormatKind;
  text: string;
  /** What came up when a PC-File III format was turned into commands. */
  warnings?: string[];
}

export const KINDS = Object.keys(FORMAT_EXTENSIONS) as FormatKind[];

export function isPcFile3Report(name: string): boolean {
  return /\.rpt$/i.test(name);
}

/** By the extensions that are written. */
export function formatKindOf(name: string): FormatKind | undefined {
  return KINDS.find((kind) => extname(name).toUpperCase() === FORMAT_EXTENSIONS[kind]);
}

/** Other programs use `.LAB` too. Ours has our first line, or at least a marker. */
function isOurLabel(text: string): boolean {
  return /^PCF label|\.[<[][^\n]*[>\]]/.test(text);
}

function formatAt(database: Database, disk: Disk, path: string, kind: FormatKind): FormatFile {
  const [name, text] = [basename(path), readDosText(disk, path, database.page)];
  if (isPcFile3Report(name))
    return { name, kind, ...translatePcFile3(text, name, database.fields, profileOf(database).lines) };
  if (kind !== 'label' || isOurLabel(text)) return { name, kind, text };
  throw new PcFileError(
    'bad-file',
    `${name} is another program's file. A label here has a .<FIELD> in it, or begins with the line "PCF label 1;".`,
  );
}

/** The formats of one kind that lie beside the database, without other programs' files and PC-File III's for other databases. */
export function listFormats(database: Database, kind: FormatKind): { name: string; description: string }[] {
  const { disk, files } = database;
  const extensions = kind === 'report' ? [FORMAT_EXTENSIONS.report, '.RPT'] : [FORMAT_EXTENSIONS[kind]];
  const names = extensions.flatMap((extension) =>
    [...disk.find(files.folder, `*${extension}`)].map((entry) => entry.name),
  );
  return names
    .filter((name) => !isMacExtra(name))
    .sort()
    .flatMap((name) => {
      try {
        return {
          name,
          description: descriptionOf(formatAt(database, disk, join(files.folder, name), kind).text),
        };
      } catch (error) {
        if (!(error instanceof PcFileError)) throw error;
        const foreign = error.code !== 'disk' && (kind === 'label' || isPcFile3Report(name));
        return foreign ? [] : { name, description: error.message };
      }
    });
}

/** Finds a format by its path, or beside the database by its name, with or without the extension. */
export function readFormat(database: Database, given: string, besideOnly = false): FormatFile {
  const kindOf = (name: string) => (isPcFile3Report(name) ? 'report' : formatKindOf(name));
  const kind = kindOf(given);
  const stem = kind ? basename(given, extname(given)) : basename(given);
  const here = besideOnly ? [] : [dirname(resolve(given))];
  const beside = given === basename(given) ? [database.files.folder] : [];
  for (const folder of kind ? [...here, ...beside] : [...beside, ...here]) {
    const disk = diskFor(folder, database.options.disk ?? hostDisk, database.options.codePage);
    const names = disk.stat(folder) ? siblingNames(disk, folder, stem) : [];
    const extensions = kind ? [extname(given).toUpperCase()] : [...Object.values(FORMAT_EXTENSIONS), '.RPT'];
    const [name] = [
      ...names.filter((found) => kind && found === basename(given)),
      ...extensions.flatMap((extension) =>
        names.filter((found) => extname(found).toUpperCase() === extension),
      ),
    ];
    if (name) return formatAt(database, disk, join(folder, name), kindOf(name) ?? 'report');
  }
  throw new PcFileError(
    'not-found',
    `There is no report, letter or label ${given} (.REP, .RPT, .LTR or .LAB).`,
  );
}

export function parseFormat({ name, kind, text }: FormatFile): Format {
  if (kind === 'label' && Number(/^PCF label (\d+)/.exec(text)?.[1]) > 1) throw newerVersion(name);
  return kind === 'report' ? parseReport(text, name) : parseLetter(text, name, kind === 'label');
}

/** Saves beside the database, and returns the file's name. A PC-File III format becomes a `.REP`. */
export async function saveFormat(
  database: Database,
  { name, kind, text }: FormatFile,
  replace: boolean,
): Promise<string> {
  const { disk, files, page } = database;
  const stem = formatKindOf(name) === kind || isPcFile3Report(name) ? name.slice(0, -4) : name;
  checkFileName(stem);
  const existing = siblingNames(disk, files.folder, stem).find((found) => formatKindOf(found) === kind);
  if (existing && !replace)
    throw new PcFileError('exists', `${existing} already exists. Choose another name.`);
  const file = existing ?? stem + inCaseOf(files.header, FORMAT_EXTENSIONS[kind]);
  await writeFormatText(disk, join(files.folder, file), text, page);
  return file;
}
