import type { RecordVisitor } from '../../database/scan.ts';
import type { Sink } from '../../disk/io.ts';
import type { CodePage } from '../../format/code-page.ts';
import type { StoredField } from '../../format/fields.ts';
import type { ValueType } from '../../types/field-type.ts';
import type { WriteOptions } from '../write-options.ts';

/** The sheet of an exported workbook that describes its fields. */
export const CODEBOOK_SHEET = 'Codebook';

export interface LinkEnd {
  /** The database's name, and the path of its header. */
  name: string;
  origin: string;
  field: string;
}

/** What an export format is given. */
export interface ExportSource extends Omit<WriteOptions, 'codebook'> {
  /** The database's name. */
  name: string;
  /** The path of its header, by which links know it. */
  origin?: string;
  /** A record at the end `one` has any number of related ones at the end `many`. */
  links?: readonly { one: LinkEnd; many: LinkEnd }[];
  /** Throws if another program has written to the database during the export. */
  assertUnchanged?(): void;
  fields: readonly StoredField[];
  /** What each field's column is called. */
  names: readonly string[];
  types: readonly ValueType[];
  page: CodePage;
  count: number;
  /** Visits the records as bytes. `pause` runs now and then, and may make the reading wait. */
  eachRecord(visit: RecordVisitor, pause?: () => Promise<void>): Promise<void>;
  /** Visits the records as text, padding cut and numbers trimmed. */
  eachRow(visit: (cells: string[]) => void, pause?: () => Promise<void>): Promise<void>;
  /** Some values are not the records' own bytes, so only `eachRow` gives them, and `fields` have their lengths. */
  respelled: boolean;
  /** Rows that describe the fields, for a format that has a place for them. */
  codebook?(): string[][];
  /** Begin with a byte-order mark, which Excel needs to see UTF-8. */
  bom: boolean;
  /** Writes a second file beside the output; undefined when the output is not a file. */
  companion?(
    extension: string,
    produce: (sink: Sink) => Promise<void>,
    onlyIfPresent?: boolean,
  ): Promise<void>;
  notice(warning: string): void;
}

export type Writer = (source: ExportSource, sink: Sink) => Promise<void>;

/** Writes a table, and gives the name that it got. A failure leaves no part of it. */
export type AddTable = (source: ExportSource, name?: string) => Promise<string>;

/** Writes the tables that `produce` adds into one file, and gives its notices. */
export type TablesWriter = (sink: Sink, produce: (add: AddTable) => Promise<void>) => Promise<string[]>;
