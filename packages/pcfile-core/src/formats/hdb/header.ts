import { basename, dirname, extname, join, resolve } from 'node:path';
import { diskFor } from '../../containers/disk-for.ts';
import type { OpenOptions } from '../../database/database.ts';
import { readDosText } from '../../database/settings/dos-text-file.ts';
import type { Disk } from '../../disk/disk.ts';
import { isFolder } from '../../disk/disk.ts';
import { hostDisk } from '../../disk/host-disk.ts';
import { CHUNK_BYTES, readAt, using } from '../../disk/io.ts';
import { DEFAULT_CODE_PAGE } from '../../format/code-page.ts';
import { loadCodePage } from '../../format/code-pages.ts';
import type { Field } from '../../format/fields.ts';
import { newField } from '../../format/fields.ts';
import { siblingNames } from '../../storage/database-files.ts';
import { quoted, trimPadding } from '../../text.ts';
import type { Layout } from '../dbf/columns.ts';
import { DELETED, readLayout } from '../dbf/columns.ts';
import { besideTable } from '../dbf/memos.ts';
import type { TableSource } from '../table/table.ts';
import { badInput } from '../table/table.ts';

/** A field of PC-File 5. Rows run on across its pages. */
export interface HdbField extends Omit<Field, 'rule'> {
  /** `C`, `N`, `D`, `L` or `M`. */
  type: string;
  decimals: number;
  /** The mask, the constant and the calculation, as far as it has them. */
  rules: string[];
  /** `N`, `A`, `D` or `U`, and then the index file's name if it is not the field's. */
  index: string;
}

export interface HdbHeader {
  description: string;
  /** The field whose index gives the owner's order, from 0. */
  current: number;
  nextUnique: number;
  fields: HdbField[];
  picture: string[];
}

const NUMBERS = { L: 'length', D: 'decimals', R: 'row', C: 'column', V: 'window' } as const;

/** The .HDB that a path names: itself, or by its bare name if no PC-File+ database has that. */
export function hdbNamed(given: string, host: Disk = hostDisk, codePage?: number): string | undefined {
  const path = resolve(given);
  const disk = diskFor(dirname(path), host, codePage);
  const whole = /\.hdb$/i.test(path);
  if (whole && disk.stat(path)) return path;
  if (!isFolder(disk.stat(dirname(path))) || (!whole && disk.stat(path))) return undefined;
  const names = siblingNames(disk, dirname(path), basename(path, whole ? extname(path) : ''));
  const found = names.find((name) => /\.hdb$/i.test(name));
  return found && (whole || !names.some((name) => /\.hdr$/i.test(name)))
    ? join(dirname(path), found)
    : undefined;
}

function parseHdb(text: string, source: Pick<TableSource, 'name'>): HdbHeader {
  const [first = '', current, unique, ...lines] = text.split('\n');
  if (!first.startsWith('PCF:dB'))
    throw badInput(source, 'it is not the header of a PC-File 5 database, which begins with PCF:dB');
  const header: HdbHeader = {
    description: first.slice(7).trim(),
    current: Number(current),
    nextUnique: Number(unique),
    fields: [],
    picture: [],
  };
  if (![header.current, header.nextUnique].every(Number.isSafeInteger))
    throw badInput(source, 'its second and third lines should be numbers');
  for (const [i, line] of lines.entries()) {
    const [letter, rest, field] = [line.charAt(0), trimPadding(line.slice(1)), header.fields.at(-1)];
    if (letter === 'Z') return header;
    if (letter === '|') header.picture.push(trimPadding(rest.replace(/\|$/, '')));
    else if (letter === 'N')
      header.fields.push({ ...newField(rest, 0), type: '', decimals: 0, rules: [], index: 'N' });
    else if (field && /[:"(]/.test(letter)) field.rules.push(letter + rest);
    else if (field && letter === 'T') field.type = rest;
    else if (field && letter === 'I') field.index = rest;
    else if (field && letter in NUMBERS && /^ *\d{1,5}$/.test(rest))
      field[NUMBERS[letter as keyof typeof NUMBERS]] = Number(rest);
    else if (letter !== 'X' && line.trim())
      throw badInput(
        source,
        `line ${i + 4}, ${quoted(line)}, cannot be understood. Its .DBF can still be imported`,
      );
  }
  throw badInput(source, 'it is cut short, with no closing line. Its .DBF can still be imported');
}

/** The header, and the table that goes with it, once they are known to agree. */
export function readHdb(source: TableSource): { header: HdbHeader; table: TableSource; layout: Layout } {
  const header = parseHdb(readDosText(source.disk, source.path, source.page), source);
  const path = besideTable(source, '.DBF');
  if (!path)
    throw badInput(
      source,
      `its records are in ${basename(source.path, extname(source.path))}.DBF, which is not beside it`,
    );
  const table = { ...source, path, name: basename(path), encoding: source.encoding ?? source.page.encoding };
  const layout = readLayout(table);
  const agrees = ({ type, length }: HdbField, i: number) =>
    type === layout.columns[i]?.type && (type === 'M' || length === layout.columns[i]?.length);
  if (header.fields.length !== layout.columns.length || !header.fields.every(agrees))
    throw badInput(source, `its fields are not those of ${table.name}, which can be imported by itself`);
  return { header, table, layout };
}

/** What a PC-File 5 database holds, without reading its values. */
export function describeHdb(
  path: string,
  { disk: host = hostDisk, codePage = DEFAULT_CODE_PAGE }: OpenOptions = {},
) {
  const disk = diskFor(path, host, codePage);
  const { header, table, layout } = readHdb({
    disk,
    path,
    name: basename(path),
    page: loadCodePage(codePage),
  });
  const { count, headerBytes, recordBytes } = layout;
  const batch = Math.ceil(CHUNK_BYTES / recordBytes);
  let deleted = 0;
  using(disk.open(table.path, 'read'), (file) => {
    for (let done = 0; done < count; done += batch) {
      const bytes = readAt(
        file,
        headerBytes + done * recordBytes,
        Math.min(batch, count - done) * recordBytes,
      );
      for (let start = 0; start < bytes.length; start += recordBytes)
        deleted += Number(bytes[start] === DELETED);
    }
  });
  return { ...header, count: count - deleted, deleted, recordLength: recordBytes, codePage };
}
