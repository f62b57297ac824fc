import { join } from 'node:path';
import { quietly } from '../../disk/io.ts';
import { PcFileError } from '../../errors.ts';
import { type Profile, parseProfile, updateProfile } from '../../format/profile.ts';
import { formatSmartKeys, parseSmartKeys, type SmartKey } from '../../format/smart-keys.ts';
import { inCaseOf, siblingNames, siblingPath } from '../../storage/database-files.ts';
import type { Database } from '../database.ts';
import { readDosText, writeDosText } from './dos-text-file.ts';

/** `folder` is PCFILE.PRO, for every database beside it; `database` is NAME.PRO. */
export type ProfileLevel = 'folder' | 'database';

const profiles = new WeakMap<Database, Profile>();

function folderProfile({ disk, files }: Database, stem: string): string {
  const found = siblingNames(disk, files.folder, stem).find((name) => /\.pro$/i.test(name));
  return join(files.folder, found ?? inCaseOf(files.header, `${stem}.PRO`));
}

function profilePath(database: Database, level: ProfileLevel): string {
  return level === 'database'
    ? siblingPath(database.disk, database.files, '.PRO')
    : folderProfile(database, 'PCFILE');
}

function textAt({ disk, page }: Database, path: string): string {
  return disk.stat(path) ? readDosText(disk, path, page) : '';
}

function profileAt(database: Database, path: string): Profile {
  try {
    return parseProfile(textAt(database, path));
  } catch (error) {
    // A file of this name may be some other program's; a failing disk is another matter.
    if (!(error instanceof PcFileError) || error.code === 'disk') throw error;
    database.notify(`${error.message} It is ignored.`);
    return {};
  }
}

export function readProfile(database: Database, level: ProfileLevel): Profile {
  return profileAt(database, profilePath(database, level));
}

/** PC-File III's PC-FILE.PRO, PCFILE.PRO and NAME.PRO, each over the last, read once. */
export function profileOf(database: Database): Profile {
  const profile = profiles.get(database) ?? {
    ...profileAt(database, folderProfile(database, 'PC-FILE')),
    ...readProfile(database, 'folder'),
    ...readProfile(database, 'database'),
  };
  profiles.set(database, profile);
  return profile;
}

export async function saveProfile(database: Database, level: ProfileLevel, changes: Profile): Promise<void> {
  const path = profilePath(database, level);
  const before = textAt(database, path);
  const after = updateProfile(before, changes);
  if (after !== before) await writeDosText(database.disk, path, after, database.page);
  profiles.delete(database);
}

export function readSmartKeys(database: Database): SmartKey[] {
  let text = '';
  quietly(() => {
    text = textAt(database, siblingPath(database.disk, database.files, '.KEY'));
  });
  return parseSmartKeys(/^ *"/.test(text) ? text : '');
}

export async function saveSmartKey(database: Database, number: number, smartKey: SmartKey): Promise<void> {
  const path = siblingPath(database.disk, database.files, '.KEY');
  const text = textAt(database, path);
  if (!/^\s*("|$)/.test(text))
    throw new PcFileError('bad-file', `${path} is not a smart key file, so it is left alone.`);
  const smartKeys = parseSmartKeys(text).with(number, smartKey);
  return writeDosText(database.disk, path, formatSmartKeys(smartKeys), database.page);
}
