import { IMPORT_FORMATS, importFormatNamed, keysOf } from 'pcfile-core/internal';
import { choice, command, type FlagsOf, wholeNumber } from '../command.ts';
import { NO_UNDO, PLAIN_LETTERS, RELATED, TO_UTF8 } from '../flags.ts';

export const declaredImport = command(
  'import',
  'Import a file as one undo step. Any problem stops it, unless a flag allows for that problem.',
)
  .argument('<DB>')
  .argument('<FILE>')
  .option('--create', 'make a new database for the file')
  .option('--replace', 'replace the records that are there')
  .option('--match <KEY,KEY>', "update the records that have a row's key, and add the other rows")
  .addOption(choice('--only <WHICH>', 'with --match, take only one kind of row', ['update', 'add']))
  .addOption(choice('--blank <WAY>', 'with --match, what a blank cell does to a value', ['keep', 'clear']))
  .option('--absent <WHAT>', 'keep, delete or FIELD=VALUE, for the records that the file lacks')
  .addOption(RELATED)
  .option('--truncate', 'cut values that are too long')
  .option('--rejects <FILE>', 'skip the rows with problems, and write them to FILE')
  .option('--ignore-unmatched', 'leave out the columns that match no field')
  .option('--by-position', 'match columns to fields by their order, not their names')
  .addOption(choice('--format <F>', "the file's format", keysOf(IMPORT_FORMATS), importFormatNamed))
  .option('--encoding <E>', "the file's encoding")
  .option('--delimiter <D>', 'what separates the columns')
  .option('--header', 'the first row holds the names')
  .option('--no-header', 'the first row is a record')
  .option('--decimal <MARK>', '. or , for all columns in doubt, or for each as in "Fee=,;3=."')
  .option(
    '--date-order <ORDER>',
    'dmy, mdy or ymd for all columns in doubt, or for each as in "Born=dmy;3=mdy"',
  )
  .option('--sheet <NAME>', 'the sheet of a workbook')
  .option('--widths <N,N>', 'the widths of fixed columns')
  .option('--fields <A,B>', 'the columns to take, by heading or as in 1-60,75')
  .addOption(wholeNumber('--header-row <N>', 'the row that holds the names'))
  .option('--keep-totals', 'take a row of totals as a record')
  .option('--pad-rows', 'take the missing last cells of a row as blank')
  .option('--as-shown', 'round numbers as the sheet shows them')
  .addOption(PLAIN_LETTERS)
  .addOption(TO_UTF8)
  .option('--raw', 'keep an apostrophe in front of values')
  .option('--dry-run', 'say what would happen, and change nothing')
  .addOption(NO_UNDO);

export type ImportFlags = FlagsOf<typeof declaredImport>;
