// Where a key goes while nothing stops it.
import { at, labelFor } from 'pcfile-core/pure';
import type { Edit } from '../editor.ts';
import { isJudged } from './checks.ts';
import type { Key } from './events.ts';
import { clockText, copyPrevious, layoutOf, moveByRow, movesOn } from './field-keys.ts';
import { cancel, replay } from './forms.ts';
import { dropOldest } from './holding.ts';
import { actOnNote } from './notes.ts';
import type { Move, OpenForm, Place, State } from './state.ts';
import { isSkipped, type Turn } from './turn.ts';
import { storedValues } from './values.ts';

/** What saves a cell and then moves in the list. */
const ONWARD: Record<string, string> = { next: 'Tab', previous: 'Shift+Tab', down: 'Down', up: 'Up' };
const FORWARD = ['accept', 'enter', 'next', 'down'];
const ELSEWHERE = ['previous', 'up', 'firstField', 'lastField'];

export function placeOf({ stop, form, job }: State): Place {
  return stop?.question?.context ?? (form?.box ? 'note' : job.kind === 'cell' ? 'cell' : 'entry');
}

/** The form's commands that make no sense just now. */
export function hiddenCommands({ job, held }: State, form: OpenForm): string[] {
  const { locked, multiline, type } = at(form.editor.rules, form.editor.current);
  const blind = job.kind === 'second';
  return [
    ...(clockText(form) && !locked ? [] : ['today']),
    ...(locked || multiline || (blind && !type?.choices) ? ['choices'] : []),
    ...(multiline ? [] : ['note']),
    ...(job.kind === 'cell' ? ['copyRecord', 'firstField', 'lastField'] : []),
    ...(blind ? ['copyRecord', 'copyField'] : []),
    ...(held.length > 0 ? [] : ['replay', 'dropAside']),
  ];
}

function actionOf({ state, form }: Turn, { input, mode }: Key): Edit | undefined {
  if (input.kind !== 'key' && input.kind !== 'command') return input;
  const id = input.kind === 'key' ? state.setup.commandOf(placeOf(state), input.key, mode.set) : input.id;
  return id && !hiddenCommands(state, form).includes(id) ? { kind: 'command', id } : undefined;
}

/** A move that no check holds up. It waits only to learn which fields are skipped. */
function jump(turn: Turn, key: Key, action: Edit): void {
  const { editor, form, fields, state } = turn;
  const known = form.judged?.fields === editor.fields || !fields.some(({ checks }) => checks?.skipIf);
  if (!known && !isJudged(turn, editor.current)) {
    state.queue = [{ ...key, input: action }, ...state.queue];
    return;
  }
  const target = action.kind === 'point' && action.target !== editor.current ? action.target : -1;
  const passedOver = isSkipped(form, target) && fields[target];
  if (passedOver) turn.refuse(`${labelFor(passedOver)} is skipped when ${passedOver.checks?.skipIf}.`);
  else editor.apply(action);
}

function edit(turn: Turn, action: Edit): void {
  const { editor, state } = turn;
  const before = editor.field();
  editor.apply(action);
  if (action.kind !== 'text' || state.job.kind === 'cell') return;
  const after = editor.field();
  const taken = (after.cursor !== before.cursor || before.anchor !== undefined) && after.anchor === undefined;
  if (taken && movesOn(turn.form)) state.goal = { move: 'auto', from: editor.current };
}

function command(turn: Turn, id: string): boolean {
  const { editor, form, state } = turn;
  if (id === 'cancel') cancel(turn);
  else if (id === 'replay') replay(turn);
  else if (id === 'dropAside') dropOldest(turn);
  else if (id === 'label') turn.ask({ kind: 'label', values: storedValues(editor) });
  else if (id === 'anywhere') turn.effects.push({ kind: 'anywhere' });
  else if (id === 'choices') turn.ask({ kind: 'pick', shape: form.sheet.shape, editor });
  else if (id === 'today') editor.put(editor.current, clockText(form, state.now - form.openedAt) ?? '');
  else if (id === 'copyRecord' || id === 'copyField') copyPrevious(turn, id === 'copyRecord');
  else return false;
  return true;
}

/** An Enter or a Tab straight after an automatic move is that same move. */
function repeatsMove(turn: Turn, key: Key, id: string): boolean {
  const { state, editor } = turn;
  const { moved } = state;
  state.moved = undefined;
  if (!moved || key.played || !turn.standard || (id !== 'enter' && id !== 'next')) return false;
  // In the last field of a stored record, that Enter would have saved it.
  const saves = moved === 'round' && id === 'enter';
  if (saves) state.goal = { move: 'enter', from: editor.current, saving: true };
  else turn.say('The full field had moved on by itself. To pass this one, press the key again.');
  turn.effects.push({ kind: 'recordAs', key: saves ? 'F10' : undefined });
  return true;
}

export function press(turn: Turn, key: Key): void {
  const { state, editor, form } = turn;
  const action = actionOf(turn, key);
  if (!action) return;
  const id = action.id ?? '';
  if (repeatsMove(turn, key, id)) return;
  const from = editor.current;
  const place = at(layoutOf(form.sheet.definition).places, from);
  if (at(editor.rules, from).multiline && actOnNote(turn, key, action, state.job.cells ?? place.cells))
    return;
  if (command(turn, id)) return;
  if (state.job.kind === 'cell') {
    const onward = ONWARD[id === 'enter' && turn.standard ? 'down' : id];
    if (onward || FORWARD.includes(id)) state.goal = { move: 'accept', from, onward };
    else edit(turn, action);
  } else if ((id === 'up' || id === 'down') && moveByRow(editor, place, id === 'up' ? -1 : 1)) return;
  else if (FORWARD.includes(id)) state.goal = { move: id as Move, from };
  else if (action.kind === 'point' || ELSEWHERE.includes(id)) jump(turn, key, action);
  else edit(turn, action);
  if (!turn.standard) turn.effects.push({ kind: 'warnOfLost', editor, saved: false });
}
