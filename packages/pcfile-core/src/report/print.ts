import { resolve } from 'node:path';
import { cellCount } from '../cells.ts';
import { amountDecimals } from '../database/amount-decimals.ts';
import type { Database } from '../database/database.ts';
import { scopeOf } from '../database/expression-scope.ts';
import { positionsIn, visitSlots } from '../database/scan.ts';
import { profileOf } from '../database/settings/profile-files.ts';
import { hostDisk } from '../disk/host-disk.ts';
import { replaceFile, type Sink, textOutput } from '../disk/io.ts';
import { PcFileError } from '../errors.ts';
import { withGlyphs } from '../format/code-page.ts';
import { missingCharacter } from '../format/code-pages.ts';
import type { Job } from '../job.ts';
import { ALL_RECORDS, describeSelection, type Selection } from '../language/selection.ts';
import { previewRecord } from '../records/edit/edit-record.ts';
import { sortedBy } from '../records/edit/sorted-by.ts';
import { selectSlots } from '../records/query/search.ts';
import { checkOutputPath } from '../storage/database-files.ts';
import { counted, quoted } from '../text.ts';
import { type FormatFile, parseFormat } from './format-files.ts';
import { gatherGroups } from './gather-groups.ts';
import { labelSheet, type SheetSink, sheetAsText, sheetFiller } from './label-sheet.ts';
import {
  DEFAULT_REPORT_OPTIONS,
  OPTION_RANGES,
  type PageSink,
  type ReportOptions,
  USUAL_SHEETS,
} from './options.ts';
import { ReportRun } from './report-run.ts';
import { withPresentDecimals } from './row-decimals.ts';
import { fittedLabel, mostLines, type PaperPage, pageSetter, roomOn, setLabels } from './typesetting.ts';

export interface PrintRequest {
  format: FormatFile;
  options?: Partial<ReportOptions>;
  selection?: Selection;
  /** Prints one record with these values, in place of the selection. */
  values?: readonly string[];
  /** Prints these lines, in place of the format and the records. */
  lines?: readonly string[];
  /** For each `KEYIN*` prompt. */
  answers?: Readonly<Record<string, string>>;
  job?: Job;
}

export interface PrintResult {
  records: number;
  warnings: string[];
}

/** What is not given comes from the format, the profile, or the defaults. */
export function reportOptions(
  database: Database,
  given: Partial<ReportOptions> = {},
  format?: FormatFile,
): ReportOptions {
  const pageLength =
    given.pageLength ?? (format && parseFormat(format).pcFile3) ?? profileOf(database).pageLength;
  const sheet = given.sheet ?? (given.paper && USUAL_SHEETS[given.paper]);
  const defined = Object.entries({ ...given, pageLength, sheet }).filter(([, value]) => value !== undefined);
  const options = { ...DEFAULT_REPORT_OPTIONS, ...Object.fromEntries(defined) };
  for (const [name, [low, high]] of Object.entries(OPTION_RANGES)) {
    const value = options[name as keyof typeof OPTION_RANGES];
    if (Number.isInteger(value) && value >= low && value <= high) continue;
    const words = name.replace(/[A-Z]/, (capital) => ` ${capital.toLowerCase()}`);
    throw new PcFileError('bad-value', `The option "${words}" must be from ${low} to ${high}.`);
  }
  return options;
}

function runLines(lines: readonly string[], { pageLength }: ReportOptions, sink: PageSink): PrintResult {
  lines.forEach((line, i) => {
    sink.line(withGlyphs(line));
    if ((i + 1) % pageLength === 0 || i === lines.length - 1) sink.endPage();
  });
  return { records: 0, warnings: [] };
}

async function run(
  database: Database,
  request: PrintRequest,
  options: ReportOptions,
  sink: PageSink,
  { most, pageARecord }: { most?: number; pageARecord?: boolean } = {},
): Promise<PrintResult> {
  if (request.lines) return runLines(request.lines, options, sink);
  return database.hold(
    'shared',
    async () => {
      const { selection = ALL_RECORDS, answers = {}, job } = request;
      const format = parseFormat(await withPresentDecimals(database, request.format, job));
      if (pageARecord) format.sections.DETAIL.push({ kind: 'page' });
      const viewKey = selection.kind === 'view' ? (selection.group ?? selection.order[0]) : undefined;
      const facts = {
        answers,
        records: database.count,
        selection: describeSelection(selection, database.fields),
        sortKey: viewKey ?? sortedBy(database)?.split(' ')[0] ?? '',
      };
      const amounts = request.format.kind === 'letter' ? { amountDecimals: amountDecimals(database) } : {};
      const begin = () =>
        new ReportRun(format, { ...scopeOf(database), ...amounts }, options, facts, sink, most);
      let printing = begin();
      let slots = request.values ? new Uint32Array() : await selectSlots(database, selection, job);
      if (options.subtotal && format.pcFile3 === undefined)
        slots = await gatherGroups(database, slots, options.subtotal, (row) => printing.groupOf(row), job);
      // PC-File III counted deleted records too.
      const positions = positionsIn(
        format.pcFile3 === undefined ? database.slots : database.contents.index.order,
        database.contents.inventory.deleted.length,
      );
      const visit = (bytes: Uint8Array, start: number, slot: number) =>
        printing.record({ bytes, start, slot, place: (positions[slot] ?? 0) + 1 });
      for (let copy = 1; copy <= options.copies; copy++) {
        if (copy > 1) printing = begin();
        if (request.values) printing.record(previewRecord(database, request.values).row);
        await visitSlots(database, slots, visit, job, 'Printing');
        printing.finish(copy < options.copies);
      }
      database.assertUnchanged();
      return {
        records: request.values ? 1 : slots.length,
        warnings: [...(request.format.warnings ?? []), ...format.warnings, ...printing.warnings],
      };
    },
    request.job,
  );
}

async function runLabels(database: Database, request: PrintRequest, options: ReportOptions, take: SheetSink) {
  const filler = sheetFiller(labelSheet(options), options, take);
  const perRecord = {
    ...DEFAULT_REPORT_OPTIONS,
    flip: options.flip,
    labels: options.labels,
    pageLength: 0,
    squeeze: true,
  };
  const result = await run(database, request, perRecord, filler.sink, { pageARecord: true });
  filler.finish();
  return result;
}

/** Lays a report, a letter or labels out as pages of text. */
export async function printText(
  database: Database,
  request: PrintRequest,
  sink: PageSink,
): Promise<PrintResult> {
  const options = reportOptions(database, request.options, request.format);
  if (request.format.kind !== 'label') return run(database, request, options, sink);
  return runLabels(database, request, options, sheetAsText(labelSheet(options), sink));
}

function pagesOf(length: number, take: (lines: string[]) => void): PageSink {
  const lines: string[] = [];
  const endPage = () => lines.length > 0 && take(lines.splice(0));
  return { line: (text) => lines.push(text) >= length && endPage(), endPage, drawn: true };
}

/** Lays it out on paper. A report is run twice: first to learn how wide it is. */
export async function printPaper(database: Database, request: PrintRequest, take: (page: PaperPage) => void) {
  const options = reportOptions(database, request.options, request.format);
  if (request.format.kind === 'label' || options.labels) {
    const sheet = labelSheet(options);
    const cut: string[] = [];
    const result = await runLabels(database, request, options, (labels) => {
      const fitted = labels.map((lines) => fittedLabel(sheet, lines));
      cut.push(...fitted.flatMap(({ lines, fits }) => (fits ? [] : (lines[0] ?? ''))));
      take(
        setLabels(
          sheet,
          fitted.map(({ lines }) => lines),
        ),
      );
    });
    const warning = `${counted(cut.length, 'label has', 'labels have')} more lines than fit, and lost the last. The first is ${quoted(cut[0] ?? '')}.`;
    return { ...result, warnings: cut.length > 0 ? [...result.warnings, warning] : result.warnings };
  }
  let columns = 1;
  const measure = (text: string) => {
    columns = Math.max(columns, cellCount(text));
  };
  const most = Math.max(40, roomOn(options.paper, true).columns - options.margin);
  await run(database, request, { ...options, copies: 1 }, { line: measure, endPage: () => {} }, { most });
  // A PC-File III page runs on to the end of the record that fills it.
  const least =
    options.pageLength === 0 || parseFormat(request.format).pcFile3 ? DEFAULT_REPORT_OPTIONS.pageLength : 0;
  const lines = Math.min(mostLines(options.paper, columns), Math.max(least, options.pageLength));
  const set = pageSetter(options.paper, columns, lines);
  return run(
    database,
    request,
    options,
    pagesOf(lines, (page) => take(set(page))),
    { most },
  );
}

interface FileOptions {
  /** Text goes out in the database's code page, as the original wrote it, unless this is set. */
  utf8?: boolean;
  /** The path of DejaVuSansMono.ttf, with DejaVuSans.ttf beside it, for a bundle that has moved it. */
  font?: string;
  /** Where to look for characters that those lack, in place of the system's font folders. */
  fontFolders?: string[];
}

export async function printTextTo(
  database: Database,
  request: PrintRequest,
  sink: Sink,
  { utf8 }: FileOptions = {},
) {
  const { page } = database;
  const inCodePage = (text: string) => {
    const { text: adapted, missing } = page.adapt(text);
    if (missing)
      throw new PcFileError(
        'bad-value',
        `Cannot write the text: ${missingCharacter(missing, page)}. Write UTF-8 or PDF.`,
      );
    return page.encode(adapted);
  };
  const output = textOutput(sink, utf8 ? undefined : inCodePage);
  const result = await printText(database, request, {
    line: (text) => output.write(`${text}\r\n`),
    endPage: () => {},
  });
  output.end();
  return result;
}

/** Writes a PDF if `path` ends in `.pdf`, else text. */
export async function printToFile(
  database: Database,
  request: PrintRequest,
  path: string,
  options: FileOptions = {},
) {
  const disk = database.options.disk ?? hostDisk;
  checkOutputPath(disk, database.files, resolve(path));
  return replaceFile(disk, resolve(path), async (sink) => {
    if (!/\.pdf$/i.test(path)) return printTextTo(database, request, sink, options);
    const pdf = (await import('./pdf/writer.ts')).pdfWriter(
      sink,
      request.format.name,
      options.font,
      options.fontFolders,
    );
    let pages = 0;
    const result = await printPaper(database, request, (page) => {
      pages++;
      pdf.add(page);
    });
    if (pages === 0) throw new PcFileError('not-found', 'There is nothing to print.');
    const lacking = await pdf.finish();
    return { ...result, warnings: [...result.warnings, ...lacking] };
  });
}
