import { dirname, join } from 'node:path';
import {
  describeFit,
  isDatabase,
  linkDatabases,
  nameInExpression,
  unlinkDatabases,
} from 'pcfile-core/internal';
import type { Arguments } from '../arguments.ts';
import { changing } from '../databases.ts';
import { say } from '../output.ts';

export async function link(args: Arguments): Promise<void> {
  const lines = await changing(args, async (database) => {
    const given = args.word(2);
    // As in a lookup, a bare name means the database beside this one.
    const beside = join(database.files.folder, given);
    const path = dirname(given) === '.' && !given.startsWith('.') && isDatabase(beside) ? beside : given;
    const made = await linkDatabases(database, args.word(1), path, args.word(3), { name: args.text('as') });
    const name = nameInExpression(made.name);
    return [
      `Linked. COUNT(${name}) and SUM(${name}.FIELD) now work in ${database.files.name}.`,
      ...describeFit(database, made),
    ];
  });
  for (const line of lines) say(line);
}

export async function unlink(args: Arguments): Promise<void> {
  await changing(args, (database) => unlinkDatabases(database, args.word(1)));
  say('Removed the link. No record has changed.');
}
