import { resolve } from 'node:path';
import { PcFileError } from '../errors.ts';
import { eachValues } from '../operations/export/export-records.ts';
import { BoxFinder, type FindOptions } from './find.ts';
import type { Unread } from './findings.ts';
import { stopsTheRun } from './findings.ts';
import { openFound } from './open.ts';
import { inPlainNames } from './snapshot.ts';

export interface BoxHit {
  /** Where the database lay, from the top of the box. */
  source: string;
  name: string;
  /** The record's place in its database's order, from 1. */
  place: number;
  fields: string[];
  values: string[];
  /** For a database that opens as it lies: its header, and its code page if that is not what opening would choose. */
  opens?: { path: string; codePage?: number };
}

export interface BoxSearchOptions extends FindOptions {
  codePage?: number;
}

/** Visits each record of the box that holds all the words. Identical copies count once. */
export async function searchBox(
  source: string,
  words: string,
  visit: (hit: BoxHit) => void,
  options: BoxSearchOptions = {},
): Promise<{ databases: number; unread: Unread[] }> {
  if (!words.trim()) throw new PcFileError('bad-value', 'Type a word to look for.');
  const finder = new BoxFinder(resolve(source), options);
  const { progress, findings } = finder;
  const seen = new Set<string>();
  for await (const found of finder.databases()) {
    if (seen.has(found.identity)) continue;
    const { name, header, home, paired, losses } = found;
    try {
      const opened = await openFound(found, progress, options.codePage);
      const { database, records } = opened;
      const asItLies = database && !opened.mended && !paired && losses.length === 0;
      const shared = {
        ...{ name, source: (paired ? home : header).where, fields: opened.fields.map((field) => field.name) },
        opens: asItLies ? { path: header.path, codePage: database.options.codePage } : undefined,
      };
      // The hits come in the database's order, so each search for a place goes on from the last.
      let index = 0;
      await eachValues(records, { kind: 'anywhere', text: words }, progress, (values, slot) => {
        index = database ? database.slots.indexOf(slot, index) : slot;
        visit({ ...shared, values, place: index + 1 });
      });
      seen.add(found.identity);
    } catch (error) {
      if (stopsTheRun(error)) throw error;
      findings.fail(header.where, inPlainNames(error));
    }
  }
  return { databases: seen.size, unread: findings.unread };
}
