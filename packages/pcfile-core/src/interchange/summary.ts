import type { OpenOptions } from '../database/database.ts';
import { Database } from '../database/database.ts';
import { PcFileError } from '../errors.ts';
import { describeHdb } from './formats/hdb/header.ts';

export type Summary = { description: string; count: number } | { problem: string };

export function summarize(path: string, options: OpenOptions = {}): Summary {
  try {
    if (/\.hdb$/i.test(path)) {
      const { description, count } = describeHdb(path, options);
      return { description, count };
    }
    const database = Database.read(path, { ...options, leaveJournal: true });
    return { description: database.definition.description, count: database.count };
  } catch (error) {
    if (!(error instanceof PcFileError)) throw error;
    return { problem: error.message };
  }
}
