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
import { say, warn } from '../output.ts';

const VALUE_CELLS = 254;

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
      say(`  ${describeChange({ field: at(fields, field).name, from, to }, fields, action, VALUE_CELLS)}`);
    }
  }
  const more = update.listable - update.changes.length;
  if (dryRun && more > 0)
    say(`... and ${counted(more, 'more record')}. pcfile compare lists every difference.`);
  if (update.blanksKept > 0) warn('--blank clear lets a blank cell clear a value.');
  say(`${dryRun ? 'Would update' : 'Updated'}: ${describeUpdate(update)}.`);
}
