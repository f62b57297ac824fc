import type { Job } from '../job.ts';
import type { FileTable, TableSource } from './table/table.ts';
import type { TablesWriter, Writer } from './table/writer.ts';
import type { WriteOption } from './write-options.ts';

export type Reader = (source: TableSource, job: Job) => Promise<FileTable>;

/** How a format is imported. */
export interface Reads {
  /** Loads the reader, so that a command pays only for the format that it uses. */
  reader(): Promise<Reader>;
  /** Set if more is read than the format's own title says. */
  title?: string;
  /** Extensions that are imported as this format, but are not exported as it. */
  moreExtensions?: readonly string[];
  /** Matches the first bytes of such a file, which tell the format when its name does not. */
  opening?: RegExp;
  /** A grid of cells, which stores no cell where a row ends early. */
  hasSheets?: boolean;
  /** People lay such files out, so there may be totals, footnotes and guards against formulas. */
  laidOutByPeople?: boolean;
  /** People type the values, so a number may be written with separators. */
  typedByPeople?: boolean;
  /** The file says how its numbers are shown, so they can be rounded that way. */
  hasNumberFormats?: boolean;
  /** Files that were made for PC-File have their columns in the fields' order, under other names. */
  inFieldOrder?: boolean;
}

/** What has to be done to a note before a format can hold it whole. */
export type NoteStep = 'dosLineEnds' | 'widenColumn' | 'spreadOverCells';

/** How a format is exported. */
export interface Writes {
  /** Loads the writer, so that a command pays only for the format that it uses. */
  writer(): Promise<Writer>;
  /** The options that the writer is given, beyond those that every format takes. */
  options?: readonly WriteOption[];
  /** It holds every character. Any other format is written in the database's code page. */
  unicode?: boolean;
  /** It is not text, so it is never written to a terminal. */
  binary?: boolean;
  /** Opening such a file starts no program that is in it, so the window may open it after an export. */
  safeToOpen?: boolean;
  /** The extensions of files that may be written beside it. */
  companions?: readonly string[];
  noteSteps?: readonly NoteStep[];
  /** Set if one file can hold a whole folder of databases. */
  severalTables?: { title: string; writer(): Promise<TablesWriter> };
}

/** All that the program knows of a file format. */
export interface FileFormat {
  title: string;
  /** An exported file gets the first. The format's name counts as an extension too. */
  extensions: readonly [string, ...string[]];
  reads?: Reads;
  writes?: Writes;
}
