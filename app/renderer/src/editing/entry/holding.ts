// Typing that ran into a stop, and where it was aimed.
import type { RecordRef } from '@pcfile/main/contract';
import { at } from 'pcfile-core/pure';
import type { Key, Typing } from './events.ts';
import type { Aim, HeldRun } from './state.ts';
import type { Turn } from './turn.ts';
import { typedFields } from './values.ts';
import { spelled } from './wording.ts';

export function isHoldable(input: Key['input']): input is Typing {
  return input.kind !== 'command' && input.kind !== 'point';
}

export const hasText = ({ keys }: HeldRun) =>
  keys.some(({ input }) => 'text' in input && input.text.trim() !== '');

function aimNow({ state, form, editor, fields }: Turn): Aim {
  const { seen } = form.sheet;
  return {
    here: true,
    second: state.job.kind === 'second' || undefined,
    record: seen && { slot: seen.slot, id: seen.id },
    field: at(fields, state.goal?.from ?? editor.current).name,
    move: state.goal?.move,
    onward: state.goal?.onward,
    typed: typedFields(editor),
    // A replay that is stopped halfway has yet to reach these.
    retyped: [...(form.byHand?.keys() ?? [])].map((field) => at(fields, field).name),
  };
}

/** Each stop has a run of its own, so a later one adds to what is held and takes nothing away. */
export function hold(turn: Turn, { input, mode }: Key): void {
  const { state } = turn;
  if (!isHoldable(input) || !state.stop) return;
  const run = state.stop.holding ? state.held.at(-1) : undefined;
  state.held = run
    ? state.held.with(-1, { ...run, keys: [...run.keys, { input, mode }] })
    : [...state.held, { aim: aimNow(turn), keys: [{ input, mode }] }];
  state.stop = { ...state.stop, holding: true };
}

/** Ends the stop. An Enter that was meant for its window is not held, nor are moves without any text. */
export function closeStop({ state }: Turn): void {
  const run = state.stop?.holding ? state.held.at(-1) : undefined;
  if (run) {
    const kept = state.stop?.enterOnTrial ? { ...run, keys: run.keys.slice(0, -1) } : run;
    state.held = [...state.held.slice(0, -1), ...(hasText(kept) ? [kept] : [])];
  }
  state.stop = undefined;
}

/** The fields that have been typed by hand since the run was held. */
export function retypedSince({ editor }: Turn, aim: Aim): readonly string[] {
  if (!aim.here) return aim.retyped ?? [];
  const since = typedFields(editor)
    .filter(
      ({ name, text }) => name !== aim.field && aim.typed.find((one) => one.name === name)?.text !== text,
    )
    .map(({ name }) => name);
  return [...new Set([...(aim.retyped ?? []), ...since])];
}

/** Whether the run begins in the form after this one. */
export function leadsOut({ editor, fields, state }: Turn, { field, move }: Aim): boolean {
  const from = fields.findIndex(({ name }) => name === field);
  const fromLast = move !== undefined && move !== 'down' && editor.neighbour(1, from) === undefined;
  return state.job.kind === 'cell' || move === 'accept' || fromLast;
}

/** As the form closes, what was aimed at it is aimed at the record that was `saved`, or at the typing that was not. */
export function aimPastForm(turn: Turn, saved?: { record?: RecordRef }): void {
  const { state } = turn;
  const reaimed = (aim: Aim): Aim => {
    const retyped = retypedSince(turn, aim);
    if (!saved) return { ...aim, here: false, retyped, typed: typedFields(turn.editor) };
    if (leadsOut(turn, aim)) return { here: false, second: aim.second, move: aim.move, typed: [] };
    if (aim.second) return { ...aim, here: false, retyped, typed: typedFields(turn.editor) };
    return { ...aim, here: false, retyped, typed: [], record: saved.record ?? aim.record };
  };
  state.held = state.held.map((run) => (run.aim.here ? { ...run, aim: reaimed(run.aim) } : run));
}

/** Takes the oldest run out, and puts its keys ahead of any others. */
export function release({ state }: Turn): void {
  const keys = (state.held[0]?.keys ?? []).map(
    (key): Key => ({ ...key, kind: 'key', at: 0, replayed: true }),
  );
  state.queue = [...keys, ...state.queue];
  state.held = state.held.slice(1);
}

/** It stays among the earlier messages. */
export function dropOldest(turn: Turn): void {
  const [run, ...later] = turn.state.held;
  if (!run) return;
  const keys = spelled(run.keys.map(({ input }) => input));
  turn.effects.push({ kind: 'log', text: `Set aside, and not typed: ${keys}` });
  turn.state.held = later;
}

/** More than fit on the line. */
const SHOWN = 100;

/** For the line under the heading. */
export function heldLine(held: readonly HeldRun[]): string | undefined {
  const runs = held
    .filter(hasText)
    .map(({ keys }) => spelled(keys.slice(0, SHOWN).map(({ input }) => input)));
  return runs.join(' │ ') || undefined;
}
