import { compareWith, IMPORT_FORMATS, keysOf } from 'pcfile-core/internal';
import { choice, command, wholeNumber } from '../command.ts';
import { reading } from '../databases.ts';
import { namesIn } from '../flags.ts';
import { commandJob, setExitCode, warn } from '../output.ts';
import { toStandardOutput } from '../standard-output.ts';

export const compareCommand = command(
  'compare',
  'List the differences as CSV, and exit with 1 if there is one. OTHER is a database, or a file that import reads.',
)
  .argument('<DB>')
  .argument('<OTHER>')
  .requiredOption('--match <KEY,KEY>', 'the fields that pair a record with a row')
  .addOption(choice('--format <F>', "the file's format", keysOf(IMPORT_FORMATS)))
  .option('--encoding <E>', "the file's encoding")
  .option('--delimiter <D>', 'what separates the columns')
  .option('--sheet <NAME>', 'the sheet of a workbook')
  .addOption(choice('--decimal <MARK>', 'the decimal mark', ['.', ',']))
  .addOption(choice('--date-order <ORDER>', 'the order of day, month and year', ['dmy', 'mdy', 'ymd']))
  .addOption(wholeNumber('--header-row <N>', 'the row that holds the names'))
  .option('--keep-totals', 'take a row of totals as a record')
  .option('--raw', 'do not guard formulas with an apostrophe');

compareCommand.action(async (db, other, flags) => {
  const { codepage: _, match, ...reader } = flags;
  const options = { ...reader, match: namesIn(match) ?? [], job: commandJob() };
  const { differences, notices } = await toStandardOutput((sink) =>
    reading(db, flags, (database) => compareWith(database, other, sink, options)),
  );
  warn(...notices);
  if (differences > 0) setExitCode(1);
});
