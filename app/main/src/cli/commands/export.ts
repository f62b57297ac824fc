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
import { choice, command, type FlagsOf, UsageError } from '../command.ts';
import { reading } from '../databases.ts';
import { CLASSIC, namesIn, selectionIn, selectionOf, VIEW, viewIn, WHERE } from '../flags.ts';
import { commandJob, isTerminal, say, setExitCode, standardOutput, warn } from '../output.ts';
import { toStandardOutput } from '../standard-output.ts';
import { WRITE_FLAGS, writeOptionsIn } from './export-flags.ts';

export const exportCommand = command(
  'export',
  'Export to OUT, or as CSV to standard output. DB may be a folder, a disk image or an archive. OUT is then a folder, or one .sqlite file.',
)
  .argument('<DB>')
  .argument('[OUT]')
  .addOption(
    choice(
      '--format <F>',
      "the format, if OUT's ending does not say",
      keysOf(EXPORT_FORMATS),
      exportFormatNamed,
    ),
  )
  .addOption(VIEW)
  .addOption(WHERE)
  .addOption(CLASSIC)
  .option('--fields <A,B>', 'the fields to write')
  .option('--headings', "name the columns by the fields' headings")
  .option(
    '--recursive',
    'convert every database in a folder, an image or an archive, and in those inside it, with a manifest; OUT is a new folder, or one .sqlite file',
  )
  .option('--deleted', 'with --recursive, rescue deleted records and databases too')
  .option(
    '--pair',
    'with --recursive, convert data that lies apart from its header with the header that fits it',
  );

for (const flag of WRITE_FLAGS) exportCommand.addOption(flag);

type Flags = FlagsOf<typeof exportCommand>;

async function exportAll(db: string, output: string, flags: Flags, options: ExportOptions): Promise<void> {
  if (!output)
    throw new UsageError(
      `${db} is a folder or an image. Name a database in it, or a folder to export them all to.`,
    );
  if (flags.view !== undefined) throw new UsageError('--view goes with one database, not with a folder.');
  for await (const result of exportFolder(db, output, options, { codePage: flags.codepage })) {
    if ('problem' in result) {
      warn(`${result.database}: not exported. ${result.problem}`);
      setExitCode(1);
    } else {
      say(`${result.database}: ${counted(result.count, 'record')} to ${result.file}`);
      warn(...result.notices);
    }
  }
}

exportCommand.action(async (db, output = '', flags) => {
  const options: ExportOptions = {
    format: flags.format,
    selection: selectionOf(flags),
    fields: namesIn(flags.fields),
    headings: flags.headings,
    ...writeOptionsIn(flags),
  };
  if (flags.recursive) return (await import('./box.ts')).exportBox(db, output, flags, options);
  for (const flag of ['deleted', 'pair'] as const)
    if (flags[flag]) throw new UsageError(`--${flag} goes with --recursive and a folder.`);
  const source = resolve(db);
  if (
    isFolder(diskFor(source, hostDisk, flags.codepage).stat(source)) &&
    (/[\\/]$/.test(db) || !isDatabase(source, hostDisk, flags.codepage))
  ) {
    return exportAll(db, output, flags, { ...options, job: commandJob() });
  }
  const toFile = output !== '' && output !== '-';
  if (!toFile && isTerminal(standardOutput()) && EXPORT_FORMATS[options.format ?? 'csv'].binary)
    throw new UsageError('That format is not text. Name a file to write.');
  const run = { ...options, job: commandJob() };
  const hdb = hdbNamed(source, hostDisk, flags.codepage);
  const ofView = (database: Database) => ({
    selection: selectionIn(database, flags),
    fields: run.fields ?? viewIn(database, flags)?.columns?.map(({ field }) => field),
  });
  const from = async (
    write: (records: Database | ExportRecords, how: ExportOptions) => Promise<ExportResult>,
  ) =>
    hdb
      ? write(await hdbRecords(hdb, { codePage: flags.codepage }, run.job), run)
      : reading(db, flags, (database) => write(database, { ...run, ...ofView(database) }));
  if (hdb && flags.view !== undefined) throw new UsageError('A PC-File 5 database has no views.');
  const { count, notices } = await (toFile
    ? from((records, how) => exportFile(records, output, how))
    : toStandardOutput((sink) => from((records, how) => exportTo(records, sink, how))));
  warn(...notices);
  if (toFile) say(`Exported ${counted(count, 'record')} to ${output}.`);
});
