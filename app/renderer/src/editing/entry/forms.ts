// Opening a form, and what follows when it closes.
import type { RecordRef } from '@pcfile/main/contract';
import { at, trimBlanks } from 'pcfile-core/pure';
import { Editor } from '../editor.ts';
import { entryRules } from '../entry-rules.ts';
import { goalNow, holdHomeless, placeNow, rebased, takeSameKeys } from './changed-fields.ts';
import type { Sheet } from './events.ts';
import { aimPastForm, closeStop, isHoldable, release, retypedSince } from './holding.ts';
import type { Aim, OpenForm, State } from './state.ts';
import { refuseAt } from './stops.ts';
import { isSkipped, type Turn } from './turn.ts';
import { storedValue, typedFields } from './values.ts';

export function askForForm(turn: Turn, record: RecordRef | undefined, opening: State['opening']): void {
  turn.state.opening = opening;
  turn.ask({ kind: 'open', record });
}

/** Opens the same form afresh, after the fields have changed. `unasked` if that was someone else's doing. */
export function reopen(turn: Turn, unasked = false): void {
  const { sheet, editor, detour } = turn.form;
  const { goal } = turn.state;
  askForForm(turn, sheet.seen, { typed: typedFields(editor), goal, detour, again: true, unasked });
}

/** The cursor and the move that was under way stay with their fields. */
function carryOn(turn: Turn, { sheet, editor, byHand = new Map() }: OpenForm): void {
  const { state, fields } = turn;
  const { opening } = state;
  const old = sheet.definition.fields;
  turn.editor.moveTo(placeNow(old, fields, editor.current));
  turn.form.byHand = new Map([...byHand].map(([field, text]) => [placeNow(old, fields, field), text]));
  if (opening?.goal) state.opening = { ...opening, goal: goalNow(old, fields, opening.goal) };
  if (opening?.unasked && !takeSameKeys(sheet, turn.form.sheet))
    refuseAt(turn, 'Someone else has changed the fields. Look over the form, and then go on.');
}

export function openForm(turn: Turn, offered: Sheet): void {
  const { state } = turn;
  const before = state.opening?.again ? state.form : undefined;
  const sheet = before ? rebased(offered, before) : offered;
  const { form, definition, setting } = sheet;
  const { typed = [], detour } = state.opening ?? {};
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
  const accepted = before?.accepted ?? [];
  turn.open({
    sheet,
    editor,
    start,
    openedAt: state.now,
    detour,
    accepted,
    skipped: [],
    skippedAtFirst: [],
  });
  if (before) carryOn(turn, before);
  holdHomeless(turn, typed);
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

/** A run whose field is gone goes where the cursor is, but only once the person has been told so. */
function placeByHand(turn: Turn, aim: Aim): void {
  const { state, form } = turn;
  if (form.placing === aim) {
    release(turn);
    return;
  }
  const here = { ...aim, here: true };
  state.held = state.held.map((run) => (run.aim === aim ? { ...run, aim: here } : run));
  form.placing = here;
  turn.refuse(`${aim.field} is gone. Go to the field where this belongs, and press the same key again.`);
}

/** Goes to where the oldest held run was aimed, and lets its keys follow. */
function takeAim(turn: Turn, aim: Aim): void {
  const { state, editor, fields } = turn;
  const indexOf = (name?: string) => fields.findIndex((field) => field.name === name);
  const from = indexOf(aim.field);
  if (aim.field !== undefined && from < 0) {
    placeByHand(turn, aim);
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
