import type { Database } from '../database/database.ts';
import type { Dialect, Field } from '../format/fields.ts';
import type { ExportRecords } from '../operations/export/export-records.ts';
import type { CodePageChoice } from './code-page-choice.ts';

/** A record that the database no longer shows. */
export interface LostRecord {
  how: 'deleted' | 'behind the end mark';
  /** Its place in the data file, from 1. */
  position: number;
  values: string[];
}

/** A database of any dialect, read as far as it can be. */
export interface OpenedDatabase {
  dialect: Dialect | 'pcfile5';
  description: string;
  codePage: CodePageChoice;
  fields: readonly Field[];
  records: ExportRecords;
  /** PC-File 5's have none. */
  database?: Database;
  /** The files as they lie do not open, so these are mended ones. */
  mended: boolean;
  deleted: number;
  leftovers: number;
  warnings: string[];
  lostRecords(): Promise<LostRecord[]>;
  screen(): string[];
  /** Each report and letter that is this database's, or may be. */
  formats(): string[];
}
