import type { ValueOf } from '@pcfile/main/contract';
import { grouped, labelFor } from 'pcfile-core/pure';
import { call } from '../../bridge/call.ts';
import { scrolling, wrapped } from '../../dialogs/reader.tsx';
import { asTyped } from '../../editing/refused-keys.ts';
import { TypeAheadGuard } from '../../input/type-ahead.ts';
import { openDatabase } from '../../state/store.ts';
import { addRecords, modifyRecord } from './entry.ts';
import { CarriedOver } from './make-fit.ts';

type Draft = ValueOf<'drafts'>[number];

function carried({ fields }: Draft, all: boolean): CarriedOver {
  return new CarriedOver(
    new Map(
      fields
        .filter(({ changed }) => changed || all)
        .map(({ name, text, refused, byHand }) => [name, { text, refused, byHand }]),
    ),
  );
}

/** Offers each record that was being typed when a window closed or the program was stopped. */
export async function offerDrafts(): Promise<void> {
  if (openDatabase().readOnlyReason) return;
  for (const draft of await call('drafts', {})) {
    const { id, fields, seen, record } = draft;
    const line = (name: string, typed: string) => {
      const field = openDatabase().definition.fields.find((one) => one.name === name);
      return field
        ? `${labelFor(field).padEnd(12)} ${typed}`
        : `${name.padEnd(12)} ${typed} (this field is gone)`;
    };
    const lines = wrapped([
      ...fields
        .filter(({ changed }) => changed)
        .map(({ name, text, refused }) => line(name, asTyped(text, refused))),
      ...(seen && !record ? ['', 'That record has changed or gone since, so this would be a new one.'] : []),
    ]);
    const title = record
      ? `Changes to record ${grouped(record.place)} were not saved`
      : 'A record was not saved';
    const answer = await scrolling(
      'draft',
      title,
      lines,
      ['resume', 'discard', 'back'],
      new TypeAheadGuard(),
    );
    if (answer === 'back') continue;
    await call('takeDraft', { id, discard: answer === 'discard' });
    if (answer === 'discard') continue;
    await (record
      ? modifyRecord(record, carried(draft, false))
      : addRecords(carried(draft, seen !== undefined)));
  }
}
