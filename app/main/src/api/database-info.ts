import {
  type Database,
  type Definition,
  folderOutside,
  hostDisk,
  type Profile,
  profileOf,
  readSmartKeys,
  type SmartKey,
  sortedBy,
} from 'pcfile-core/internal';

/** What the screen knows of the open database. */
export interface DatabaseInfo {
  path: string;
  folder: string;
  name: string;
  definition: Definition;
  shape: string;
  /** Counts the changes to this database's own files. */
  revision?: number;
  codePage: number;
  /** The code page's 256 characters. For UTF-8, those that Alt codes type. */
  characters: string;
  /** The records look like UTF-8, but the file that said so is gone. */
  lostEncoding?: boolean;
  yearPivot?: number;
  count: number;
  deleted: number;
  sortedBy?: string;
  readOnlyReason?: string;
  inImage: boolean;
  /** What it then lies in, as "a ZIP file", and the folder that has that. */
  container?: { kind: string; folder: string };
  /** A letter that the code page lacks is no reason to ask: the save converts the database. */
  anyLanguage?: boolean;
  profile: Profile;
  smartKeys: SmartKey[];
  links?: { name: string; hasKey: boolean; field: string; otherField: string }[];
}

export function databaseInfo(database: Database, smartKeys = readSmartKeys(database)): DatabaseInfo {
  const { files, page, contents, count } = database;
  const { kind } = database.disk;
  return {
    path: files.header,
    folder: files.folder,
    name: files.name,
    definition: database.definition,
    shape: database.shape,
    revision: database.revision,
    codePage: page.number,
    characters: page.dosPage.characters,
    anyLanguage: contents.settings.anyLanguage,
    lostEncoding: contents.unstatedUtf8 === 'data' || undefined,
    yearPivot: contents.settings.yearPivot,
    count,
    deleted: contents.inventory.deleted.length - count,
    sortedBy: sortedBy(database),
    readOnlyReason: database.readOnlyReason,
    inImage: database.disk.readOnlyReason !== undefined,
    container: kind ? { kind, folder: folderOutside(files.folder, hostDisk) } : undefined,
    profile: profileOf(database),
    smartKeys,
    links: contents.settings.links,
  };
}
