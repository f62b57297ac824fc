import { dirname, join } from 'node:path';
import {
  describeFit,
  isDatabase,
  linkDatabases,
  nameInExpression,
  unlinkDatabases,
} from 'pcfile-core/internal';
import { command } from '../command.ts';
import { changing } from '../databases.ts';
import { say } from '../output.ts';

export const linkCommand = command(
  'link',
  "Join DB's KEY to OTHER's FIELD. COUNT(OTHER), and SUM, MIN and MAX of OTHER.FIELD, then work in DB's expressions.",
)
  .argument('<DB>')
  .argument('<KEY>')
  .argument('<OTHER>')
  .argument('<FIELD>')
  .option('--as <NAME>', "give the link another name than OTHER's");

linkCommand.action(async (db, key, other, field, flags) => {
  const lines = await changing(db, flags, async (database) => {
    // As in a lookup, a bare name means the database beside this one.
    const beside = join(database.files.folder, other);
    const path = dirname(other) === '.' && !other.startsWith('.') && isDatabase(beside) ? beside : other;
    const made = await linkDatabases(database, key, path, field, { name: flags.as });
    const name = nameInExpression(made.name);
    return [
      `Linked. COUNT(${name}) and SUM(${name}.FIELD) now work in ${database.files.name}.`,
      ...describeFit(database, made),
    ];
  });
  for (const line of lines) say(line);
});

export const unlinkCommand = command('unlink', 'Remove a link from both databases. No record changes.')
  .argument('<DB>')
  .argument('<OTHER>');

unlinkCommand.action(async (db, other, flags) => {
  await changing(db, flags, (database) => unlinkDatabases(database, other));
  say('Removed the link. No record has changed.');
});
