import { convertBox, counted, describeBox, type ExportOptions, searchBox } from 'pcfile-core/internal';
import { command, UsageError } from '../command.ts';
import { answer, commandJob, say, setExitCode, warn } from '../output.ts';

/** A name or a value from an old disk must not start a line of its own. */
const oneLine = (text: string) => text.replace(/\s*\n\s*/g, ' ');

export async function exportBox(
  source: string,
  out: string,
  flags: { deleted?: boolean; pair?: boolean; codepage?: number },
  options: ExportOptions,
): Promise<void> {
  if (!out || out === '-') throw new UsageError('--recursive needs a folder to write to.');
  const { manifest, skipped, replaced, page } = await convertBox(source, out, {
    ...options,
    deleted: flags.deleted,
    codePage: flags.codepage,
    job: commandJob(),
    pairs: flags.pair ? 'all' : undefined,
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
    warn(`pcfile: No PC-File database could be read in ${source}. See ${page}`);
    return setExitCode(1);
  }
  say(
    `${describeBox(manifest)}.${skipped > 0 ? ` Done before: ${counted(skipped, 'database')}.` : ''} See ${page}`,
  );
}

export const searchCommand = command(
  'search',
  'List the records that hold all the words, in every database of a folder, an image or an archive. Exits with 1 if there is no such record.',
)
  .argument('<SOURCE>')
  .argument('<WORD...>')
  .option('--deleted', 'look in deleted databases too');

searchCommand.action(async (box, words, flags) => {
  let hits = 0;
  const { databases, unread } = await searchBox(
    box,
    words.join(' '),
    ({ source, place, values }) => {
      hits++;
      answer(oneLine(`${source}, record ${place}: ${values.filter(Boolean).join(' | ')}`));
    },
    { deleted: flags.deleted, codePage: flags.codepage, job: commandJob() },
  );
  warn(
    ...unread.map(({ path, cause }) => oneLine(`${path}: not read. ${cause}`)),
    `Found ${counted(hits, 'record')} in a search of ${counted(databases, 'database')}.`,
  );
  if (hits === 0) setExitCode(1);
});
