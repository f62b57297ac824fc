import {
  type BoxHit,
  convertBox,
  describeBox,
  EXPORT_FORMATS,
  hostDisk,
  keysOf,
  outermost,
  searchBox,
} from 'pcfile-core/internal';
import { z } from 'zod';
import { path, text } from '../../schemas.ts';
import { keeps, reads } from './call.ts';

const MOST_HITS = 1_000;

export const boxCalls = {
  /** A folder inside an image or an archive stands for the whole of that. */
  boxAround: reads(z.object({ path }), (_, args) => outermost(args.path, hostDisk)),
  convertBox: keeps(
    z.object({
      source: path,
      output: path,
      format: z.enum(keysOf(EXPORT_FORMATS)),
      deleted: z.boolean(),
      pairs: z.array(text).optional(),
    }),
    async (session, { source, output, ...options }) => {
      const { manifest, ...result } = await convertBox(source, output, { ...options, job: session.job });
      session.output = session.ownPage = result.page;
      const { versions, unread, notes: notices } = manifest;
      const likelyPairs = manifest.likelyPairs.map(({ files, ...pair }) => pair);
      const databases = manifest.databases.map(({ source: header, pairedWith, records, warnings }) => ({
        source: pairedWith ?? header,
        records,
        warnings,
      }));
      return { ...result, summary: describeBox(manifest), databases, versions, likelyPairs, unread, notices };
    },
  ),
  searchBox: reads(z.object({ source: path, words: text }), async ({ job }, { source, words }) => {
    const hits: BoxHit[] = [];
    let total = 0;
    const keep = (hit: BoxHit) => ++total <= MOST_HITS && hits.push(hit);
    const { databases, unread } = await searchBox(source, words, keep, { job, deleted: true });
    return { hits, total, databases, unread: unread.length };
  }),
};
