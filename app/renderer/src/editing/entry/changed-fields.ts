// What becomes of an open form when the database's fields change under it.
import { at, type Field, trimBlanks } from 'pcfile-core/pure';
import { asTyped } from '../refused-keys.ts';
import type { Sheet } from './events.ts';
import type { Goal, HeldRun, OpenForm, TypedField } from './state.ts';
import type { Turn } from './turn.ts';

const indexIn = (fields: readonly Field[], name: string) => fields.findIndex((one) => one.name === name);

/** A typed field keeps the value that the typing began from, so that a colleague's change to it is still asked about. */
export function rebased(sheet: Sheet, { sheet: old, editor }: OpenForm): Sheet {
  if (!sheet.seen || !old.seen) return sheet;
  const before = old.seen.values;
  const values = sheet.seen.values.map((now, i) => {
    const field = indexIn(old.definition.fields, at(sheet.definition.fields, i).name);
    return field >= 0 && editor.changed(field) && trimBlanks(at(before, field)) !== trimBlanks(now)
      ? at(before, field)
      : now;
  });
  return { ...sheet, seen: { ...sheet.seen, values } };
}

/** Whether the same keys still make the same record, as they do after a field is widened. */
export function takeSameKeys(old: Sheet, now: Sheet): boolean {
  const meaning = ({ definition, autoSkip }: Sheet) =>
    JSON.stringify(
      definition.fields.map(({ length, row, column, window, grows, ...field }) =>
        // Where a full field moves on by itself, its length says which key does that.
        autoSkip || field.checks?.movesOn ? { ...field, length } : field,
      ),
    );
  return meaning(old) === meaning(now);
}

/** Where a field is now. One that is gone is stood in for by the field before its old followers. */
export function placeNow(old: readonly Field[], now: readonly Field[], field: number): number {
  const [own = -1, ...later] = old.slice(field).map(({ name }) => indexIn(now, name));
  return own >= 0 ? own : Math.max(0, (later.find((index) => index >= 0) ?? now.length) - 1);
}

/** A move that was to save the record still does, even if its field is no longer the last. */
export function goalNow(old: readonly Field[], now: readonly Field[], goal: Goal): Goal {
  const from = placeNow(old, now, goal.from);
  const leadsOn = goal.saving && now.length - from !== old.length - goal.from;
  return { ...goal, from, move: leadsOn ? 'accept' : goal.move };
}

/** Typing whose field is gone is held, until the person has said where it goes. */
export function holdHomeless(turn: Turn, typed: readonly TypedField[]): void {
  const { state, fields } = turn;
  const homeless = typed
    .map(({ name, text, refused }) => ({ name, text: trimBlanks(asTyped(text, refused)) }))
    .filter(({ name, text }) => text !== '' && indexIn(fields, name) < 0);
  if (homeless.length === 0) return;
  const { seen } = turn.form.sheet;
  const record = seen && { slot: seen.slot, id: seen.id };
  const runs = homeless.map(
    ({ name, text }): HeldRun => ({
      aim: { here: true, second: state.job.kind === 'second' || undefined, record, field: name, typed: [] },
      keys: [{ input: { kind: 'paste', text, whole: true }, mode: state.mode }],
    }),
  );
  // A run that is about to be replayed stays the first.
  state.held = state.held.toSpliced(state.opening?.aim ? 1 : 0, 0, ...runs);
  const names = homeless.map(({ name }) => name).join(', ');
  turn.refuse(`Someone else has renamed or removed ${names}. What you typed there is set aside.`);
}
