import type { ShownRecord, ValueOf } from '@pcfile/main/contract';
import { at, labelFor } from 'pcfile-core/pure';
import { call } from '../../bridge/call.ts';
import { pick } from '../../dialogs/pick.tsx';
import { quotation } from '../../editing/entry/wording.ts';
import { asTyped } from '../../editing/refused-keys.ts';
import { openDatabase } from '../../state/store.ts';
import { isSameRecord, merged, recordNow, tellOfTheirs } from './clash.ts';

export type Draft = ValueOf<'drafts'>[number];

/** A draft's field under the name that it has now, with the value that the form began with. */
type DraftField = Draft['fields'][number] & { was: string };

/** Typing in a field that has been renamed or removed goes where the user says. Undefined if they go back. */
async function underTodaysNames({ fields, seen }: Draft): Promise<DraftField[] | undefined> {
  const today = openDatabase().definition.fields;
  const all = fields.map((field, i) => ({ ...field, was: seen?.values[i] ?? '' }));
  const placed = new Map(
    all.filter(({ name }) => today.some((one) => one.name === name)).map((one) => [one.name, one]),
  );
  for (const field of all.filter(({ name, changed }) => changed && !placed.has(name))) {
    const free = today.filter(({ name }) => !placed.get(name)?.changed);
    const chosen = await pick(
      `${field.name} is gone. Where does this go?`,
      [...free.map(labelFor), 'Leave it out'],
      {
        details: quotation('Yours', asTyped(field.text, field.refused)),
        start: free.findIndex(({ name }) => !placed.has(name)),
      },
    );
    if (chosen === undefined) return undefined;
    const name = free[chosen]?.name;
    if (name) placed.set(name, { ...field, name });
  }
  return [...placed.values()];
}

/** The typing that stands after a merge with `now`. The record may change again while a question is open. */
async function mergedWith(now: ShownRecord, fields: DraftField[]): Promise<Resumed | undefined> {
  const inOrder = openDatabase().definition.fields.map(({ name }) => fields.find((one) => one.name === name));
  const was = inOrder.map((field, i) => field?.was ?? at(now.values, i));
  const mine = inOrder.map((field, i) => (field?.changed ? asTyped(field.text, field.refused) : at(was, i)));
  const form = await call('form', { record: now });
  const merge = await merged(was, now.values, mine, [...form.calculated, ...(form.stamped ?? [])], 'Not now');
  if (!merge) return undefined;
  const rebased = inOrder.flatMap((field, i) =>
    field ? { ...field, was: at(now.values, i), changed: field.changed && merge.values[i] === mine[i] } : [],
  );
  const record = await recordNow(now);
  if (!record) return { typed: fields };
  tellOfTheirs(merge.taken);
  if (record.values.join('\r') !== now.values.join('\r')) return mergedWith(record, rebased);
  return { record, typed: rebased.filter(({ changed }) => changed) };
}

/** What a form is opened with. Without a `record`, it adds one. */
interface Resumed {
  record?: ShownRecord;
  typed: DraftField[];
}

/** Brings a draft up to date with all that has happened since. Undefined if the user leaves that for later. */
export async function mergeDraft(draft: Draft): Promise<Resumed | undefined> {
  const { seen, record, perhaps } = draft;
  const fields = await underTodaysNames(draft);
  if (!fields) return undefined;
  if (!seen) return { typed: fields.filter(({ changed }) => changed) };
  const meant = perhaps && (await isSameRecord(seen.values, perhaps)) ? perhaps : record;
  const now = meant && (await recordNow(meant));
  return now ? mergedWith(now, fields) : { typed: fields };
}
