import { basename, extname } from 'node:path';
import type { BoxFile } from './walk.ts';

/** A header or a data file, with what lies beside it. */
export interface Piece {
  file: BoxFile;
  /** The files of the same name. */
  siblings: BoxFile[];
  /** The folder's reports, letters, profile and PC-File 5 indexes. */
  shared: BoxFile[];
}

interface DatabaseKind {
  pcFile5: boolean;
  /** The header, the data, and then the rest. Copies are identical if the files that tell are. */
  files: { extension: string; tells?: boolean; withHeader?: boolean }[];
}

const telling = (...extensions: string[]) => extensions.map((extension) => ({ extension, tells: true }));

const KINDS: DatabaseKind[] = [
  {
    pcFile5: false,
    files: [
      ...telling('HDR', 'DTA', 'INX', 'pcfile-journal'),
      { extension: 'pcfile', tells: true, withHeader: true },
      { extension: 'pcfile-ids' },
      { extension: 'pcfile-notes', tells: true },
      { extension: 'pcfile-log' },
    ],
  },
  {
    pcFile5: true,
    files: [...telling('HDB', 'DBF', 'DBT', 'CPG'), { extension: 'PRO', withHeader: true }],
  },
];

export const FORMAT_FILE = /\.(rep|rpt|ltr|lab)$/i;

const kindWith = (place: number) => (name: string) =>
  KINDS.find(({ files }) => `.${files[place]?.extension}` === extname(name).toUpperCase());

export const kindOfHeader = kindWith(0);
export const kindOfData = kindWith(1);

export function stemOf(name: string): string {
  return basename(name, extname(name));
}

export function isDatabaseFile(name: string): boolean {
  return /\.(hdr|dta|inx|hdb|db[ft]|ndx|pcfile(-[a-z]+)?)$/i.test(name) || FORMAT_FILE.test(name);
}
