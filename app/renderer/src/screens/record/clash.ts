import type { RecordRef, ShownRecord } from '@pcfile/main/contract';
import { at, labelFor, trimBlanks } from 'pcfile-core/pure';
import { call, Refusal } from '../../bridge/call.ts';
import { interrupt } from '../../dialogs/confirm.tsx';
import { quotation } from '../../editing/entry/wording.ts';
import { notify } from '../../state/messages.ts';
import { openDatabase } from '../../state/store.ts';
import { stopAt } from './stop-window.tsx';

const notSaved = () =>
  new Refusal({ code: 'cancelled', message: 'Not saved. What you typed is still here.' });

const inALine = (values: readonly string[]) =>
  values.map(trimBlanks).filter(Boolean).join(' · ').slice(0, 220);

export function isSameRecord(chosen: readonly string[], perhaps: ShownRecord): Promise<boolean> {
  return interrupt('Is that the same record?', [
    'Another program has rewritten the file. You chose',
    `  ${inALine(chosen)}`,
    'and in its place there now is',
    `  ${inALine(perhaps.values)}`,
  ]);
}

/** A record as it is now. Where another program has left that in doubt, the user says. */
export async function recordNow(seen: RecordRef & { values?: string[] }): Promise<ShownRecord | undefined> {
  const { record, perhaps } = await call('record', seen);
  return perhaps && (await isSameRecord(seen.values ?? [], perhaps)) ? perhaps : record;
}

export function tellOfTheirs(taken: readonly string[]): void {
  if (taken.length > 0) notify([`Someone else had changed ${taken.join(', ')} meanwhile. That is kept.`]);
}

/** Each field gets the value of whoever changed it. Where both did, the user chooses, or goes `back`, which gives undefined. */
export async function merged(
  before: readonly string[],
  now: readonly string[],
  mine: readonly string[],
  automatic: readonly number[],
  back: string,
) {
  const values = [...mine];
  const taken: string[] = [];
  for (const [index, field] of openDatabase().definition.fields.entries()) {
    const [was, theirs, ours] = [before, now, mine].map((all) => trimBlanks(at(all, index)));
    if (theirs === was || theirs === ours || automatic.includes(index)) continue;
    const id =
      ours === was
        ? 'first'
        : await stopAt({
            context: 'clash',
            title: `Someone else has changed ${labelFor(field)} too`,
            lines: [
              ...quotation('Was', was ?? ''),
              ...quotation('Theirs', theirs ?? ''),
              ...quotation('Yours', ours ?? ''),
            ],
            options: { back, first: 'Keep theirs', second: 'Store mine' },
            field: index,
          });
    if (id === 'back') return undefined;
    if (id === 'first') values[index] = at(now, index);
    if (ours === was) taken.push(labelFor(field));
  }
  return { values, taken };
}

/** Saves a change to a record that someone else may have changed or deleted meanwhile. Gives that record as it was found. */
export async function saveChange(
  shape: string,
  seen: ShownRecord,
  mine: string[],
  automatic: readonly number[] = [],
): Promise<ShownRecord | undefined> {
  try {
    await call('modify', { shape, seen, values: mine });
    return seen;
  } catch (error) {
    if (!(error instanceof Refusal && error.failure.code === 'record-changed')) throw error;
  }
  const now = await recordNow(seen);
  if (!now) {
    if (!(await interrupt('Save yours as a new record?', ['Someone else has deleted this one.'])))
      throw notSaved();
    await call('add', { shape, values: mine });
    return call('lastAdded', {});
  }
  const merge = await merged(seen.values, now.values, mine, automatic, 'Back to the form');
  if (!merge) throw notSaved();
  const saved = await saveChange(shape, now, merge.values, automatic);
  tellOfTheirs(merge.taken);
  return saved;
}
