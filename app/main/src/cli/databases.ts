import type { LockMode } from 'pcfile-core/internal';
import { backUpDaily, Database, finishErasing } from 'pcfile-core/internal';
import { commandDateOrder } from './locale.ts';
import { commandJob, warn } from './output.ts';

/** The flags that say how a database is opened. */
interface OpenFlags {
  codepage?: number;
  undo?: boolean;
}

async function holding<T>(
  path: string,
  flags: OpenFlags,
  mode: LockMode,
  work: (database: Database) => Promise<T> | T,
  forRepair: boolean,
): Promise<T> {
  const write = mode === 'exclusive' ? 'command' : undefined;
  const options = { codePage: flags.codepage, write, forRepair, needsUndo: flags.undo !== false } as const;
  const database = await Database.open(
    path,
    { ...options, beforeWrite: backUpDaily, localOrder: commandDateOrder },
    commandJob(),
  );
  if (!forRepair) await finishErasing(database, commandJob());
  const workAndWarn = async () => {
    // What a repair is about to list need not be said twice.
    warn(
      ...database.takeNotices().filter((notice) => !forRepair || /interrupted|no file locks/.test(notice)),
    );
    const result = await work(database);
    warn(...database.takeNotices());
    return result;
  };
  return database.hold(mode, workAndWarn, commandJob());
}

/** Nobody can change the database while `read` runs. */
export function reading<T>(
  path: string,
  flags: OpenFlags,
  read: (database: Database) => Promise<T> | T,
  forRepair = false,
): Promise<T> {
  return holding(path, flags, 'shared', read, forRepair);
}

/** Nobody else can use the database while `change` runs. */
export function changing<T>(
  path: string,
  flags: OpenFlags,
  change: (database: Database) => Promise<T>,
  forRepair = false,
): Promise<T> {
  return holding(path, flags, 'exclusive', change, forRepair);
}
