import {
  type Database,
  describeErasing,
  erase,
  idsToErase,
  PcFileError,
  planErasing,
  type RelatedChoice,
} from 'pcfile-core/internal';
import { command } from '../command.ts';
import { changing } from '../databases.ts';
import { CLASSIC, RELATED, selectionOf } from '../flags.ts';
import { commandJob, say } from '../output.ts';

export const eraseCommand = command(
  'erase',
  'Erase the records that match, deleted ones too, with their past and our copies of them. It cannot be undone.',
)
  .argument('<DB>')
  .requiredOption('--where <EXPR>', 'the records to erase')
  .addOption(CLASSIC)
  .addOption(RELATED)
  .option('--dry-run', 'only say what would be erased');

/** Says what it will erase, and then what came of it. */
export async function eraseAndTell(
  database: Database,
  ids: number[],
  related?: RelatedChoice,
  dryRun = false,
) {
  const parts = await planErasing(database, ids, related);
  say([dryRun ? 'This would be erased:' : 'Erasing:', ...describeErasing(parts)].join('\n'));
  return dryRun ? 'Nothing was changed.' : (await erase(parts, commandJob())).report.join('\n');
}

eraseCommand.action(async (db, flags) => {
  const report = await changing(db, flags, async (database) => {
    const ids = await idsToErase(database, selectionOf(flags), commandJob());
    if (ids.length === 0) throw new PcFileError('not-found', 'No record matches, here or in our copies.');
    return eraseAndTell(database, ids, flags.related, flags.dryRun);
  });
  say(report);
});
