import { at, backUp, counted, hostDisk, PcFileError, restoreBackup } from 'pcfile-core/internal';
import { adoptPreferences } from '../../remembered.ts';
import type { Arguments } from '../arguments.ts';
import { reading } from '../databases.ts';
import { commandJob, say, warn } from '../output.ts';

const ABOUT_REPLACE = 'Choose another name, or give --replace.';

export async function backup(args: Arguments): Promise<void> {
  const output = args.word(1);
  if (hostDisk.stat(output) && !args.has('replace'))
    throw new PcFileError('exists', `${output} already exists. ${ABOUT_REPLACE}`);
  const database = await reading(args, (opened) => opened);
  await adoptPreferences(database);
  const { databases, files } = await backUp(database, output, commandJob());
  warn(...database.takeNotices());
  say(
    `Backed up ${counted(at(databases, 0).records, 'record')} to ${output}: ${counted(files.length, 'file')}.`,
  );
}

export async function restore(args: Arguments): Promise<void> {
  const options = { replace: args.has('replace') };
  const { header, databases, kept, warnings } = await restoreBackup(
    args.word(0),
    args.word(1),
    options,
    commandJob(),
  ).catch((error: unknown) => {
    const taken = error instanceof PcFileError && error.code === 'exists' && !options.replace;
    throw taken ? new PcFileError('exists', `${error.message} ${ABOUT_REPLACE}`) : error;
  });
  say(`Restored ${header}: ${counted(at(databases, 0).records, 'record')}.`);
  if (kept) say(`The files that it replaced are in ${kept}.`);
  warn(...warnings);
}
