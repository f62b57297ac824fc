import { counted, type Database, type Job, purgeRecord } from 'pcfile-core/internal';
import { purgeDrafts } from './drafts.ts';

/** Purges a record, and the drafts of it. Gives what the person must be told. */
export async function purgeWithDrafts(database: Database, id: number, job?: Job): Promise<string[]> {
  const { whole, values, remaining } = await purgeRecord(database, id, job);
  const drafts = purgeDrafts(database.store, id, values);
  return [
    whole
      ? 'The record and its history are erased.'
      : "The record's history is erased. It keeps its present values.",
    `Your undo steps are gone${drafts > 0 ? `, and ${counted(drafts, 'draft')}` : ''}. Other users keep their own, out of reach from here.`,
    ...(remaining.length > 0 ? ['These copies still hold it:', ...remaining] : []),
  ];
}
