// Opening a form, and what follows when it closes.
import type { RecordRef } from '@pcfile/main/contract';
import { at, trimBlanks } from 'pcfile-core/pure';
import { Editor } from '../editor.ts';
import { entryRules } from '../entry-rules.ts';
import type { Sheet } from './events.ts';
import { aimPastForm, closeStop, isHoldable, release, retypedSince } from './holding.ts';
import type { Aim, OpenForm, State } from './state.ts';
import { isSkipped, type Turn } from './turn.ts';
import { storedValue, typedFields } from './values.ts';

export function askForForm(turn: Turn, record: RecordRef | undefined, opening: State['opening']): void {
  turn.state.opening = opening;
  turn.ask({ kind: 'open', record });
}

/** Opens the same form afresh, after the fields have changed. */
export function reopen(turn: Turn, goal?: State['goal']): void {
  const { sheet, editor, detour } = turn.form;
  askForForm(turn, sheet.seen, { typed: typedFields(editor), goal, detour, again: true });
}

/** A typed field keeps the value that the typing began from, so that a colleague's change to it is still asked about. */
function rebased(sheet: Sheet, { sheet: old, editor }: OpenForm): Sheet {
  if (!sheet.seen || !old.seen) return sheet;
  const before = old.seen.values;
  const values = sheet.seen.values.map((now, i) => {
    const field = old.definition.fields.findIndex(({ name }) => name === at(sheet.definition.fields, i).name);
    return field >= 0 && editor.changed(field) && trimBlanks(at(before, field)) !== trimBlanks(now)
      ? at(before, field)
      : now;
  });
  return { ...sheet, seen: { ...sheet.seen, values } };
}

export function openForm(turn: Turn, offered: Sheet): void {
  const { state } = turn;
  const sheet = state.opening?.again && state.form ? rebased(offered, state.form) : offered;
  const { form, definition, setting } = sheet;
  const { typed = [], detour, again } = state.opening ?? {};
  const rules = definition.fields.map((field, i) =>
    entryRules(field, at(form.ranges, i), at(form.values, i), { ...setting, ...form.dates?.[i] }),
  );
  for (const field of form.following) at(rules, field).follows = true;
  for (const field of form.untypeable) {
    const own = at(rules, field);
    own.locked = `${own.name} is calculated, and takes no typing. A default can be typed over.`;
  }
  const editor = new Editor(rules, form.values, { record: true }, turn);
  const carried = typed.flatMap(({ name, ...entered }) => {
    const field = definition.fields.findIndex((one) => one.name === name);
    return field < 0 ? [] : [[field, entered] as const];
  });
  if (carried.length > 0) editor.set(new Map(carried));
  const named = definition.fields.findIndex(({ name }) => name === state.job.field);
  const start = named < 0 ? sheet.start : named;
  if (start !== undefined) editor.moveTo(start);
  if (state.undoable?.length === rules.length) editor.offerAsUndo(state.undoable);
  state.undoable = undefined;
  // Making room for a value takes back no answer.
  const { accepted = [], byHand } = (again && state.form) || {};
  turn.open({
    sheet,
    editor,
    start,
    openedAt: state.now,
    detour,
    accepted,
    byHand,
    skipped: [],
    skippedAtFirst: [],
  });
}

/** Once the skips of a new form are known. */
export function enterForm(turn: Turn): void {
  const { state, form, editor } = turn;
  const { aim, goal } = state.opening ?? {};
  [state.opening, state.goal] = [undefined, goal];
  if (form.sheet.seen && !editor.touched) form.skippedAtFirst = form.skipped;
  if (state.job.kind === 'cell' && form.start === undefined) {
    turn.refuse(`Someone else has removed the field ${state.job.field}.`);
    cancel(turn);
  } else if (aim) takeAim(turn, aim);
  else if (!goal && form.start === undefined && isSkipped(form, editor.current))
    editor.apply({ kind: 'command', id: 'firstField' });
}

/** Goes to where the oldest held run was aimed, and lets its keys follow. */
function takeAim(turn: Turn, aim: Aim): void {
  const { state, editor, fields } = turn;
  const indexOf = (name?: string) => fields.findIndex((field) => field.name === name);
  const from = indexOf(aim.field);
  if (aim.field !== undefined && from < 0) {
    turn.refuse(`That was typed after the field ${aim.field}, which is gone.`);
    return;
  }
  const retyped = retypedSince(turn, aim)
    .map(indexOf)
    .filter((field) => field > from);
  turn.form.byHand = new Map(retyped.map((field) => [field, trimBlanks(storedValue(editor, field))]));
  turn.form.box = undefined;
  release(turn);
  state.moved = from < 0 && aim.move === 'auto' ? 'on' : undefined;
  if (from < 0) editor.moveTo(editor.neighbour(1, -1) ?? 0);
  else if (aim.move) state.goal = { move: aim.move, from, onward: aim.onward };
  else if (from !== editor.current) editor.moveTo(from);
}

export function replay(turn: Turn): void {
  const { state, editor, form } = turn;
  const aim = state.held[0]?.aim;
  if (!aim) return;
  const [adding, seen] = [state.job.kind === 'add' || state.job.kind === 'second', form.sheet.seen];
  if (aim.here) takeAim(turn, aim);
  else if (editor.touched)
    turn.refuse('What is set aside is for another record. Save or cancel this one first.');
  else if (Boolean(aim.second) !== (state.job.kind === 'second'))
    turn.refuse(`What is set aside was ${aim.second ? '' : 'not '}typed in double entry.`);
  else if (adding || aim.record?.id === seen?.id) {
    const detour = adding && aim.record !== undefined;
    askForForm(turn, aim.record, { typed: aim.typed, aim, detour });
  } else turn.refuse('What is set aside is for another record. Add records, and press this key there.');
}

export function end(turn: Turn, how: NonNullable<State['ended']>, onward?: string): void {
  const { state } = turn;
  // After a whole record, letters are commands. So what had been held is held again.
  const stays = state.job.kind === 'cell' ? [] : state.queue.filter(({ replayed }) => replayed);
  const keys = stays.flatMap(({ input, mode }) => (isHoldable(input) ? { input, mode } : []));
  if (keys.some(({ input }) => 'text' in input))
    state.held = [{ aim: { here: false, typed: [] }, keys }, ...state.held];
  const inputs = state.queue.slice(stays.length).map(({ input }) => input);
  if (onward) inputs.unshift({ kind: 'key', key: onward });
  if (inputs.length > 0) turn.effects.push({ kind: 'passOn', inputs });
  [state.ended, state.queue, state.goal] = [how, [], undefined];
}

export function cancel(turn: Turn): void {
  closeStop(turn);
  if (turn.state.form) aimPastForm(turn);
  end(turn, 'cancelled');
}

export function afterSave(turn: Turn, record?: RecordRef): void {
  const { state, form } = turn;
  const { job, goal } = state;
  aimPastForm(turn, { record: record && { slot: record.slot, id: record.id } });
  turn.effects.push({ kind: 'warnOfLost', editor: form.editor, saved: true });
  state.moved = goal?.move === 'auto' ? 'on' : undefined;
  state.goal = undefined;
  if (job.kind === 'modify' || job.kind === 'cell' || job.once) end(turn, 'saved', goal?.onward);
  else askForForm(turn, undefined, { typed: [] });
}
