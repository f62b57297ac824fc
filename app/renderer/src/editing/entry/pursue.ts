// A move under way. After each answer its checks are made again from the top, so it needs no other memory.
import { trimPadding } from 'pcfile-core/pure';
import { entered } from '../editor.ts';
import { agreesWithHand, fits, isJudged, keepsRules, skippedAreBlank } from './checks.ts';
import { afterSave, end } from './forms.ts';
import { leadsOut } from './holding.ts';
import { agreesWithFirst, corrected } from './second-entry.ts';
import type { Goal, Remedy } from './state.ts';
import type { Turn } from './turn.ts';
import { storedValues, typedOver } from './values.ts';

function mayLeave(turn: Turn, { from, move }: Goal): boolean {
  const { editor, standard } = turn;
  // A mere look through the form is not held up by a blank.
  const answering = editor.touched && move !== 'down';
  return (
    (!(standard || editor.fields[from]?.byHand) || fits(turn, from)) &&
    agreesWithHand(turn, from) &&
    isJudged(turn, from) &&
    keepsRules(turn, ({ rule }) => standard && (answering || rule !== 'required')) &&
    skippedAreBlank(turn) &&
    agreesWithFirst(turn, from)
  );
}

function maySave(turn: Turn): boolean {
  return (
    turn.fields.every((_, field) => fits(turn, field) && agreesWithHand(turn, field)) &&
    agreesWithFirst(turn) &&
    isJudged(turn) &&
    skippedAreBlank(turn) &&
    keepsRules(turn, () => true)
  );
}

function save(turn: Turn, goal: Goal): void {
  const { state, editor, form } = turn;
  const { sheet, first, detour } = form;
  const { kind, once } = state.job;
  if (!editor.touched && (kind === 'cell' || detour)) {
    afterSave(turn);
    return;
  }
  // Accepting an untouched form ends adding.
  if (!editor.touched && !sheet.seen && !once) {
    end(turn, 'saved');
    return;
  }
  const asks = state.setup.asksToSave && turn.standard && editor.touched && kind !== 'cell';
  if (asks && goal.move !== 'accept' && !goal.confirmed)
    return void turn.ask({ kind: 'confirm', question: 'Save this record?' });
  if (!maySave(turn)) return;
  const values = first ? corrected(turn, first) : storedValues(editor).map(trimPadding);
  const wanted = state.held.some(({ aim }) => aim.here && !leadsOut(turn, aim));
  turn.ask({ kind: 'save', sheet, values, typed: typedOver(editor), first, wanted });
}

/** Whether this move, made in the last field, saves the record. */
function savesAtEnd({ form, standard, editor }: Turn, { move }: Goal): boolean {
  const adding = form.detour || (!form.sheet.seen && editor.touched);
  return move === 'enter' || (move !== 'down' && standard && adding);
}

export function pursue(turn: Turn, goal: Goal): void {
  const { state, editor } = turn;
  if (editor.current !== goal.from) editor.moveTo(goal.from);
  if (goal.saving || goal.move === 'accept' || state.job.kind === 'cell') {
    save(turn, goal);
    return;
  }
  if (!mayLeave(turn, goal)) return;
  const last = editor.neighbour(1) === undefined;
  if (last && savesAtEnd(turn, goal)) {
    state.goal = { ...goal, saving: true };
    return;
  }
  editor.apply({ kind: 'command', id: 'next' });
  state.goal = undefined;
  // A colleague may store the same value before this field is left again.
  turn.form.judged = turn.form.judged && { ...turn.form.judged, left: -1 };
  if (goal.move === 'auto') state.moved = last ? 'round' : 'on';
}

export function applyRemedy(turn: Turn, { put, accept, refit }: Remedy): void {
  const { form, editor } = turn;
  if (put) editor.set(new Map(put.map(([field, text]) => [field, entered(text)])));
  if (accept) form.accepted = [...form.accepted, accept];
  if (refit)
    turn.ask({ kind: 'refit', shape: form.sheet.shape, widen: refit === 'convert' ? undefined : refit });
}
