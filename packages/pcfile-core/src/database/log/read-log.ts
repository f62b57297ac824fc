import { using } from '../../disk/io.ts';
import { newerVersion } from '../../storage/versioned-json.ts';
import type { Database } from '../database.ts';
import type { LoggedRecord } from './format.ts';
import { layoutOf, nameOf, withLayout } from './layouts.ts';
import { damagedLog } from './log-change.ts';
import { LogReader } from './reader.ts';

/** A logged field, as the fields are now. */
export interface FieldChange {
  field: string;
  /** Undefined for a field that has been dropped. */
  index?: number;
  /** Null where there was no value, or it is not known. */
  from: string | null;
  to: string | null;
}

export interface OpenLog {
  reader: LogReader;
  /** By field, its key in the log. */
  keys: readonly string[];
  changesOf(record: LoggedRecord): FieldChange[];
}

/** Runs `work` on the log, and tells of any damage that it meets. Undefined if there is no log that we can read. */
export function readLog<T>(database: Database, work: (log: OpenLog) => T): T | undefined {
  return database.holdToRead(() => {
    const file = database.opener('log');
    if (!file) return undefined;
    return using(file, () => {
      const reader = new LogReader(file);
      if (reader.newer) return void database.notify(newerVersion(database.files.log).message);
      const stored = reader.layouts();
      const layout = layoutOf(
        database.fields.map(({ name }) => name),
        stored,
      );
      const [known, indexes] = [withLayout(stored, layout), new Map(layout.map(([key], i) => [key, i]))];
      const changesOf = ({ fields }: LoggedRecord) =>
        fields.map(([key, from, to]) => ({ field: nameOf(key, known), index: indexes.get(key), from, to }));
      const result = work({ reader, changesOf, keys: layout.map(([key]) => key) });
      if (reader.damaged) database.notify(damagedLog(database.files));
      return result;
    });
  });
}
