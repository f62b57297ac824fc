// Each check is true if the move may go on. Otherwise it has stopped the typist, or has asked the database.
import {
  at,
  currentDesign,
  type Definition,
  type Design,
  fieldsProblem,
  labelFor,
  quoted,
  sameValue,
  trimBlanks,
  valueType,
} from 'pcfile-core/pure';
import type { Verdict } from './events.ts';
import { MAY_WIDEN, misfitOf, pointAt } from './fit.ts';
import { refuseAt, stopWith } from './stops.ts';
import { isAnswered, type Turn } from './turn.ts';
import { storedValue, storedValues, typedOver } from './values.ts';
import { forWholeRecord } from './whole-record.ts';
import { MOST_LINES, quotation } from './wording.ts';

export function widened(definition: Definition, field: number, length: number): Design {
  const design = currentDesign(definition);
  return { ...design, fields: design.fields.with(field, { ...at(design.fields, field), length }) };
}

export function fits(turn: Turn, field: number): boolean {
  const { definition, setting } = turn.form.sheet;
  const canHold = (index: number, length: number) =>
    !at(turn.editor.rules, index).type?.form &&
    !fieldsProblem(widened(definition, index, length).fields, setting.page, definition.fields);
  const room = { page: setting.page, classic: !turn.standard, canHold };
  const misfit = misfitOf(turn.editor, field, room);
  if (misfit === undefined) return true;
  if (typeof misfit === 'string') return refuseAt(turn, misfit, field);
  const widen = misfit.options.widen?.remedy?.refit;
  if (typeof widen === 'object' && turn.form.accepted.includes(MAY_WIDEN))
    return turn.ask({ kind: 'refit', shape: turn.form.sheet.shape, widen });
  pointAt(turn.editor, misfit);
  return stopWith(turn, forWholeRecord(misfit, turn.editor, room));
}

/** Whether the database has judged the typing as it stands: on leaving the field `left`, or else for the save. */
export function isJudged(turn: Turn, left?: number): boolean {
  const { judged, sheet, editor } = turn.form;
  if (!turn.fields.some(({ checks }) => checks)) return true;
  if (judged?.fields === editor.fields && judged.left === left) return true;
  const record = sheet.seen && { slot: sheet.seen.slot, id: sheet.seen.id };
  return turn.ask({
    kind: 'judge',
    shape: sheet.shape,
    record,
    left,
    values: storedValues(editor),
    typed: typedOver(editor),
  });
}

export function keepsRules(turn: Turn, isDue: (breach: Verdict['breaches'][number]) => boolean): boolean {
  // A second entry is compared with the first instead.
  if (turn.state.job.kind === 'second') return true;
  for (const breach of turn.form.judged?.breaches ?? []) {
    const name = `${breach.message} ${turn.editor.fields[breach.field]?.text}`;
    if (breach.rule !== 'skip' && isDue(breach) && !turn.form.accepted.includes(name))
      return refuseAt(turn, breach.message, breach.field, breach.warning ? name : undefined);
  }
  return true;
}

export function skippedAreBlank(turn: Turn): boolean {
  const { form, editor, fields } = turn;
  const stale = form.skipped.filter(
    (field) => isAnswered(form, field) && (editor.changed(field) || !form.skippedAtFirst.includes(field)),
  );
  if (stale.length === 0) return true;
  const lines = stale.map(
    (field) => `${labelFor(at(fields, field))}: ${quoted(trimBlanks(at(editor.fields, field).text))}`,
  );
  const rest = `... and ${lines.length - MOST_LINES + 1} more`;
  return stopWith(turn, {
    context: 'offThePath',
    title: 'These answers are now skipped',
    lines: lines.length > MOST_LINES ? [...lines.slice(0, MOST_LINES - 1), rest] : lines,
    options: {
      back: { words: 'Go back' },
      clear: { words: 'Clear them', remedy: { put: stale.map((field) => [field, '']) } },
    },
    field: editor.current,
  });
}

/** Whether the field holds this value, however it is spelled. */
export function holds(turn: Turn, field: number, value: string): boolean {
  const type = valueType(at(turn.fields, field), turn.form.sheet.setting);
  return sameValue(type, value, trimBlanks(storedValue(turn.editor, field)));
}

/** Held typing does not replace, unasked, what was typed by hand meanwhile. */
export function agreesWithHand(turn: Turn, field: number): boolean {
  const byHand = turn.form.byHand?.get(field);
  if (byHand === undefined) return true;
  const settled = `twice ${field}`;
  if (holds(turn, field, byHand) || turn.form.accepted.includes(settled)) {
    turn.form.byHand = new Map([...(turn.form.byHand ?? [])].filter(([other]) => other !== field));
    turn.form.accepted = turn.form.accepted.filter((name) => name !== settled);
    return true;
  }
  turn.editor.moveTo(field);
  return stopWith(turn, {
    context: 'typedTwice',
    title: `${labelFor(at(turn.fields, field))} was typed twice`,
    lines: [...quotation('Aside', storedValue(turn.editor, field)), ...quotation('Since', byHand)],
    options: {
      back: { words: 'Type it again' },
      first: { words: 'Store what was set aside', remedy: { accept: settled } },
      second: { words: 'Keep what was typed since', remedy: { put: [[field, byHand]] } },
    },
    field,
  });
}
