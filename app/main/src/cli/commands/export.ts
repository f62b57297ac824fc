import { resolve } from 'node:path';
import type { Database, ExportRecords, ExportResult } from 'pcfile-core/internal';
import {
  counted,
  diskFor,
  EXPORT_FORMATS,
  type ExportOptions,
  exportFile,
  exportFolder,
  exportFormatNamed,
  exportTo,
  hdbNamed,
  hdbRecords,
  hostDisk,
  isDatabase,
  isFolder,
  keysOf,
} from 'pcfile-core/internal';
import type { Arguments } from '../arguments.ts';
import { reading } from '../databases.ts';
import { commandJob, isTerminal, say, warn } from '../output.ts';
import { toStandardOutput } from '../standard-output.ts';
import { UsageError } from '../usage.ts';

async function exportAll(args: Arguments, options: ExportOptions): Promise<number> {
  if (!args.word(1))
    throw new UsageError(
      `${args.word(0)} is a folder or an image. Name a database in it, or a folder to export them all to.`,
    );
  if (args.has('view')) throw new UsageError('--view goes with one database, not with a folder.');
  let failed = false;
  for await (const result of exportFolder(args.word(0), args.word(1), options, { codePage: args.codePage })) {
    failed ||= 'problem' in result;
    if ('problem' in result) warn(`${result.database}: not exported. ${result.problem}`);
    else {
      say(`${result.database}: ${counted(result.count, 'record')} to ${result.file}`);
      warn(...result.notices);
    }
  }
  return Number(failed);
}

export async function exportCommand(args: Arguments): Promise<number> {
  const options: ExportOptions = {
    format: args.choice('format', keysOf(EXPORT_FORMATS), exportFormatNamed),
    selection: args.selection,
    fields: args.fields,
    codebook: args.has('no-codebook') ? false : args.has('codebook') || undefined,
    headings: args.has('headings'),
    delimiter: args.text('delimiter'),
    decimal: args.choice('decimal', ['.', ','] as const),
    flip: args.has('flip'),
    raw: args.has('raw'),
    labels: args.has('labels'),
    typed: args.has('typed'),
  };
  if (args.has('recursive')) return (await import('./box.ts')).exportBox(args, options);
  for (const flag of ['deleted', 'pair'] as const)
    if (args.has(flag)) throw new UsageError(`--${flag} goes with --recursive and a folder.`);
  const [source, output] = [resolve(args.word(0)), args.word(1)];
  if (
    isFolder(diskFor(source, hostDisk).stat(source)) &&
    (/[\\/]$/.test(args.word(0)) || !isDatabase(source))
  ) {
    return exportAll(args, { ...options, job: commandJob() });
  }
  const toFile = output !== '' && output !== '-';
  if (!toFile && isTerminal(1) && /xlsx|dbf|sqlite/.test(options.format ?? ''))
    throw new UsageError('That format is not text. Name a file to write.');
  const run = { ...options, job: commandJob() };
  const hdb = hdbNamed(source);
  const ofView = (database: Database) => ({
    selection: args.selectionIn(database),
    fields: run.fields ?? args.viewIn(database)?.columns?.map(({ field }) => field),
  });
  const from = async (
    write: (records: Database | ExportRecords, how: ExportOptions) => Promise<ExportResult>,
  ) =>
    hdb
      ? write(await hdbRecords(hdb, { codePage: args.codePage }, run.job), run)
      : reading(args, (database) => write(database, { ...run, ...ofView(database) }));
  if (hdb && args.has('view')) throw new UsageError('A PC-File 5 database has no views.');
  const { count, notices } = await (toFile
    ? from((records, how) => exportFile(records, output, how))
    : toStandardOutput((sink) => from((records, how) => exportTo(records, sink, how))));
  warn(...notices);
  if (toFile) say(`Exported ${counted(count, 'record')} to ${output}.`);
  return 0;
}
