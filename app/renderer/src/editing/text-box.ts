import { characterEdge } from 'pcfile-core/pure';
import {
  allSelected,
  deletedTo,
  type Edited,
  type FieldRules,
  type FieldState,
  selectionOf,
} from './field.ts';

/** As Chromium has them: letters and digits with the marks that join them, or a run of signs. */
const WORDS =
  /(?:[\p{L}\p{M}\p{N}_]|(?<=\p{L})['’](?=\p{L})|(?<=\p{N})[.,;'’](?=\p{N}))+|[^\s\p{L}\p{M}\p{N}_]+/gu;

function wordsOf(text: string): [start: number, end: number][] {
  return [...text.matchAll(WORDS)].map(({ index, 0: word }) => [index, index + word.length]);
}

/** The word at a cell, or else the blanks there. */
export function wordSelected(text: string, cell: number): FieldState {
  const edges = [0, ...wordsOf(text).flat(), text.length];
  const inside = Math.min(cell, text.length - 1);
  const anchor = edges.findLast((edge) => edge <= inside);
  return anchor === undefined
    ? { text, cursor: 0 }
    : { text, anchor, cursor: edges.find((edge) => edge > inside) ?? text.length };
}

export function extendedTo({ text, cursor, anchor = cursor }: FieldState, cell: number): FieldState {
  return { text, cursor: cell, anchor: anchor === cell ? undefined : anchor };
}

/** Where a move leads from the cursor. Windows goes right to the next word's start, other systems to this one's end. */
function destination({ text, cursor }: FieldState, move: string, toWordStarts: boolean): number | undefined {
  switch (move) {
    case 'left':
      return Math.max(0, characterEdge(text, cursor, -1));
    case 'right':
      return Math.min(text.length, characterEdge(text, cursor, 1));
    case 'home':
      return 0;
    case 'end':
      return text.length;
    case 'wordLeft':
      return wordsOf(text).findLast(([start]) => start < cursor)?.[0] ?? 0;
    case 'wordRight':
      return (
        wordsOf(text)
          .map((word) => word[toWordStarts ? 0 : 1])
          .find((edge) => edge > cursor) ?? text.length
      );
    default:
      return undefined;
  }
}

const SPELLED_OUT: Record<string, string> = { backspace: 'deleteLeft', delete: 'deleteRight' };

/** A command as today's text boxes mean it. Undefined if it is not about a field's text. */
export function boxEdited(
  given: FieldState,
  command: string,
  rules: FieldRules,
  toWordStarts = false,
): Edited | undefined {
  const { text } = given;
  const state = { ...given, cursor: Math.min(given.cursor, text.length) };
  const [from, to] = selectionOf(state);
  if (command === 'selectAll') return allSelected(text);
  if (command === 'cut') return deletedTo(state, state.cursor, rules);
  if (command === 'blank') return deletedTo({ text, cursor: from }, text.length, rules);
  if (from < to && (command === 'left' || command === 'right'))
    return { text, cursor: command === 'left' ? from : to };
  const [, verb, move = ''] = /^(select|delete)?(.*)$/.exec(SPELLED_OUT[command] ?? command) ?? [];
  const cell = destination(state, move.charAt(0).toLowerCase() + move.slice(1), toWordStarts);
  if (cell === undefined) return undefined;
  if (verb === 'delete') return deletedTo(state, cell, rules);
  return verb === 'select' ? extendedTo(state, cell) : { text, cursor: cell };
}
