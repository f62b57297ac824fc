import { type FieldState, selectionOf } from './field.ts';

/** Text that a field refused, and the stretch of the field's own text that it would have replaced. */
export interface RefusedKeys {
  from: number;
  to: number;
  text: string;
}

export function withRefused(refused: readonly RefusedKeys[], state: FieldState, text: string): RefusedKeys[] {
  const [from, to] = selectionOf(state);
  const run = refused.find((keys) => keys.from === from && keys.to === to);
  return run
    ? refused.map((keys) => (keys === run ? { from, to, text: run.text + text } : keys))
    : [...refused, { from, to, text }];
}

/** After typing that was taken. Typing over a selection deletes it, unless the refused keys began that very typing. */
export function afterTyping(
  refused: readonly RefusedKeys[],
  before: FieldState,
  after: FieldState,
): RefusedKeys[] {
  const [from, to] = selectionOf(before);
  if (from < to)
    return refused
      .filter((keys) => keys.from === from && keys.to === to)
      .map((keys) => ({ ...keys, to: from }));
  const shifted = (cell: number) => (cell > from ? cell + after.text.length - before.text.length : cell);
  return refused.map((keys) => ({ ...keys, from: shifted(keys.from), to: shifted(keys.to) }));
}

/** What the field would hold if it had taken every key. */
export function asTyped(text: string, refused: readonly RefusedKeys[]): string {
  return refused
    .toSorted((a, b) => b.from - a.from)
    .reduce((whole, keys) => whole.slice(0, keys.from) + keys.text + whole.slice(keys.to), text);
}
