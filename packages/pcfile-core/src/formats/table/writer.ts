import type { RecordVisitor } from '../../database/scan.ts';
import type { Sink } from '../../disk/io.ts';
import type { CodePage } from '../../format/code-page.ts';
import type { StoredField } from '../../format/fields.ts';
import type { ValueType } from '../../types/field-type.ts';

export interface LinkEnd {
  /** The database's name, and the path of its header. */
  name: string;
  origin: string;
  field: string;
}

/** What an export format is given. */
export interface ExportSource {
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
  /** JSON gets numbers, logicals and ISO dates. */
  typed: boolean;
  /** Rows that describe the fields, for a format that has a place for them. */
  codebook?(): string[][];
  flip: boolean;
  /** No guards against formulas. */
  raw: boolean;
  delimiter?: string;
  decimal?: '.' | ',';
  /** Begin with a byte-order mark, which Excel needs to see UTF-8. */
  bom: boolean;
  /** Writes a second file beside the output; undefined when the output is not a file. */
  companion?(extension: string, produce: (sink: Sink) => Promise<void>): Promise<void>;
  notice(warning: string): void;
}

export type Writer = (source: ExportSource, sink: Sink) => Promise<void>;
