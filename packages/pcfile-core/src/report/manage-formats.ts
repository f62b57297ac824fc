import { extname, join } from 'node:path';
import type { Database } from '../database/database.ts';
import { stateOf } from '../database/database.ts';
import { readWhole, replaceFile } from '../disk/io.ts';
import { foldName } from '../disk/wildcard.ts';
import { PcFileError } from '../errors.ts';
import { checkFileName, siblingNames } from '../storage/database-files.ts';
import { newBin } from '../storage/state-folder.ts';
import { formatKindOf, isPcFile3Report } from './format-files.ts';

export const GRAPH_EXTENSION = '.pcfile-graph';

function pathOf({ disk, files }: Database, name: string): string {
  checkFileName(name);
  const path = join(files.folder, name);
  if (disk.stat(path) && (formatKindOf(name) || isPcFile3Report(name) || extname(name) === GRAPH_EXTENSION))
    return path;
  throw new PcFileError('not-found', `There is no report, letter, label or graph ${name}.`);
}

/** Copies a format beside the database, never over another, and returns the copy's name. It keeps its extension. */
export async function copyFormat(database: Database, name: string, to: string): Promise<string> {
  const { disk, files } = database;
  const [source, extension] = [pathOf(database, name), extname(name)];
  const isSameKind = (other: string) => foldName(extname(other)) === foldName(extension);
  const stem = isSameKind(to) ? to.slice(0, -extension.length) : to;
  checkFileName(stem);
  const taken = siblingNames(disk, files.folder, stem).find(isSameKind);
  if (taken) throw new PcFileError('exists', `${taken} already exists. Choose another name.`);
  await replaceFile(disk, join(files.folder, stem + extension), (sink) => sink(readWhole(disk, source)));
  return stem + extension;
}

export async function renameFormat(database: Database, name: string, to: string): Promise<string> {
  const renamed = await copyFormat(database, name, to);
  database.disk.remove(pathOf(database, name));
  return renamed;
}

/** Moves it to the state folder, and returns the folder that has it. */
export async function deleteFormat(database: Database, name: string): Promise<string> {
  const source = pathOf(database, name);
  const { disk, folder } = newBin(stateOf(database.options));
  await replaceFile(disk, join(folder, name), (sink) => sink(readWhole(database.disk, source)));
  database.disk.remove(source);
  return folder;
}
