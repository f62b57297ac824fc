import {
  counted,
  describeProblems,
  ImportRefused,
  type ImportReport,
  type ImportRun,
  importAsNew,
  importFile,
  problemTotal,
  UTF8,
} from 'pcfile-core/internal';
import { oneOf, UsageError } from '../command.ts';
import { changing, reading } from '../databases.ts';
import { ABOUT_LETTERS, namesIn } from '../flags.ts';
import { inEitherPage } from '../letters.ts';
import { commandJob, say, setExitCode, warn } from '../output.ts';
import { declaredImport, type ImportFlags } from './import-flags.ts';
import { sayUpdate, updateOf } from './import-update.ts';

function doubtAdvice(
  doubts: NonNullable<ImportReport['doubts']>,
  about: 'order' | 'mark',
  flag: string,
): string | undefined {
  const own = doubts.filter((doubt) => doubt.about === about);
  const answers = [...new Set(own.flatMap((doubt) => doubt.answers.map(({ answer }) => answer)))];
  if (own.length === 0) return undefined;
  const each = own.map(({ column }, i) => `${column + 1}=${answers[i % answers.length]}`).join(';');
  const single = own.length > 1 ? ` If the columns differ, name each: ${flag} "${each}".` : '';
  return `${answers.map((answer) => `${flag} ${answer}`).join(' or ')} says which it is.${single}`;
}

/** Reads a flag that has one answer for all columns, or answers such as `Born=dmy;Paid=mdy`. */
function answersOf<T extends string>(flag: string, given: string | undefined, allowed: readonly T[]) {
  if (given === undefined) return { all: undefined, each: {} };
  if (!given.includes('=')) return { all: oneOf(`--${flag}`, allowed, given), each: {} };
  const pairs = [...given.matchAll(/(.+?)=(\w+|.)(?:[,;]|$)/gy)];
  const each = pairs.flatMap(([, column = '', text = '']) =>
    allowed
      .filter((answer) => answer === text.toLowerCase())
      .map((answer) => [column.trim(), answer] as const),
  );
  if (each.length < pairs.length || pairs.map(([whole]) => whole).join('') !== given)
    throw new UsageError(
      `--${flag} takes ${allowed.join(' or ')}, alone or as in "Heading=${allowed[0]};3=${allowed[1]}".`,
    );
  return { all: undefined, each: Object.fromEntries(each) };
}

function advice({
  problemCounts: found,
  mapping,
  format,
  namesRow,
  readings,
  doubts = [],
}: ImportReport): string[] {
  const rowProblem =
    found.character || found.mark || found.ragged || found.limit || found.calculation || found['too-long'];
  return [
    doubtAdvice(doubts, 'order', '--date-order'),
    doubtAdvice(doubts, 'mark', '--decimal'),
    readings && `Say which it is, as in --encoding ${readings[0]?.encoding}.`,
    found.size &&
      '--fields chooses the columns, by heading or as in 1-60,75. --ignore-unmatched leaves those out.',
    found.character && ABOUT_LETTERS,
    found.key && 'A key must tell the rows apart, and the records too. --match can name several fields.',
    found['too-long'] && /^(xlsx?|ods)$/.test(format) && '--as-shown rounds numbers as the sheet shows them.',
    found.ragged && '--pad-rows takes the missing last cells of a row as blank, also in the row of names.',
    found['too-long'] && '--truncate cuts values that are too long.',
    rowProblem && '--rejects FILE skips the rows with problems, and writes them to FILE.',
    found.unmatched && '--ignore-unmatched leaves those columns out; --by-position ignores the names.',
    found.unmatched &&
      mapping.every((field) => field === undefined) &&
      'If the first row is a record, add --no-header.',
    found.title &&
      `--header-row ${namesRow} skips the rows above the names; --header-row N takes another row; --no-header takes all as records.`,
    found.ragged &&
      mapping.length === 1 &&
      'If the file is one column with commas in it, add --delimiter tab.',
  ].filter((line) => typeof line === 'string');
}

function runOf(flags: ImportFlags): ImportRun {
  if (flags.create && flags.replace)
    throw new UsageError('--create makes a new database, so there is nothing to --replace.');
  if (flags.toUtf8 && flags.dryRun && !flags.create)
    throw new UsageError('--to-utf8 changes the database, so it cannot be part of a --dry-run.');
  const marks = answersOf('decimal', flags.decimal, ['.', ','] as const);
  const orders = answersOf('date-order', flags.dateOrder, ['dmy', 'mdy', 'ymd'] as const);
  return {
    format: flags.format,
    encoding: flags.encoding,
    delimiter: flags.delimiter,
    header: flags.header,
    decimal: marks.all,
    dateOrder: orders.all,
    answers: { ...marks.each, ...orders.each },
    sheet: flags.sheet,
    widths: flags.widths?.split(',').map(Number),
    rejects: flags.rejects,
    raw: flags.raw,
    only: namesIn(flags.fields),
    headerRow: flags.headerRow,
    keepTotals: flags.keepTotals,
    padRows: flags.padRows,
    asShown: flags.asShown,
    plainLetters: flags.plainLetters,
    replace: flags.replace,
    update: updateOf(flags),
    related: flags.related,
    truncate: flags.truncate,
    byPosition: flags.byPosition,
    ignoreUnmatched: flags.ignoreUnmatched,
    dryRun: flags.dryRun,
    job: commandJob(),
  };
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

export const importCommand = declaredImport.action(async (db, file, flags) => {
  const run = runOf(flags);
  const report = await runImport(db, file, flags, run);
  const { format, encoding, delimiter, records, mapping, names, fields } = report;
  warn(...report.notices);
  if (report.alreadyHere) warn('--match KEY updates the records that are here, and adds only the others.');
  if (report.badValues?.length)
    warn(report.badValues.join('\n'), '--rejects FILE sets such rows aside, and writes them to FILE.');
  if (run.dryRun) {
    say(
      `Read as ${[format, encoding, delimiter && `delimiter ${JSON.stringify(delimiter)}`].filter(Boolean).join(', ')}.`,
    );
    for (const [column, field] of mapping.entries()) {
      const { name = '(left out)', title = 'text' } = fields[field ?? -1] ?? {};
      say(
        `  ${names?.[column] || `Column ${column + 1}`} -> ${name}${title === 'text' ? '' : ` (${title})`}`,
      );
    }
  }
  if (problemTotal(report) > 0) {
    warn(
      `pcfile: Nothing was imported: ${counted(problemTotal(report), 'problem')}.`,
      ...describeProblems(report),
      ...advice(report),
    );
    return setExitCode(1);
  }
  if (report.update && run.update) sayUpdate(report, report.update, run.update, run.dryRun);
  else say(`${run.dryRun ? 'Would import' : 'Imported'} ${counted(records, 'record')}.`);
});
