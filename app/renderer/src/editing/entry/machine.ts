// Entering records, as one pure function: from a state and an event to the next state and its effects.
import { isJudged } from './checks.ts';
import type { Answer, Effect, Event, Key, Request } from './events.ts';
import { afterSave, askForForm, cancel, enterForm, openForm, reopen } from './forms.ts';
import { closeStop, hasText, hold } from './holding.ts';
import { press } from './keys.ts';
import { applyRemedy, pursue } from './pursue.ts';
import { takeFirst } from './second-entry.ts';
import type { Job, Setup, State, TypedField } from './state.ts';
import { answerTo, meetsQuietStop, refuseAt, stopWith } from './stops.ts';
import { Turn } from './turn.ts';

export interface Step {
  state: State;
  effects: readonly Effect[];
}

/** What an earlier form, or a draft, has left. */
export type Left = Partial<Pick<State, 'held' | 'undoable' | 'ownMode'>> & { typed?: readonly TypedField[] };

export function begin(job: Job, setup: Setup, left: Left = {}): Step {
  const { typed = [], undoable, ownMode = { set: 'standard', inserting: true } } = left;
  const held = (left.held ?? []).filter(hasText);
  const remembered = { text: '', isNumber: false };
  const turn = new Turn({
    job,
    setup,
    held,
    undoable,
    ownMode,
    mode: ownMode,
    remembered,
    queue: [],
    now: 0,
  });
  askForForm(turn, job.record, { typed });
  return turn;
}

function takeKey(turn: Turn, key: Key): void {
  const { state } = turn;
  const { stop } = state;
  if (!stop?.question) {
    if (stop && meetsQuietStop(turn, stop, key)) return;
    state.mode = key.mode;
    press(turn, key);
    return;
  }
  const id = answerTo(turn, stop, stop.question, key);
  if (!id) return;
  const remedy = stop.question.options[id]?.remedy;
  closeStop(turn);
  if (remedy) {
    // An Enter after the answer does not come straight after the automatic move.
    if (state.goal?.move === 'auto') state.goal = { ...state.goal, move: 'next' };
    applyRemedy(turn, remedy);
    return;
  }
  state.goal = undefined;
  // The mended value is judged afresh, even if it is the same: a colleague may have made way for it.
  turn.form.judged = undefined;
  if (stop.question.context === 'typedTwice') applyRemedy(turn, { accept: `twice ${stop.question.field}` });
}

function takeAnswer(turn: Turn, asked: Request, answer: Answer): void {
  const { state } = turn;
  if (answer.to === 'open') {
    openForm(turn, answer.value);
    if (turn.fields.some(({ checks }) => checks?.skipIf)) isJudged(turn, turn.editor.current);
  } else if (answer.to === 'judge' && asked.kind === 'judge') {
    turn.form.skipped = answer.value.skipped;
    turn.form.judged = { fields: turn.editor.fields, left: asked.left, breaches: answer.value.breaches };
  } else if (answer.to === 'find' && asked.kind === 'find') takeFirst(turn, asked.field, answer.value);
  else if (answer.to === 'save') afterSave(turn, answer.value);
  else if (answer.to === 'confirm' && state.goal) state.goal = { ...state.goal, confirmed: true };
  else if (answer.to === 'refit' && asked.kind === 'refit') {
    if (asked.widen) turn.editor.put(asked.widen.field, asked.widen.text);
    reopen(turn);
  } else if (answer.to === 'pick' && answer.value !== undefined)
    turn.editor.put(turn.editor.current, answer.value);
}

function takeRefusal(turn: Turn, asked: Request, refusal: Extract<Event, { kind: 'refused' }>): void {
  const { state } = turn;
  const { code, message, field } = refusal.failure;
  if (asked.kind === 'open') {
    turn.refuse(message);
    const { aim } = state.opening ?? {};
    state.opening = undefined;
    if (!aim?.record || state.job.kind !== 'add') {
      cancel(turn);
      return;
    }
    // The record that held typing was for has gone. It can still be typed into a new one.
    state.held = state.held.map((run) =>
      run.aim === aim ? { ...run, aim: { ...aim, record: undefined } } : run,
    );
    turn.refuse(`${message} The same key now types what is set aside as a new record.`);
    return;
  }
  if (refusal.reshaped && code === 'changed-outside' && !refusal.caught?.length) {
    reopen(turn, true);
    return;
  }
  // A key that waits for the skips must not ask for them again.
  if (asked.kind === 'judge' && !state.goal) turn.form.judged = { fields: turn.editor.fields, breaches: [] };
  if (code === 'cancelled') turn.say(message);
  if (code === 'cancelled') stopWith(turn);
  else if (state.goal) refuseAt(turn, message, field);
  else turn.refuse(message);
  for (const key of refusal.caught ?? []) hold(turn, key);
  if (refusal.reshaped) reopen(turn);
}

/** Goes on until the machine needs an answer or a key. */
function run(turn: Turn): void {
  const { state } = turn;
  while (!state.awaiting && !state.ended) {
    const [key] = state.queue;
    if (state.opening) enterForm(turn);
    else if (state.goal && !state.stop) pursue(turn, state.goal);
    else if (!key) break;
    else {
      state.queue = state.queue.slice(1);
      takeKey(turn, key);
    }
  }
  // A check may have stopped a cell's save at another field, which the message names.
  const start = state.job.kind === 'cell' ? state.form?.start : undefined;
  if (start !== undefined && turn.editor.current !== start) turn.editor.moveTo(start);
}

export function step(before: State, event: Event): Step {
  const turn = new Turn(before);
  const { state } = turn;
  const asked = state.awaiting;
  if (event.kind === 'left') {
    cancel(turn);
    return turn;
  }
  if (event.kind === 'settings') [state.ownMode, state.remembered] = [event.ownMode, event.remembered];
  else state.now = Math.max(state.now, event.at ?? 0);
  if (event.kind === 'key') state.queue = [...state.queue, event];
  else if (event.kind !== 'settings' && asked) {
    state.awaiting = undefined;
    if (event.kind === 'answer') takeAnswer(turn, asked, event);
    else takeRefusal(turn, asked, event);
  }
  run(turn);
  return turn;
}
