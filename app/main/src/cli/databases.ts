import type { LockMode } from 'pcfile-core/internal';
import { backUpDaily, Database } from 'pcfile-core/internal';
import type { Arguments } from './arguments.ts';
import { commandJob, warn } from './output.ts';

async function holding<T>(
  args: Arguments,
  mode: LockMode,
  work: (database: Database) => Promise<T> | T,
  forRepair: boolean,
): Promise<T> {
  const write = mode === 'exclusive' ? 'command' : undefined;
  const options = { codePage: args.codePage, write, forRepair, needsUndo: !args.has('no-undo') } as const;
  const database = await Database.open(args.word(0), { ...options, beforeWrite: backUpDaily }, commandJob());
  const told = async () => {
    // What a repair is about to list need not be said twice.
    warn(
      ...database.takeNotices().filter((notice) => !forRepair || /interrupted|no file locks/.test(notice)),
    );
    const result = await work(database);
    warn(...database.takeNotices());
    return result;
  };
  return database.hold(mode, told, commandJob());
}

/** Nobody can change the database while `read` runs. */
export function reading<T>(
  args: Arguments,
  read: (database: Database) => Promise<T> | T,
  forRepair = false,
): Promise<T> {
  return holding(args, 'shared', read, forRepair);
}

/** Nobody else can use the database while `change` runs. */
export function changing<T>(
  args: Arguments,
  change: (database: Database) => Promise<T>,
  forRepair = false,
): Promise<T> {
  return holding(args, 'exclusive', change, forRepair);
}
