import { at, type Field, isMultiline, labelFor, noteLines } from 'pcfile-core/pure';
import { pick } from '../../dialogs/pick.tsx';
import { READER_WIDTH, read } from '../../dialogs/reader.tsx';
import { scrolledTo } from '../../grid/cells.ts';
import type { FormState } from '../../input/form-state.ts';
import { type Action, nextAction } from '../../input/next-action.ts';
import { keyMode, pushFront } from '../../input/queue.ts';
import { withWindow } from '../../state/layers.ts';
import { indexAt, NOTE_BOX, NoteBox, outgrows, spotOf } from './NoteView.tsx';

const PAGE = NOTE_BOX.height - 1;
const ROWS_MOVED: Record<string, number> = { up: -1, down: 1, pageUp: -PAGE, pageDown: PAGE };

/** Where a move leads that goes by the rows of the box. */
function destination(text: string, cursor: number, move: string): number | undefined {
  const { row, cell } = spotOf(text, cursor);
  const rows = ROWS_MOVED[move];
  if (rows) return indexAt(text, row + rows, cell);
  if (move === 'home' || move === 'end') return indexAt(text, row, move === 'home' ? 0 : Infinity);
  return move === 'first' ? 0 : move === 'last' ? text.length : undefined;
}

function edit(state: FormState, action: Action): void {
  const [, selects, move = ''] = /^(select)?(.*)$/.exec(action.id ?? '') ?? [];
  const { text, cursor } = state.field(keyMode().set);
  const cell = destination(text, cursor, move.charAt(0).toLowerCase() + move.slice(1));
  if (cell === undefined) state.apply(action.id === 'enter' ? { kind: 'text', text: '\n' } : action);
  else if (selects) state.apply({ kind: 'point', target: state.current, cell, how: 'drag' });
  else state.moveTo(state.current, cell);
}

/** The form's own editing of the current field, in a box where Enter makes a line. So undo and the draft go on as one. */
function noteBox(state: FormState, name: string, cells: number, changed: () => void): Promise<void> {
  const target = state.current;
  return withWindow(async (stage) => {
    for (let first = 0; state.current === target; changed()) {
      const { text, cursor, anchor } = state.field();
      // The Classic keys can move past a field's end, but a note has no cells there.
      if (cursor > text.length) state.moveTo(target, text.length);
      const place = Math.min(cursor, text.length);
      first = scrolledTo(spotOf(text, place).row, first, NOTE_BOX.height);
      stage.show(<NoteBox {...{ name, target, first, text, anchor }} cursor={place} />);
      const action = await nextAction('note', { record: { values: state.values } });
      // Entered afresh, the field lets Enter go on.
      if (action.id === 'back') return outgrows(text, cells) ? state.moveTo(target) : undefined;
      if (action.id === 'accept' || action.id === 'next' || action.id === 'previous')
        return pushFront({ kind: 'command', id: action.id });
      if (action.kind !== 'point' || action.target === target) edit(state, action);
    }
  });
}

const EDITS = /^(left|right|home|end|word|select|backspace|delete|blank|cut|write|remember)/;

interface NoteField {
  field: Field;
  cells: number;
  /** In a cell of the list, Enter saves. */
  inCell: boolean;
}

/**
 * Deals with an action in a note field, and says whether it did. The box opens when it is asked
 * for, at the first new line, and as soon as a note is edited that the field cannot show.
 */
export async function actOnNote(
  state: FormState,
  action: Action,
  { field, cells, inCell }: NoteField,
  changed: () => void,
): Promise<boolean> {
  if (!isMultiline(field)) return false;
  const { current } = state;
  const text = () => at(state.fields, current).text;
  // What Enter does must not depend on the note's length, which a typist who is not looking cannot know.
  const makesLine =
    action.id === 'enter' && !inCell && !state.justEntered && state.changed(current) && text() !== '';
  const edits =
    action.kind === 'point'
      ? action.target === current
      : action.kind !== 'command' || makesLine || EDITS.test(action.id);
  if (!edits && action.id !== 'note') return false;
  const hidden = outgrows(text(), cells);
  // A field is entered with its text selected, and one key must not replace a note that is out of sight.
  if (state.justEntered && (hidden || !edits)) state.moveTo(current, text().length);
  if (edits && !hidden && !makesLine) state.apply(action);
  else if (edits && action.kind !== 'point') edit(state, action);
  changed();
  if (!edits || hidden || outgrows(text(), cells)) await noteBox(state, labelFor(field), cells, changed);
  return true;
}

/** Shows one of a record's notes whole: the `current` field's, or else the one that the user picks. */
export async function readNote(
  fields: readonly Field[],
  values: readonly string[],
  current?: number,
): Promise<void> {
  const notes = fields.flatMap((field, i) =>
    isMultiline(field) && values[i] ? [{ i, name: labelFor(field) }] : [],
  );
  const meant = notes.length === 1 ? notes[0] : notes.find(({ i }) => i === current);
  const note =
    meant ??
    notes[
      (await pick(
        'Which note?',
        notes.map(({ name }) => name),
      )) ?? -1
    ];
  if (note) await read(note.name, noteLines(at(values, note.i), READER_WIDTH));
}
