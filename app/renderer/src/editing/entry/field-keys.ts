// What some keys do within a field.
import {
  at,
  clockIn,
  type Definition,
  type FieldPlace,
  SCREEN_COLUMNS,
  type ScreenLayout,
  screenLayout,
  valueType,
} from 'pcfile-core/pure';
import { type Editor, entered } from '../editor.ts';
import { indexAtCell, wrappedCells } from '../word-wrap.ts';
import type { OpenForm } from './state.ts';
import type { Turn } from './turn.ts';

const layouts = new WeakMap<Definition, ScreenLayout>();

export function layoutOf(definition: Definition): ScreenLayout {
  const layout = layouts.get(definition) ?? screenLayout(definition);
  layouts.set(definition, layout);
  return layout;
}

export function copyPrevious(turn: Turn, wholeRecord: boolean): void {
  const { editor } = turn;
  const { previous, unique } = turn.form.sheet.form;
  const copies = (i: number) =>
    (wholeRecord ? !unique.includes(i) : i === editor.current) && !at(editor.rules, i).locked;
  if (previous)
    editor.set(new Map(previous.flatMap((text, i) => (copies(i) ? [[i, entered(text)] as const] : []))));
  else turn.refuse('There is no previous record to copy.');
}

/** The date or the time, `elapsed` milliseconds after the form was opened, if the current field takes one. */
export function clockText({ sheet, editor }: OpenForm, elapsed = 0): string | undefined {
  const { type } = at(editor.rules, editor.current);
  return type && clockIn(type, new Date((sheet.setting.now?.getTime() ?? 0) + elapsed));
}

/** Moves the cursor a row within a superfield's text, and says whether there was such a row. */
export function moveByRow(editor: Editor, { column, cells }: FieldPlace, rows: 1 | -1): boolean {
  if (
    editor.justEntered ||
    at(editor.rules, editor.current).multiline ||
    column + cells <= SCREEN_COLUMNS + 1
  )
    return false;
  const { text, cursor } = editor.field();
  const positions = wrappedCells(text, column, cells);
  const rowOf = (cell: number) => Math.floor((column - 1 + cell) / SCREEN_COLUMNS);
  const cell = (positions[cursor] ?? cursor) + rows * SCREEN_COLUMNS;
  if (rowOf(cell) < 0 || rowOf(cell) > rowOf(at(positions, text.length))) return false;
  editor.moveTo(editor.current, indexAtCell(positions, cell));
  return true;
}

/** Whether the key just typed has filled a field that is to be left by itself. */
export function movesOn({ sheet, editor }: OpenForm): boolean {
  const field = at(sheet.definition.fields, editor.current);
  // PC-File's own setting stops at the last field.
  if (!field.checks?.movesOn && !(sheet.autoSkip && editor.neighbour(1) !== undefined)) return false;
  const { text, cursor } = editor.field();
  const { hasDay, hasTime, runsOn, form = '' } = valueType(field, sheet.setting);
  if (!hasDay && !hasTime) return !runsOn && cursor === at(editor.rules, editor.current).length;
  // A date in words may be as long as the field well before it is complete.
  const shape = text.replace(/\d/g, '0').replace(/[^\w]/g, '-');
  const whole = form.replace(/[YMDHS]/g, '0').replace(/[^\w]/g, '-');
  return cursor === text.length && (shape === whole || shape === whole.replaceAll('-', ''));
}
