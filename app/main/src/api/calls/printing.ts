import {
  columnDecimals,
  copyFormat,
  type Database,
  deleteFormat,
  type FormatFile,
  identifierFields,
  listFormats,
  listReport,
  type PaperPage,
  PcFileError,
  parseFormat,
  presentSelection,
  printPaper,
  printText,
  printToFile,
  promptsOf,
  type ReportOptions,
  readFormat,
  renameFormat,
  reportOptions,
  saveFormat,
} from 'pcfile-core/internal';
import { z } from 'zod';
import { PDF_FONT } from '../../paths.ts';
import { reportOptionsSchema } from '../../preferences.ts';
import { printOptions, printSelections } from '../../remembered.ts';
import { count, fileName, nothing, path, selection, text, values } from '../../schemas.ts';
import { changes, keeps, reads } from './call.ts';

const kind = z.enum(['report', 'letter', 'label']);
const name = fileName;
const format = z.object({ name, kind, text: z.string().max(262_144) });
const request = z.object({
  format,
  options: reportOptionsSchema.partial(),
  selection: selection.optional(),
  values: values.optional(),
  lines: z.array(text).max(100_000).optional(),
  answers: z.record(text, text).optional(),
});

const PREVIEW_LINES = 2_000;
const PRINTER_PAGES = 500;

/** Prints one blank record to nowhere, which finds whatever would be refused. */
function tryFormat(database: Database, file: FormatFile, options: Partial<ReportOptions>) {
  const answers = Object.fromEntries(promptsOf(parseFormat(file)).map((prompt) => [prompt, '']));
  const trial = { format: file, answers, options, values: database.fields.map(() => '') };
  return printText(database, trial, { line: () => {}, endPage: () => {} });
}

export const printCalls = {
  /** For a new Row report. Null is for a field that gets no total. */
  decimals: reads(nothing, async ({ database, job }) => {
    const identifiers = identifierFields(database);
    const decimals = await columnDecimals(database, job);
    return database.fields.map(({ name, index }) =>
      identifiers.includes(name) ? null : (decimals[index] ?? null),
    );
  }),

  listReport: reads(
    z.object({
      fields: values,
      totals: z.record(z.string(), z.boolean()).optional(),
      selection,
      paper: reportOptionsSchema.shape.paper,
    }),
    ({ database, job }, list) => listReport(database, list, job),
  ),

  /** With a selection, remembers it for the format. Gives the one that is remembered. */
  formatSelection: keeps(z.object({ name, selection: selection.optional() }), async ({ database }, args) => {
    if (args.selection) await printSelections.set(database, args.name, args.selection);
    const kept = args.selection ?? printSelections.get(database, args.name);
    return kept && presentSelection(database, kept);
  }),
  /** A folder's formats may be for any of its databases; those that fit this one come first. */
  formats: reads(z.object({ kind }), async ({ database }, args) => {
    const fits = async (file: string) =>
      tryFormat(database, readFormat(database, file, true), { pageLength: 0 });
    const formats = [];
    for (const listed of listFormats(database, args.kind)) {
      formats.push({ ...listed, fits: await fits(listed.name).then(Boolean, () => false) });
    }
    return formats.sort((a, b) => Number(b.fits) - Number(a.fits));
  }),
  readFormat: reads(z.object({ name }), ({ database }, args) => {
    const found = readFormat(database, args.name, true);
    for (const warning of found.warnings ?? []) database.notify(warning);
    return found;
  }),
  /** What to ask before printing: the options as they were last time, and the format's own questions. */
  printSetup: reads(
    z.object({ format, paper: reportOptionsSchema.shape.paper.optional() }),
    ({ database }, args) => {
      const remembered = printOptions.get(database, args.format.name);
      return {
        options: reportOptions(
          database,
          {
            paper: args.paper,
            ...remembered,
            // A partly used sheet is used up by one printing.
            firstLabel: 1,
          },
          args.format,
        ),
        prompts: promptsOf(parseFormat(args.format)),
      };
    },
  ),
  rememberOptions: keeps(
    z.object({ format, options: reportOptionsSchema }),
    async ({ database }, { options, ...args }) => {
      await tryFormat(database, args.format, options);
      await printOptions.set(database, args.format.name, { ...options, firstLabel: 1 });
    },
  ),
  /** Refuses a format that could not be printed. */
  saveFormat: keeps(z.object({ format, replace: z.boolean() }), async ({ database }, args) => {
    const { warnings } = await tryFormat(database, args.format, { pageLength: 0 });
    return { name: await saveFormat(database, args.format, args.replace), warnings };
  }),
  /** A stretch of the output. The rest is only counted, so that memory does not grow with it. */
  previewPrint: reads(z.object({ request, from: count }), async ({ database, job }, { from, ...args }) => {
    const lines: string[] = [];
    const pageEnds: number[] = [];
    const totals = { lines: 0, pages: 0 };
    const inView = () => totals.lines >= from && totals.lines < from + PREVIEW_LINES;
    const line = (printed: string) => {
      if (inView()) lines.push(printed);
      totals.lines++;
    };
    const endPage = () => {
      totals.pages++;
      if (inView()) pageEnds.push(totals.lines - 1);
    };
    const result = await printText(database, { ...args.request, job }, { line, endPage, drawn: true });
    return { ...result, from, lines, pageEnds, totals };
  }),
  printToFile: keeps(z.object({ request, file: path }), (session, { file, ...args }) =>
    session.writing(
      file,
      printToFile(session.database, { ...args.request, job: session.job }, file, {
        utf8: true,
        font: PDF_FONT,
      }),
    ),
  ),
  paperPages: reads(z.object({ request }), async ({ database, job }, args) => {
    const pages: PaperPage[] = [];
    const { warnings } = await printPaper(database, { ...args.request, job }, (page) => {
      if (pages.push(page) <= PRINTER_PAGES) return;
      throw new PcFileError('limit', `That is over ${PRINTER_PAGES} pages. Write a PDF, and print that.`);
    });
    for (const warning of warnings) database.notify(warning);
    return pages;
  }),
  copyFormat: keeps(z.object({ name, to: name }), ({ database }, args) =>
    copyFormat(database, args.name, args.to),
  ),
  renameFormat: changes(z.object({ name, to: name }), async ({ database }, args) => {
    const renamed = await renameFormat(database, args.name, args.to);
    for (const kept of [printOptions, printSelections]) await kept.rename(database, args.name, renamed);
    return renamed;
  }),
  deleteFormat: changes(z.object({ name }), ({ database }, args) => deleteFormat(database, args.name)),
};
