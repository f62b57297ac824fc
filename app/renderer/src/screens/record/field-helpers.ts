import type { Form } from '@pcfile/main/contract';
import { at, cellCount, type FieldPlace, padCells, SCREEN_COLUMNS } from 'pcfile-core/pure';
import { call, Refusal } from '../../bridge/call.ts';
import { narrowed, pick } from '../../dialogs/pick.tsx';
import { typed } from '../../editing/field.ts';
import { indexAtCell, wrappedCells } from '../../editing/word-wrap.ts';
import { entered, type FormState } from '../../input/form-state.ts';
import { refuse } from '../../state/messages.ts';

export function copyPrevious(state: FormState, { previous, unique }: Form, wholeRecord: boolean): void {
  const copies = (i: number) =>
    (wholeRecord ? !unique.includes(i) : i === state.current) && !at(state.rules, i).locked;
  if (previous)
    state.set(new Map(previous.flatMap((text, i) => (copies(i) ? [[i, entered(text)] as const] : []))));
  else refuse('There is no previous record to copy.');
}

/** Puts a whole value in the current field, if it could have been typed there. */
function fill(state: FormState, text: string): void {
  const { refusal, text: admitted } = typed(
    { text: '', cursor: 0 },
    text,
    at(state.rules, state.current),
    true,
  );
  if (refusal) throw new Refusal({ message: refusal });
  state.put(state.current, admitted);
}

/** Lists what the current field can take, narrowed by what was typed in it. */
export async function pickValue(state: FormState, shape: string, row: number): Promise<void> {
  const { name } = at(state.rules, state.current);
  const { source, items } = await call('suggestions', { shape, field: state.current });
  if (items.length === 0) throw new Refusal({ message: `There is nothing to list for ${name} yet.` });
  const width = items.reduce((most, { value }) => Math.max(most, cellCount(value)), 0);
  const lines = items.map(({ value, answer }) => (answer ? `${padCells(value, width)}  ${answer}` : value));
  const { text, byHand } = at(state.fields, state.current);
  const start = byHand && narrowed(lines, text).length > 0 ? text : '';
  const title = {
    choices: `Choices for ${name}`,
    lookup: `Keys for ${name}`,
    used: `${name} in other records`,
  }[source];
  const chosen =
    items[(await pick(title, lines, { placement: row > 11 ? 'top' : 'bottom', typed: start })) ?? -1];
  if (!chosen) return;
  if (source === 'lookup') fill(state, chosen.value);
  else state.put(state.current, chosen.value);
}

/** Moves the cursor a row within a superfield's text, and says whether there was such a row. */
export function moveByRow(state: FormState, { column, cells }: FieldPlace, rows: 1 | -1): boolean {
  if (state.justEntered || at(state.rules, state.current).multiline || column + cells <= SCREEN_COLUMNS + 1)
    return false;
  const { text, cursor } = state.field();
  const positions = wrappedCells(text, column, cells);
  const rowOf = (cell: number) => Math.floor((column - 1 + cell) / SCREEN_COLUMNS);
  const cell = (positions[cursor] ?? cursor) + rows * SCREEN_COLUMNS;
  if (rowOf(cell) < 0 || rowOf(cell) > rowOf(at(positions, text.length))) return false;
  state.moveTo(state.current, indexAtCell(positions, cell));
  return true;
}
