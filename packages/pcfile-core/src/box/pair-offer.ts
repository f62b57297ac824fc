import type { Job } from '../job.ts';
import { ALL_RECORDS } from '../language/selection.ts';
import { eachValues } from '../operations/export/export-records.ts';
import type { FoundDatabase } from './find.ts';
import type { LikelyPair } from './manifest.ts';
import type { OpenedDatabase } from './opened.ts';

const SHOWN_FIELDS = 8;
const SHOWN_CHARACTERS = 50;

/** What a person needs to judge a pair: the first record's values, under the header's names. */
export async function offerOf(found: FoundDatabase, opened: OpenedDatabase, job: Job): Promise<LikelyPair> {
  let [records, firstRecord] = [0, [] as string[]];
  await eachValues(opened.records, ALL_RECORDS, job, (values) => {
    if (records++ > 0) return;
    firstRecord = opened.fields
      .slice(0, SHOWN_FIELDS)
      .map(({ name }, i) => `${name}: ${values[i]?.slice(0, SHOWN_CHARACTERS) ?? ''}`);
  });
  return { header: found.header.where, data: found.home.where, records, firstRecord, files: found.files };
}
