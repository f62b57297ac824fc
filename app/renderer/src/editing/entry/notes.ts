// Keys in a note. Its box is the form's own editing of that field, so undo and the draft go on as one.
import { at } from 'pcfile-core/pure';
import type { Edit, Editor } from '../editor.ts';
import { indexAt, NOTE_HEIGHT, outgrows, spotOf } from '../note-layout.ts';
import type { Key } from './events.ts';
import type { Turn } from './turn.ts';

const PAGE = NOTE_HEIGHT - 1;
const ROWS_MOVED: Record<string, number> = { up: -1, down: 1, pageUp: -PAGE, pageDown: PAGE };
const EDITS = /^(left|right|home|end|word|select|backspace|delete|blank|cut|write|remember)/;
const LEAVES = ['accept', 'next', 'previous', 'enter'];
const NEW_LINE: Edit = { kind: 'text', text: '\n' };

/** Where a move leads that goes by the rows of the box. */
function destination(text: string, cursor: number, move: string): number | undefined {
  const { row, cell } = spotOf(text, cursor);
  const rows = ROWS_MOVED[move];
  if (rows) return indexAt(text, row + rows, cell);
  if (move === 'home' || move === 'end') return indexAt(text, row, move === 'home' ? 0 : Infinity);
  return move === 'first' ? 0 : move === 'last' ? text.length : undefined;
}

function editInBox({ editor, state }: Turn, action: Edit): void {
  const [, selects, move = ''] = /^(select)?(.*)$/.exec(action.id ?? '') ?? [];
  const { text, cursor } = editor.field(state.mode.set);
  const cell = destination(text, cursor, move.charAt(0).toLowerCase() + move.slice(1));
  if (cell === undefined) editor.apply(action);
  else if (selects) editor.apply({ kind: 'point', target: editor.current, cell, how: 'drag' });
  else editor.moveTo(editor.current, cell);
}

const textOf = (editor: Editor) => at(editor.fields, editor.current).text;

/** What Enter does must not depend on the note's length, which a typist who is not looking cannot know. */
function makesLine(turn: Turn, { input, played }: Key): boolean {
  const { editor, form, state } = turn;
  const typedIn = !editor.justEntered && editor.changed(editor.current) && textOf(editor) !== '';
  const asInPcFile = form.box !== undefined || (state.job.kind !== 'cell' && typedIn);
  if (played || !turn.standard) return asInPcFile;
  if (form.box === 'asked' || (input.kind === 'key' && input.key === 'Shift+Enter')) return true;
  if (asInPcFile) turn.effects.push({ kind: 'recordAs', key: 'Tab' });
  return false;
}

function inBox(turn: Turn, action: Edit, cells: number): boolean {
  const { editor, form } = turn;
  if (action.id === 'back' || LEAVES.includes(action.id ?? '')) {
    form.box = undefined;
    // Entered afresh, the field lets Enter go on.
    if (action.id === 'back' && outgrows(textOf(editor), cells)) editor.moveTo(editor.current);
    return action.id === 'back';
  }
  if (action.kind !== 'point' || action.target === editor.current) editInBox(turn, action);
  return true;
}

function inField(turn: Turn, action: Edit, cells: number): boolean {
  const { editor, form } = turn;
  const edits =
    action.kind === 'point'
      ? action.target === editor.current
      : action.kind !== 'command' || EDITS.test(action.id);
  if (!edits && action.id !== 'note') return false;
  const hidden = outgrows(textOf(editor), cells);
  // A field is entered with its text selected, and one key must not replace a note that is out of sight.
  const appends = !edits || action === NEW_LINE || (hidden && !form.byHand?.has(editor.current));
  if (editor.justEntered && appends) editor.moveTo(editor.current, textOf(editor).length);
  if (edits && !hidden) editor.apply(action);
  else if (edits && action.kind !== 'point') editInBox(turn, action);
  if (!edits) form.box = 'asked';
  else if (hidden || outgrows(textOf(editor), cells)) form.box = 'grown';
  return true;
}

/** Deals with a key in a note whose field shows `cells` cells, and says whether it did. */
export function actOnNote(turn: Turn, key: Key, given: Edit, cells: number): boolean {
  const { editor, form } = turn;
  const { current } = editor;
  const action = given.id === 'enter' && makesLine(turn, key) ? NEW_LINE : given;
  const done = form.box ? inBox(turn, action, cells) : inField(turn, action, cells);
  // Undo may have led to another field.
  if (editor.current !== current) form.box = undefined;
  // The Classic keys can move past a field's end, but a note has no cells there.
  if (form.box && editor.field().cursor > textOf(editor).length)
    editor.moveTo(current, textOf(editor).length);
  return done;
}
