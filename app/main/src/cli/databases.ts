import { Database } from 'pcfile-core';
import type { Arguments } from './arguments.ts';
import { warn } from './output.ts';

export function reading(args: Arguments): Database {
  const database = Database.read(args.word(0), { codePage: args.codePage });
  warn(...database.takeNotices());
  return database;
}

/** Holds the write lock while `change` runs. */
export async function changing<T>(
  args: Arguments,
  change: (database: Database) => Promise<T>,
  forRepair = false,
): Promise<T> {
  const database = await Database.open(args.word(0), {
    codePage: args.codePage,
    write: 'command',
    forRepair,
  });
  try {
    const opening = database.takeNotices();
    if (!forRepair) warn(...opening);
    const result = await change(database);
    warn(...database.takeNotices());
    return result;
  } finally {
    database.close();
  }
}
