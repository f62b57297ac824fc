import { dirname, extname, join, relative, resolve } from 'node:path';
import { Database, type OpenOptions } from '../database/database.ts';
import { databasesIn } from '../database/listing.ts';
import { visitSlots } from '../database/scan.ts';
import { hostDisk } from '../disk/host-disk.ts';
import { readWhole, replaceFile, type Sink } from '../disk/io.ts';
import { PcFileError } from '../errors.ts';
import { labelFor } from '../format/fields.ts';
import { exportedText } from '../format/record.ts';
import type { Job } from '../job.ts';
import { findField } from '../language/names.ts';
import { ALL_RECORDS, type Selection } from '../language/selection.ts';
import { selectSlots } from '../records/search.ts';
import { checkOutputPath } from '../storage/database-files.ts';
import { flipped } from '../text.ts';
import { EXPORT_FORMATS, type ExportFormat, exportFormatOf } from './table/format-names.ts';
import type { ExportSource, Writer } from './table/writer.ts';

export interface ExportOptions {
  /** By default, what the file's extension says, else CSV. */
  format?: ExportFormat;
  selection?: Selection;
  fields?: readonly string[];
  /** Writes `Button~Jim` as `Jim Button`. */
  flip?: boolean;
  /** Leaves out the guards that keep a spreadsheet from running a cell as a formula. */
  raw?: boolean;
  delimiter?: string;
  /** Calls the columns by the headings of the file that the database was made from. */
  headings?: boolean;
  job?: Job;
}

export interface ExportResult {
  count: number;
  notes: string[];
}

const WRITERS: Record<ExportFormat, () => Promise<Writer>> = {
  csv: async () => (await import('./formats/csv/writer.ts')).writeCsv,
  tsv: async () => (await import('./formats/csv/writer.ts')).writeCsv,
  xlsx: async () => (await import('./formats/xlsx/writer.ts')).writeXlsx,
  json: async () => (await import('./formats/json/writer.ts')).writeJson,
  dbf: async () => (await import('./formats/dbf/writer.ts')).writeDbf,
  dif: async () => (await import('./formats/dif.ts')).writeDif,
  sdf: async () => (await import('./formats/fixed-width.ts')).writeSdf,
  fixed: async () => (await import('./formats/fixed-width.ts')).writeFixed,
  lines: async () => (await import('./formats/fixed-width.ts')).writeLines,
  prn: async () => (await import('./formats/prn.ts')).writePrn,
};

async function write(
  database: Database,
  sink: Sink,
  options: ExportOptions,
  companion?: ExportSource['companion'],
) {
  return database.hold(
    'shared',
    async () => {
      const { format = 'csv', selection = ALL_RECORDS, flip = false, raw = false, job } = options;
      const { page } = database;
      const fields = options.fields?.length
        ? options.fields.map((name) => findField(database.fields, name))
        : database.fields;
      const slots = await selectSlots(database, selection, job);
      const notes = new Set<string>();
      const eachRecord: ExportSource['eachRecord'] = (visit, pause) =>
        visitSlots(database, slots, visit, job, 'Exporting', pause);
      const eachRow: ExportSource['eachRow'] = (visit, pause) =>
        eachRecord((bytes, start) => {
          const cells = fields.map((field) => exportedText(bytes, start, field, page));
          visit(flip ? cells.map(flipped) : cells);
        }, pause);
      const source: ExportSource = {
        name: database.files.name,
        count: slots.length,
        names: fields.map((field) =>
          options.headings && page.has(labelFor(field)) ? labelFor(field) : field.name,
        ),
        delimiter: format === 'tsv' ? '\t' : options.delimiter,
        bom: companion !== undefined,
        note: (warning) => notes.add(warning),
        ...{ fields, page, eachRecord, eachRow, flip, raw, companion },
      };
      await (await WRITERS[format]())(source, sink);
      database.assertUnchanged();
      return { count: slots.length, notes: [...notes] };
    },
    options.job,
  );
}

/** Exports to a stream of bytes, with no byte-order mark. */
export function exportTo(database: Database, sink: Sink, options: ExportOptions = {}): Promise<ExportResult> {
  return write(database, sink, options);
}

/** Writes beside `path` and then renames, and never over a database's own files. */
export async function exportFile(
  database: Database,
  path: string,
  options: ExportOptions = {},
): Promise<ExportResult> {
  const disk = database.options.disk ?? hostDisk;
  const target = resolve(path);
  checkOutputPath(disk, database.files, target);
  const extension = extname(target);
  if (!options.format && /^\.(xls|ods|pdf|im[ag])$/i.test(extension)) {
    throw new PcFileError('bad-value', `There is no export to ${extension}. Use .xlsx or .csv.`);
  }
  const companion: ExportSource['companion'] = (other, produce) => {
    const cased = extension === extension.toLowerCase() ? other : other.toUpperCase();
    const memos = `${target.slice(0, target.length - extension.length)}.${cased}`;
    const ours = disk.stat(target) && (other === 'cpg' || (readWhole(disk, target, 1)[0] ?? 0) & 0x80);
    if (disk.stat(memos) && !ours)
      throw new PcFileError(
        'exists',
        `${memos} is needed beside the table, but is another file's. Choose another name.`,
      );
    return replaceFile(disk, memos, produce);
  };
  const format = options.format ?? exportFormatOf(target);
  const result = await replaceFile(disk, target, (sink) =>
    write(database, sink, { ...options, format }, companion),
  );
  if (!format && extension)
    result.notes.push(`${extension} is no format that can be exported, so the file is CSV.`);
  return result;
}

type FolderExport = { database: string } & (
  | { file: string; count: number; notes: string[] }
  | { problem: string }
);

/** Converts every database in a folder or a floppy image. One that fails does not stop the rest. */
export async function* exportFolder(
  folder: string,
  output: string,
  options: ExportOptions = {},
  open: OpenOptions = {},
): AsyncGenerator<FolderExport> {
  const disk = open.disk ?? hostDisk;
  const headers = databasesIn(resolve(folder), disk);
  if (headers.length === 0) throw new PcFileError('not-found', `There is no PC-File database in ${folder}.`);
  const taken = new Set<string>();
  for (const header of headers) {
    const name = relative(resolve(folder), header).slice(0, -4);
    const { extension } = EXPORT_FORMATS[options.format ?? 'csv'];
    let file = join(output, `${name}.${extension}`);
    for (let n = 2; taken.has(file.toUpperCase()); n++) file = join(output, `${name}-${n}.${extension}`);
    taken.add(file.toUpperCase());
    try {
      const database = Database.read(header, open);
      disk.makeFolder(dirname(resolve(file)));
      const { count, notes } = await exportFile(database, file, options);
      yield { database: name, file, count, notes: [...database.takeNotices(), ...notes] };
    } catch (error) {
      if (!(error instanceof PcFileError) || error.code === 'cancelled') throw error;
      yield { database: name, problem: error.message };
    }
  }
}
