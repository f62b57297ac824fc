import { join } from 'node:path';
import { isZipName, ZipDisk } from '../../containers/archive/zip-disk.ts';
import { type Database, stateOf } from '../../database/database.ts';
import type { Disk } from '../../disk/disk.ts';
import { asBuffer, readWhole } from '../../disk/io.ts';
import { messageOf, PcFileError } from '../../errors.ts';
import { belongingsOf } from '../belongings.ts';
import { binsOf, copiesOf, filesIn } from './copies.ts';
import type { Traces } from './traces.ts';

/** Shorter text turns up by chance among the bytes of ids and checksums. */
const SHORTEST = 5;

/** Reads every file that we keep of a database, and names those that still have something of theirs. */
export function searchFiles(database: Database, { telling }: Traces): { searched: number; found: string[] } {
  const state = stateOf(database.options);
  const sought = telling.filter((text) => text.length >= SHORTEST);
  const spellings = (text: string) => [text, JSON.stringify(text).slice(1, -1)];
  const result = { searched: 0, found: [] as string[] };
  const search = (disk: Disk, path: string) => {
    try {
      if (isZipName(path)) {
        const zip = new ZipDisk(disk, path);
        for (const inside of filesIn({ disk: zip, folder: path })) search(zip, inside);
        return;
      }
      const bytes = asBuffer(readWhole(disk, path));
      const inPage = database.page.decode(bytes);
      const hit = sought.find(
        (text) => inPage.includes(text) || spellings(text).some((one) => bytes.includes(one)),
      );
      result.searched++;
      if (hit) result.found.push(`${path} has "${hit}"`);
    } catch (error) {
      if (!(error instanceof PcFileError) || error.code === 'cancelled') throw error;
      result.found.push(`${path} could not be searched. ${messageOf(error)}`);
    }
  };
  const { disk, files } = database;
  const beside = [
    ...belongingsOf(database).map(({ name }) => join(files.folder, name)),
    ...filesIn({ disk, folder: files.folder }, `${files.name}.pcfile-*`),
  ];
  for (const path of new Set(beside)) if (disk.stat(path)) search(disk, path);
  const kept = [
    ...[state, database.store, ...binsOf(database)].flatMap((store) => filesIn(store)),
    ...copiesOf(database).flatMap(({ zip }) => zip ?? []),
  ];
  for (const path of new Set(kept)) if (!path.endsWith('.lock')) search(state.disk, path);
  return result;
}
