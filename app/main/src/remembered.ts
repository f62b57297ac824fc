import { basename, dirname } from 'node:path';
import { changeViews, type Database, PcFileError, readViews, storedFromClassic } from 'pcfile-core/internal';
import type { z } from 'zod';
import { changePreferences, listLayout, readPreferences, reportOptionsSchema } from './preferences.ts';
import { selection } from './schemas.ts';

/** A section of the views file whose entries are checked as they are read. */
export function section<T>(name: string, schema: z.ZodType<T>) {
  const change = async (database: Database, edit: Parameters<typeof changeViews>[2]) => {
    try {
      await changeViews(database, name, edit);
      return true;
    } catch (error) {
      // Printing and listing go on without it.
      if (!(error instanceof PcFileError) || error.code === 'cancelled') throw error;
      database.notify(`That could not be remembered. ${error.message}`);
      return false;
    }
  };
  return {
    get: (database: Database, key: string) => schema.safeParse(readViews(database, name).get(key)).data,
    async set(database: Database, key: string, value: T): Promise<void> {
      // Spares the wait for the lock.
      if (JSON.stringify(readViews(database, name).get(key)) !== JSON.stringify(value))
        await change(database, (entries) => entries.set(key, value));
    },
    async rename(database: Database, from: string, to: string): Promise<void> {
      if (!readViews(database, name).has(from)) return;
      await change(
        database,
        (entries) => entries.has(from) && entries.set(to, entries.get(from)).delete(from),
      );
    },
    /** Adds those that it lacks, and says whether all are now kept. */
    async adopt(database: Database, older: [string, T][]): Promise<boolean> {
      if (older.every(([key]) => readViews(database, name).has(key))) return true;
      return change(database, (entries) => {
        for (const [key, value] of older) if (!entries.has(key)) entries.set(key, value);
      });
    },
  };
}

/** By the format's file name. */
export const printOptions = section('reports', reportOptionsSchema.partial());
export const printSelections = section('selections', selection);
export const listLayouts = section('lists', listLayout);
/** The key of the list's own layout. */
export const MAIN_LIST = 'main';

/** Takes over what earlier releases kept in the preferences. A format's entries also stay there, for the folder's other databases. */
export async function adoptPreferences(database: Database): Promise<void> {
  const { folder, header } = database.files;
  const { reports, selections, lists } = readPreferences();
  const here = <T>(entries: [string, T][]) =>
    entries
      .filter(([path]) => dirname(path) === folder)
      .map(([path, value]): [string, T] => [basename(path), value]);
  await printOptions.adopt(database, here(reports));
  const formulas = here(selections).map(([name, classic]): [string, typeof classic] => [
    name,
    selection.parse(storedFromClassic(classic, database.contents)),
  ]);
  await printSelections.adopt(database, formulas);
  const layout = new Map(lists).get(header);
  if (layout && (await listLayouts.adopt(database, [[MAIN_LIST, layout]])) && !database.readOnlyReason)
    await changePreferences((now) => ({ lists: now.lists.filter(([path]) => path !== header) }));
}
