import { extname, resolve } from 'node:path';
import { isContainerName } from '../../containers/containers.ts';
import type { Database } from '../../database/database.ts';
import { codebookRows, hasCodebook } from '../../definition/codebook.ts';
import { readWhole, replaceFile, type Sink } from '../../disk/io.ts';
import { PcFileError } from '../../errors.ts';
import type { CodePage } from '../../format/code-page.ts';
import { labelFor, type StoredField } from '../../format/fields.ts';
import { exportedText } from '../../format/record.ts';
import type { Writes } from '../../formats/format.ts';
import {
  EXPORT_FORMATS,
  type ExportFormat,
  exportFormatOf,
  readsOf,
} from '../../formats/table/format-names.ts';
import type { ExportSource } from '../../formats/table/writer.ts';
import { mapWriteOptions, type WriteOptions } from '../../formats/write-options.ts';
import type { Job } from '../../job.ts';
import { findField } from '../../language/names.ts';
import { ALL_RECORDS, type Selection } from '../../language/selection.ts';
import { checkOutputPath } from '../../storage/database-files.ts';
import { at, flipped, quoted } from '../../text.ts';
import { isMultiline, runsOn } from '../../types/field-type.ts';
import { valueType, withType } from '../../types/types.ts';
import { inFittingEncoding } from './export-encoding.ts';
import { withRoomForNotes } from './export-notes.ts';
import type { ExportRecords } from './export-records.ts';
import { recordsOf } from './export-records.ts';

export interface ExportOptions extends WriteOptions {
  /** By default, what the file's extension says, else CSV. */
  format?: ExportFormat;
  selection?: Selection;
  fields?: readonly string[];
  /** Calls the columns by the headings of the file that the database was made from. */
  headings?: boolean;
  /** The file can be made again, so writing it need not wait for the medium. */
  expendable?: boolean;
  job?: Job;
}

export interface ExportResult {
  count: number;
  notices: string[];
}

/** The options that a format's writer is given. */
function optionsFor({ options: listed }: Writes, given: WriteOptions): WriteOptions {
  const taken = mapWriteOptions(({ forEveryFormat }, name) =>
    forEveryFormat || listed?.includes(name) ? given[name] : undefined,
  );
  return taken as WriteOptions;
}

/** A choice that has labels, as a field of text with room for them. */
function labelled(field: StoredField, page: CodePage, { unicode }: Writes) {
  const type = valueType(field);
  const labels = type.choices?.flatMap(({ label }) => label || []) ?? [];
  if (labels.length === 0) return undefined;
  const foreign = !unicode && labels.find((label) => !page.has(label));
  if (foreign)
    throw new PcFileError(
      'bad-value',
      `${labelFor(field)}: code page ${page.number} cannot hold the label ${quoted(foreign)}. Export the codes, or use CSV or XLSX.`,
    );
  const length = Math.max(field.length, ...labels.map((label) => page.size(label)));
  return {
    field: { ...withType(field, { kind: 'text' }), length, numeric: false },
    label: (code: string) => code && type.show(code),
  };
}

/** Gives `use` the chosen records and fields. */
export async function exportThrough(
  records: ExportRecords,
  options: ExportOptions,
  use: (source: ExportSource) => Promise<void>,
  companion?: ExportSource['companion'],
) {
  const { selection = ALL_RECORDS, flip, job } = options;
  const format = EXPORT_FORMATS[options.format ?? 'csv'];
  return records.reading(
    selection,
    job,
    async ({
      fields: all,
      page,
      count,
      eachRecord,
      notices,
      pivot,
      wholeNote,
      calculated,
      links,
      assertUnchanged,
    }) => {
      const worked = (options.fields ?? []).map((name) => calculated?.(name));
      const stored = options.fields?.length
        ? options.fields.map((name, i) => worked[i]?.field ?? findField(all, name))
        : all;
      const labels = stored.map((field) => (options.labels ? labelled(field, page, format) : undefined));
      const fields = stored.map((field, i) => labels[i]?.field ?? field);
      const respelled = labels.some(Boolean) || stored.some(runsOn) || worked.some(Boolean);
      const eachRow: ExportSource['eachRow'] = (visit, pause) =>
        eachRecord((bytes, start, slot) => {
          const codes = stored.map(
            (field, i) =>
              worked[i]?.text(bytes, start, slot) ??
              ((runsOn(field) && wholeNote?.(field, slot, bytes, start)) ||
                exportedText(bytes, start, field, page)),
          );
          const cells = respelled ? codes.map((code, i) => labels[i]?.label(code) ?? code) : codes;
          visit(flip ? cells.map((cell, i) => (isMultiline(at(fields, i)) ? cell : flipped(cell))) : cells);
        }, pause);
      const source: ExportSource = {
        ...optionsFor(format, options),
        name: records.name,
        origin: records.files?.header,
        links,
        assertUnchanged,
        names: fields.map((field) =>
          options.headings && (format.unicode || page.has(labelFor(field))) ? labelFor(field) : field.name,
        ),
        codebook: (options.codebook ?? hasCodebook(stored)) ? () => codebookRows(stored) : undefined,
        bom: companion !== undefined,
        notice: (warning) => notices.add(warning),
        count,
        fields,
        page,
        eachRecord,
        eachRow,
        respelled,
        companion,
        types: fields.map((field) => valueType(field, pivot ? { pivot } : undefined)),
      };
      await use(await withRoomForNotes(await inFittingEncoding(source, format), format));
      return { count, notices: [...notices] };
    },
  );
}

async function write(
  records: ExportRecords,
  sink: Sink,
  options: ExportOptions,
  companion?: ExportSource['companion'],
) {
  const writer = await EXPORT_FORMATS[options.format ?? 'csv'].writer();
  return exportThrough(records, options, (source) => writer(source, sink), companion);
}

/** Exports to a stream of bytes, with no byte-order mark. */
export function exportTo(
  from: Database | ExportRecords,
  sink: Sink,
  options: ExportOptions = {},
): Promise<ExportResult> {
  return write(recordsOf(from), sink, options);
}

/** Whether a file of this name would be taken for a workbook, a PDF or an archive, which CSV is not. */
function wouldMislead(path: string): boolean {
  if (exportFormatOf(path)) return false;
  const isWorkbook = readsOf(extname(path).slice(1)).hasNumberFormats;
  return isWorkbook || /\.pdf$/i.test(path) || isContainerName(path);
}

/** Writes beside `path` and then renames, and never over a database's own files. */
export async function exportFile(
  from: Database | ExportRecords,
  path: string,
  options: ExportOptions = {},
): Promise<ExportResult> {
  const records = recordsOf(from);
  const [{ disk }, target] = [records, resolve(path)];
  checkOutputPath(disk, records.files, target);
  const extension = extname(target);
  if (!options.format && wouldMislead(target)) {
    throw new PcFileError('bad-value', `There is no export to ${extension}. Use .xlsx or .csv.`);
  }
  const companion: ExportSource['companion'] = async (other, produce, onlyIfPresent) => {
    const cased = extension === extension.toLowerCase() ? other : other.toUpperCase();
    const memos = `${target.slice(0, target.length - extension.length)}.${cased}`;
    const ours = disk.stat(target) && (other === 'cpg' || (readWhole(disk, target, 1)[0] ?? 0) & 0x80);
    if (onlyIfPresent && !disk.stat(memos)) return;
    if (disk.stat(memos) && !ours)
      throw new PcFileError(
        'exists',
        `${memos} is needed beside the table, but is another file's. Choose another name.`,
      );
    return replaceFile(disk, memos, produce);
  };
  const format = options.format ?? exportFormatOf(target);
  const result = await replaceFile(
    disk,
    target,
    (sink) => write(records, sink, { ...options, format }, companion),
    { expendable: options.expendable },
  );
  if (!format && extension)
    result.notices.push(`${extension} is no format that can be exported, so the file is CSV.`);
  return result;
}
