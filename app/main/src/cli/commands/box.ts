import { convertBox, counted, describeBox, type ExportOptions, searchBox } from 'pcfile-core/internal';
import type { Arguments } from '../arguments.ts';
import { answer, commandJob, say, warn } from '../output.ts';
import { UsageError } from '../usage.ts';

/** A name or a value from an old disk must not start a line of its own. */
const oneLine = (text: string) => text.replace(/\s*\n\s*/g, ' ');

export async function exportBox(args: Arguments, options: ExportOptions): Promise<number> {
  if (!args.word(1) || args.word(1) === '-') throw new UsageError('--recursive needs a folder to write to.');
  const { manifest, skipped, replaced, page } = await convertBox(args.word(0), args.word(1), {
    ...options,
    ...{ deleted: args.has('deleted'), codePage: args.codePage, job: commandJob() },
    pairs: args.has('pair') ? 'all' : undefined,
    onDatabase({ source, pairedWith = source, records, outputs, warnings }, done) {
      if (done) return;
      say(
        oneLine(`${pairedWith}: ${counted(records, 'record')} to ${outputs[0]?.table ?? outputs[0]?.path}`),
      );
      warn(...warnings.map((warning) => oneLine(`${pairedWith}: ${warning}`)));
    },
  });
  warn(
    ...manifest.unread.map(({ path, cause }) => oneLine(`${path}: not read. ${cause}`)),
    ...manifest.likelyPairs.map(({ data, header, firstRecord }) =>
      oneLine(
        `${data}: not converted. It has no header beside it, but fits ${header} (${firstRecord.slice(0, 3).join(', ') || 'no records'}). --pair converts such pairs.`,
      ),
    ),
    ...manifest.notes.map(oneLine),
    ...replaced.map((path) => `${path} had been changed, and was written again.`),
  );
  if (manifest.databases.length === 0) {
    warn(`pcfile: No PC-File database could be read in ${args.word(0)}. See ${page}`);
    return 1;
  }
  say(
    `${describeBox(manifest)}.${skipped > 0 ? ` Done before: ${counted(skipped, 'database')}.` : ''} See ${page}`,
  );
  return 0;
}

export async function search(args: Arguments): Promise<number> {
  let hits = 0;
  const { databases, unread } = await searchBox(
    args.word(0),
    args.words.slice(1).join(' '),
    ({ source, place, values }) => {
      hits++;
      answer(oneLine(`${source}, record ${place}: ${values.filter(Boolean).join(' | ')}`));
    },
    { deleted: args.has('deleted'), codePage: args.codePage, job: commandJob() },
  );
  warn(
    ...unread.map(({ path, cause }) => oneLine(`${path}: not read. ${cause}`)),
    `Found ${counted(hits, 'record')} in a search of ${counted(databases, 'database')}.`,
  );
  return hits > 0 ? 0 : 1;
}
