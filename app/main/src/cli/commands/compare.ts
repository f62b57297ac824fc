import { compareWith } from 'pcfile-core/internal';
import { command } from '../command.ts';
import { reading } from '../databases.ts';
import { namesIn } from '../flags.ts';
import { commandJob, setExitCode, warn } from '../output.ts';
import { toStandardOutput } from '../standard-output.ts';
import { addImportFlags } from './import-flags.ts';

export const compareCommand = command(
  'compare',
  'List the differences as CSV, and exit with 1 if there is one. OTHER is a database, or a file that import reads.',
)
  .argument('<DB>')
  .argument('<OTHER>')
  .requiredOption('--match <KEY,KEY>', 'the fields that pair a record with a row');
const givenOptions = addImportFlags(compareCommand, 'compare');

compareCommand.action(async (db, other, flags) => {
  const options = { ...givenOptions(), match: namesIn(flags.match) ?? [], job: commandJob() };
  const { differences, notices } = await toStandardOutput((sink) =>
    reading(db, flags, (database) => compareWith(database, other, sink, options)),
  );
  warn(...notices);
  if (differences > 0) setExitCode(1);
});
