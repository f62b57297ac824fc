import {
  adviceFor,
  cautionsFor,
  counted,
  describeAccount,
  describeLeftOut,
  describeProblems,
  describeSetAside,
  ImportRefused,
  type ImportReport,
  type ImportRun,
  importAsNew,
  importFile,
  labelFor,
  problemTotal,
  spanOf,
  UTF8,
} from 'pcfile-core/internal';
import { command, type FlagsOf, UsageError } from '../command.ts';
import { changing, reading } from '../databases.ts';
import { NO_UNDO, RELATED, TO_UTF8 } from '../flags.ts';
import { inEitherPage } from '../letters.ts';
import { commandJob, say, setExitCode, warn } from '../output.ts';
import { addImportFlags } from './import-flags.ts';
import { sayUpdate } from './import-update.ts';

export const importCommand = command(
  'import',
  'Import a file as one undo step. Any problem stops it, unless a flag allows for that problem.',
)
  .argument('<DB>')
  .argument('<FILE>')
  .option('--create', 'make a new database for the file')
  .addOption(RELATED)
  .addOption(TO_UTF8)
  .addOption(NO_UNDO);
const givenOptions = addImportFlags(importCommand, 'import');

type ImportFlags = FlagsOf<typeof importCommand>;

function runOf(flags: ImportFlags): ImportRun {
  const options = givenOptions();
  const kept = new Set(options.keepRows);
  const both = options.setAside?.find((row) => kept.has(row));
  if (both) throw new UsageError(`Row ${both} is in both --set-aside and --keep-rows.`);
  if (flags.create && options.replace)
    throw new UsageError('--create makes a new database, so there is nothing to --replace.');
  if (flags.toUtf8 && options.dryRun && !flags.create)
    throw new UsageError('--to-utf8 changes the database, so it cannot be part of a --dry-run.');
  return { ...options, related: flags.related, job: commandJob() };
}

async function runImport(
  db: string,
  file: string,
  flags: ImportFlags,
  run: ImportRun,
): Promise<ImportReport> {
  try {
    if (flags.create)
      return (await importAsNew(db, file, run, { codePage: flags.toUtf8 ? UTF8 : flags.codepage })).report;
    return await (run.dryRun
      ? reading(db, flags, (database) => importFile(database, file, run))
      : changing(db, flags, (database) =>
          inEitherPage(flags, database, () => importFile(database, file, run)),
        ));
  } catch (error) {
    if (error instanceof ImportRefused) return error.report;
    throw error;
  }
}

/** How the file was read, and where each column goes. */
function sayReading(
  { format, encoding, delimiter, mapping, names, fields }: ImportReport,
  isNew: boolean,
): void {
  const reading = [format, encoding, delimiter && `delimiter ${JSON.stringify(delimiter)}`];
  say(`Read as ${reading.filter(Boolean).join(', ')}.`);
  for (const [column, field] of mapping.entries()) {
    const target = fields[field ?? -1] ?? { name: '(left out)', title: 'text' };
    const { title = 'text' } = target;
    // A new field's short name is news: exports and scripts will use it.
    const name = isNew ? target.name : labelFor(target);
    const heading = names?.[column] || `Column ${column + 1}`;
    say(`  ${heading} -> ${name}${title === 'text' ? '' : ` (${title})`}`);
  }
}

const LISTED_ROWS = 20;

/** Silent for a file of names and records alone. It goes to stderr, since scripts read the count on stdout. */
function warnOfRows(
  { rows, namesRow }: ImportReport,
  file: string,
  { rejects, dryRun, setAside }: ImportRun,
): void {
  const missing = setAside?.find((row) => spanOf(rows.spans, row)?.fate !== 'set-aside');
  if (missing) warn(`--set-aside names row ${missing}, which is empty or not in the file.`);
  const leftOut = describeLeftOut(rows, namesRow, LISTED_ROWS);
  if (leftOut.length === 0) return;
  const lead = describeSetAside(rows, { file, rejects }, !dryRun);
  warn(...[lead, ...leftOut, describeAccount(rows, !dryRun)].filter(Boolean));
  if (rows.listed.some(({ fate, row }) => fate === 'set-aside' && !rejects && !setAside?.includes(row)))
    warn('--keep-rows N,N takes such rows as records.');
}

importCommand.action(async (db, file, flags) => {
  const run = runOf(flags);
  const report = await runImport(db, file, flags, run);
  const tried = { report, options: run, isNew: Boolean(flags.create) };
  if (problemTotal(report) === 0) warnOfRows(report, file, run);
  warn(...report.notices, ...cautionsFor(tried).map(({ advice }) => advice));
  if (run.dryRun) sayReading(report, tried.isNew);
  if (problemTotal(report) > 0) {
    warn(
      `pcfile: Nothing was imported: ${counted(problemTotal(report), 'problem')}.`,
      ...describeProblems(report),
      ...adviceFor(tried),
    );
    return setExitCode(1);
  }
  if (report.update && run.update) sayUpdate(report, report.update, run.update, run.dryRun);
  else say(`${run.dryRun ? 'Would import' : 'Imported'} ${counted(report.records, 'record')}.`);
});
