import type { FileFormat, Reads, Writes } from '../format.ts';
import { FORMATS } from '../formats.ts';

type Formats = typeof FORMATS;
type Use = 'reads' | 'writes';
type NameFor<U extends Use> = {
  [Name in keyof Formats]: Formats[Name] extends Record<U, unknown> ? Name : never;
}[keyof Formats];

export type ImportFormat = NameFor<'reads'>;
export type ExportFormat = NameFor<'writes'>;

export function keysOf<K extends string>(table: Record<K, unknown>): [K, ...K[]] {
  return Object.keys(table) as [K, ...K[]];
}

/** What `describe` gives for each format, by its name. Those for which it gives nothing are left out. */
function tableOf<Name extends string, T>(describe: (format: FileFormat) => T | undefined): Record<Name, T> {
  const entries = Object.entries<FileFormat>(FORMATS).map(([name, format]) => [name, describe(format)]);
  return Object.fromEntries(entries.filter(([, described]) => described));
}

export const IMPORTERS = tableOf<ImportFormat, Reads & { title: string; extensions: readonly string[] }>(
  ({ title, extensions, reads }) =>
    reads && { title, ...reads, extensions: [...extensions, ...(reads.moreExtensions ?? [])] },
);

/** The title of each format that can be imported. */
export const IMPORT_FORMATS = tableOf<ImportFormat, string>(
  ({ title, reads }) => reads && (reads.title ?? title),
);

export const EXPORT_FORMATS = tableOf<
  ExportFormat,
  Writes & { title: string; extension: string; extensions: readonly string[] }
>(({ title, extensions, writes }) => writes && { title, ...writes, extensions, extension: extensions[0] });

function named<Name extends string>(
  formats: Record<Name, { extensions: readonly string[] }>,
  word: string,
): Name | undefined {
  const wanted = word.toLowerCase();
  return keysOf(formats).find((name) => name === wanted || formats[name].extensions.includes(wanted));
}

function extensionOf(path: string): string {
  return /\.([^./\\]+)$/.exec(path)?.[1] ?? '';
}

/** By its name or by one of its extensions. */
export const exportFormatNamed = (word: string) => named(EXPORT_FORMATS, word);
export const importFormatNamed = (word: string) => named(IMPORTERS, word);

export const exportFormatOf = (path: string) => exportFormatNamed(extensionOf(path));
export const importFormatOf = (path: string) => importFormatNamed(extensionOf(path));

/** What is known of the format that a table was read from. */
export function readsOf(format: string): Partial<Reads> {
  const name = importFormatNamed(format);
  return name ? IMPORTERS[name] : {};
}

export function hasSheets(format: string): boolean {
  return Boolean(readsOf(format).hasSheets);
}

/** The format of the one file that `output` names for a whole folder of databases, if it names one. */
export function formatForAll(output: string, wanted?: ExportFormat): ExportFormat | undefined {
  const format = exportFormatOf(output);
  return format && EXPORT_FORMATS[format].severalTables && (wanted ?? format) === format ? format : undefined;
}
