import { join, resolve } from 'node:path';
import * as z from 'zod/mini';
import type { Database } from '../../database/database.ts';
import { changeViews, readViews } from '../../database/settings/views-file.ts';
import { readWhole, replaceFile } from '../../disk/io.ts';
import { messageOf, PcFileError } from '../../errors.ts';
import { jsonFormat } from '../../storage/versioned-json.ts';

const SECTION = 'erased';
/** Only ids, so the list names nobody. It is `begun` until the database's own files are done. */
const erasure = z.object({ ids: z.array(z.number()), begun: z.optional(z.boolean()) });
export type Erasure = z.infer<typeof erasure> & { key: string };

/** What this user has `done` of that list, and where they have made backups `byHand`. */
const OWN = jsonFormat(1, z.object({ done: z.array(z.string()), byHand: z.array(z.string()) }));
type Own = NonNullable<ReturnType<typeof OWN.parse>>;

const ownPath = ({ store }: Database) => join(store.folder, 'erasing.json');

function readOwn(database: Database): Own {
  const [{ disk }, path] = [database.store, ownPath(database)];
  return (disk.stat(path) && OWN.parse(readWhole(disk, path), path)) || { done: [], byHand: [] };
}

async function addToOwn(database: Database, list: keyof Own, item: string): Promise<void> {
  const [{ disk, folder }, own] = [database.store, readOwn(database)];
  disk.makeFolder(folder, true);
  const bytes = OWN.encode({ ...own, [list]: [...new Set([...own[list], item])] });
  await replaceFile(disk, ownPath(database), (sink) => sink(bytes));
}

export function listErasure(database: Database, { key, ...entry }: Erasure): Promise<void> {
  return changeViews(database, SECTION, (entries) => entries.set(key, entry));
}

/** Those of the list beside the database that this user has still to carry out. */
export function openErasures(database: Database): Erasure[] {
  const listed = [...readViews(database, SECTION)].flatMap(([key, stored]) => {
    const entry = z.safeParse(erasure, stored).data;
    return entry ? { key, ...entry } : [];
  });
  const done = listed.length > 0 ? readOwn(database).done : [];
  return listed.filter(({ key }) => !done.includes(key));
}

export const markDone = (database: Database, { key }: Erasure) => addToOwn(database, 'done', key);

export const backupsByHand = (database: Database) => readOwn(database).byHand;

/** So that erasing can name it. The backup stands even if this fails. */
export async function rememberBackup(database: Database, path: string): Promise<void> {
  try {
    await addToOwn(database, 'byHand', resolve(path));
  } catch (error) {
    if (!(error instanceof PcFileError)) throw error;
    database.notify(`Where this backup lies could not be remembered. ${messageOf(error)}`);
  }
}
