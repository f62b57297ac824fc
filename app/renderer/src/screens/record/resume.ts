import { grouped, labelFor } from 'pcfile-core/pure';
import { call } from '../../bridge/call.ts';
import { scrolling, wrapped } from '../../dialogs/reader.tsx';
import { heldLine } from '../../editing/entry/holding.ts';
import { asTyped } from '../../editing/refused-keys.ts';
import { TypeAheadGuard } from '../../input/type-ahead.ts';
import { openDatabase, screen, setScreen } from '../../state/store.ts';
import { addRecords, modifyRecord } from './entry.ts';
import { type Draft, mergeDraft } from './merge-draft.ts';

function fateOf({ seen, record, perhaps }: Draft): string[] {
  if (!seen || record || perhaps) return [];
  const fate = seen.id === undefined ? 'changed or deleted' : 'deleted';
  return ['', `Someone else has ${fate} this record. If you go on, yours is a new one.`];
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
      ...(draft.held ? [`Set aside: ${heldLine(draft.held)}`] : []),
      ...fateOf(draft),
    ]);
    const title = seen
      ? `Changes to ${record ? `record ${grouped(record.place)}` : 'a record'} were not saved`
      : 'A record was not saved';
    const answer = await scrolling(
      'draft',
      title,
      lines,
      ['resume', 'discard', 'back'],
      new TypeAheadGuard(),
    );
    if (answer === 'discard') await call('takeDraft', { id, discard: true });
    const resumed = answer === 'resume' && (await mergeDraft(draft));
    if (!resumed) continue;
    // A form with nothing typed in it writes no draft, and so would not remove this one.
    await call('takeDraft', { id, discard: resumed.typed.length === 0 && !draft.held?.length });
    const typed = resumed.typed.map(({ name, text, refused, byHand }) => ({ name, text, refused, byHand }));
    const [{ path }, { held }] = [openDatabase(), screen()];
    if (draft.held) setScreen({ held: { ...held, [path]: [...draft.held, ...(held?.[path] ?? [])] } });
    await (resumed.record ? modifyRecord(resumed.record, typed) : addRecords(typed));
  }
}
