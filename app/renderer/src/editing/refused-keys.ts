import { charactersOf, trimPadding } from 'pcfile-core/pure';
import { type FieldState, selectionOf } from './field.ts';

/** Text that a field refused, and the stretch of the field's own text that it would have replaced. */
export interface RefusedKeys {
  from: number;
  to: number;
  text: string;
  /** The form has stopped for them, or their text was selected, so the person is mending. */
  seen?: boolean;
}

/** Typing over a selection, or into an emptied field, replaces what the person is mending. */
function unreplaced(refused: readonly RefusedKeys[], { text, anchor }: FieldState): readonly RefusedKeys[] {
  return text === '' || anchor !== undefined ? refused.filter(({ seen }) => !seen) : refused;
}

export function withRefused(earlier: readonly RefusedKeys[], state: FieldState, text: string): RefusedKeys[] {
  const refused = unreplaced(earlier, state);
  const [from, to] = selectionOf(state);
  const run = refused.find((keys) => keys.from === from && keys.to === to);
  return run
    ? refused.map((keys) => (keys === run ? { from, to, text: run.text + text } : keys))
    : [...refused, { from, to, text }];
}

/** After typing that was taken. Typing over a selection deletes it, unless the refused keys began that very typing. */
export function afterTyping(
  earlier: readonly RefusedKeys[],
  before: FieldState,
  after: FieldState,
): RefusedKeys[] {
  const refused = unreplaced(earlier, before);
  const [from, to] = selectionOf(before);
  if (from < to)
    return refused
      .filter((keys) => keys.from === from && keys.to === to)
      .map((keys) => ({ ...keys, to: from }));
  const shifted = (cell: number) => (cell > from ? cell + after.text.length - before.text.length : cell);
  return refused.map((keys) => ({ ...keys, from: shifted(keys.from), to: shifted(keys.to) }));
}

/** A blind Backspace is meant for the refused key before it. Undefined if there is none at the cursor. */
export function withoutLastKey(
  refused: readonly RefusedKeys[],
  { cursor, anchor }: FieldState,
): RefusedKeys[] | undefined {
  const run = refused.find(({ from, to, seen }) => !seen && from === cursor && to === cursor);
  if (!run || anchor !== undefined) return undefined;
  const text = charactersOf(run.text).slice(0, -1).join('');
  return refused.flatMap((keys) => (keys !== run ? keys : text ? { ...run, text } : []));
}

/** Refused keys go only with the text round them, or once the person has seen them and is mending. */
export function afterDeleting(
  refused: readonly RefusedKeys[],
  before: FieldState,
  after: FieldState,
): RefusedKeys[] {
  const [from, removed] = [after.cursor, before.text.length - after.text.length];
  const moved = (cell: number) => (cell > from ? Math.max(from, cell - removed) : cell);
  const gone = (keys: RefusedKeys) =>
    keys.seen || after.text === '' || (removed > 1 && keys.from > from && keys.to <= from + removed);
  return refused.flatMap((keys) =>
    gone(keys) ? [] : { ...keys, from: moved(keys.from), to: moved(keys.to) },
  );
}

/** What the field would hold if it had taken every key. */
export function asTyped(text: string, refused: readonly RefusedKeys[]): string {
  return refused
    .toSorted((a, b) => b.from - a.from)
    .reduce((whole, keys) => whole.slice(0, keys.from) + keys.text + whole.slice(keys.to), text);
}

/** The words for a field that did not take everything; undefined if it did, or refused only blanks at its end. */
export function lostTyping({
  text,
  refused,
}: {
  text: string;
  refused: readonly RefusedKeys[];
}): { typed: string; held: string } | undefined {
  if (refused.length === 0) return undefined;
  const [whole, held] = [trimPadding(asTyped(text, refused)), trimPadding(text)];
  return whole === held ? undefined : { typed: whole, held };
}
