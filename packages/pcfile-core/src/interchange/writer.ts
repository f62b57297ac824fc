import type { RecordVisitor } from '../database/scan.ts';
import type { Sink } from '../disk/io.ts';
import type { CodePage } from '../format/code-page.ts';
import type { StoredField } from '../format/definition.ts';

/** What an export format is given. */
export interface ExportSource {
  /** The database's name. */
  name: string;
  fields: readonly StoredField[];
  page: CodePage;
  count: number;
  /** Visits the records as bytes. `pause` runs now and then, and may make the reading wait. */
  eachRecord(visit: RecordVisitor, pause?: () => Promise<void>): Promise<void>;
  /** Visits the records as text, padding cut and numbers trimmed. */
  eachRow(visit: (cells: string[]) => void, pause?: () => Promise<void>): Promise<void>;
  flip: boolean;
  /** No guards against formulas. */
  raw: boolean;
  delimiter?: string;
  /** Begin with a byte-order mark, which Excel needs to see UTF-8. */
  bom: boolean;
  /** Writes a second file beside the output; undefined when the output is not a file. */
  companion?(extension: string, produce: (sink: Sink) => Promise<void>): Promise<void>;
  note(warning: string): void;
}

export type Writer = (source: ExportSource, sink: Sink) => Promise<void>;

/** Gathers text, and passes it on in large pieces. */
export function textOutput(sink: Sink, encode: (text: string) => Uint8Array = (text) => Buffer.from(text)) {
  let pending = '';
  const end = () => {
    if (pending) sink(encode(pending));
    pending = '';
  };
  const write = (text: string) => {
    pending += text;
    if (pending.length > 32_768) end();
  };
  return { write, end };
}

/** Makes repeated names differ, within `most` characters. */
export function uniqueNames(names: readonly string[], most = Infinity): string[] {
  const taken = new Set<string>();
  return names.map((name) => {
    const [, stem = '', mark = ''] = /^(.*?)(#?)$/s.exec(name) ?? [];
    let unique = stem.slice(0, most - mark.length) + mark;
    for (let n = 2; taken.has(unique.toUpperCase()); n++) {
      unique = stem.slice(0, most - mark.length - String(n).length) + n + mark;
    }
    taken.add(unique.toUpperCase());
    return unique;
  });
}
