import type { RecordRef } from '@pcfile/main/contract';
import { call } from '../../bridge/call.ts';
import { openDatabase } from '../../state/store.ts';
import { RECORD_GONE } from '../find/no-record.ts';

/** Why a record is no longer in the list. */
export async function whyMissing({ slot, id }: RecordRef): Promise<string> {
  const { record } = await call('record', { slot, id });
  return record ? 'That record has changed, and is no longer in this list.' : RECORD_GONE;
}

/** Whether someone else has changed the database since the screen last heard of it. */
export async function changedMeanwhile(): Promise<boolean> {
  const before = openDatabase();
  await call('catchUp', {});
  return openDatabase() !== before;
}
