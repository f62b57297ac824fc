import {
  at,
  counted,
  describeChange,
  describeUpdate,
  describeUpdatedRecord,
  type ImportReport,
  type UpdateOptions,
  type UpdateReport,
} from 'pcfile-core/internal';
import { UsageError } from '../command.ts';
import { assignmentIn, namesIn } from '../flags.ts';
import { say, warn } from '../output.ts';
import type { ImportFlags } from './import-flags.ts';

const VALUE_CELLS = 254;

function absentOf(text = 'keep'): UpdateOptions['absent'] {
  const word = text.toLowerCase();
  if (word === 'keep' || word === 'delete') return word;
  const assignment = assignmentIn(text);
  if (!assignment) throw new UsageError(`--absent takes keep, delete or FIELD=VALUE, not "${text}".`);
  const [field, value] = assignment;
  return { field, value };
}

/** Undefined without `--match`. */
export function updateOf(flags: ImportFlags): UpdateOptions | undefined {
  if (flags.match === undefined) {
    const stray = (['only', 'blank', 'absent', 'related'] as const).find((flag) => flags[flag] !== undefined);
    if (stray) throw new UsageError(`--${stray} goes with --match.`);
    return undefined;
  }
  const other = (['create', 'replace'] as const).find((flag) => flags[flag]);
  if (other) throw new UsageError(`Give --match or --${other}, not both.`);
  const match = namesIn(flags.match);
  if (!match) throw new UsageError('--match takes the names of one or more fields.');
  return { match, only: flags.only, blankClears: flags.blank === 'clear', absent: absentOf(flags.absent) };
}

export function sayUpdate(
  { fields }: ImportReport,
  update: UpdateReport,
  { absent }: UpdateOptions,
  dryRun = false,
) {
  for (const change of update.changes) {
    say(describeUpdatedRecord(change, absent));
    for (const { field, from, to } of change.fields) {
      const action = change.kind === 'new' ? 'added' : 'changed';
      say(`  ${describeChange({ field: at(fields, field).name, from, to }, action, VALUE_CELLS)}`);
    }
  }
  const more = update.listable - update.changes.length;
  if (dryRun && more > 0)
    say(`... and ${counted(more, 'more record')}. pcfile compare lists every difference.`);
  if (update.blanksKept > 0) warn('--blank clear lets a blank cell clear a value.');
  say(`${dryRun ? 'Would update' : 'Updated'}: ${describeUpdate(update)}.`);
}
