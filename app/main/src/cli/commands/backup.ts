import {
  at,
  backUp,
  counted,
  hostDisk,
  PcFileError,
  rememberBackup,
  restoreBackup,
} from 'pcfile-core/internal';
import { adoptPreferences } from '../../remembered.ts';
import { command } from '../command.ts';
import { reading } from '../databases.ts';
import { commandJob, say, warn } from '../output.ts';

const ABOUT_REPLACE = 'Choose another name, or give --replace.';

export const backupCommand = command(
  'backup',
  'Write a ZIP of all that belongs to the database, with the databases that it looks up.',
)
  .argument('<DB>')
  .argument('<OUT.zip>')
  .option('--replace', 'replace a file of that name');

backupCommand.action(async (db, output, flags) => {
  if (hostDisk.stat(output) && !flags.replace)
    throw new PcFileError('exists', `${output} already exists. ${ABOUT_REPLACE}`);
  const database = await reading(db, flags, (opened) => opened);
  await adoptPreferences(database);
  const { databases, files } = await backUp(database, output, commandJob());
  await rememberBackup(database, output);
  warn(...database.takeNotices());
  say(
    `Backed up ${counted(at(databases, 0).records, 'record')} to ${output}: ${counted(files.length, 'file')}.`,
  );
});

export const restoreCommand = command('restore', 'Check a backup and unpack it.')
  .argument('<FILE.zip>')
  .argument('<FOLDER>')
  .option('--replace', 'replace files that differ');

restoreCommand.action(async (zip, folder, flags) => {
  const options = { replace: flags.replace };
  const { header, databases, kept, warnings } = await restoreBackup(zip, folder, options, commandJob()).catch(
    (error: unknown) => {
      const taken = error instanceof PcFileError && error.code === 'exists' && !options.replace;
      throw taken ? new PcFileError('exists', `${error.message} ${ABOUT_REPLACE}`) : error;
    },
  );
  say(`Restored ${header}: ${counted(at(databases, 0).records, 'record')}.`);
  if (kept) say(`The files that it replaced are in ${kept}.`);
  warn(...warnings);
});
