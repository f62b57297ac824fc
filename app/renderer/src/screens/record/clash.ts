import type { ShownRecord } from '@pcfile/main/contract';
import { at, labelFor, trimBlanks } from 'pcfile-core/pure';
import { call, Refusal } from '../../bridge/call.ts';
import { interrupt } from '../../dialogs/confirm.tsx';
import { notify } from '../../state/messages.ts';
import { openDatabase } from '../../state/store.ts';
import { quotation, stopAt } from './stop-window.tsx';

const notSaved = () =>
  new Refusal({ code: 'cancelled', message: 'Not saved. What you typed is still here.' });

const inALine = ({ values }: ShownRecord) => values.map(trimBlanks).filter(Boolean).join(' · ').slice(0, 220);

/** A record as it is now. Where another program has left that in doubt, the user says. */
export async function recordNow(seen: ShownRecord): Promise<ShownRecord | undefined> {
  const { record, perhaps } = await call('record', seen);
  if (!perhaps) return record;
  const lines = [
    'Another program has rewritten the file. You chose',
    `  ${inALine(seen)}`,
    'and in its place there now is',
    `  ${inALine(perhaps)}`,
  ];
  return (await interrupt('Is that the same record?', lines)) ? perhaps : undefined;
}

/** Each field gets the value of whoever changed it. Where both did, the user chooses. */
async function merged(seen: ShownRecord, now: ShownRecord, mine: string[], automatic: readonly number[]) {
  const values = [...mine];
  const taken: string[] = [];
  for (const [index, field] of openDatabase().definition.fields.entries()) {
    const [was, theirs, ours] = [seen.values, now.values, mine].map((all) => trimBlanks(at(all, index)));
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
            options: { back: 'Back to the form', first: 'Keep theirs', second: 'Store mine' },
            field: index,
          });
    if (id === 'back') throw notSaved();
    if (id === 'first') values[index] = at(now.values, index);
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
  const { values, taken } = await merged(seen, now, mine, automatic);
  const saved = await saveChange(shape, now, values, automatic);
  if (taken.length > 0) notify([`Someone else had changed ${taken.join(', ')} meanwhile. That is kept.`]);
  return saved;
}
