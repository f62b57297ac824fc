import { characterEdge, charactersOf, counted, trimPadding } from 'pcfile-core/pure';

export interface FieldState {
  text: string;
  /** From 0; it is the field's length once the last cell has been typed. */
  cursor: number;
  /** The other end of the selection, if there is one. */
  anchor?: number;
}

export interface FieldRules {
  name: string;
  length: number;
  /** Gives the text as it will be stored, or says why it cannot be. */
  admit?(text: string): { text: string } | { refusal: string };
  /** Why nothing in it can be changed. */
  locked?: string;
  /** How much of `length` a text takes, where that is not each of its characters. */
  size?(text: string): number;
  /** What `length` counts, if not characters. */
  unit?: string;
  /** It holds line breaks. */
  multiline?: boolean;
}

export type Edited = FieldState & { refusal?: string };

export function onlyDigits(subject: string): FieldRules['admit'] {
  return (text) => (/^\d*$/.test(text) ? { text } : { refusal: `${subject} takes only digits.` });
}

export function selectionOf({ cursor, anchor = cursor }: FieldState): [from: number, to: number] {
  return [Math.min(cursor, anchor), Math.max(cursor, anchor)];
}

export function leadingBlanks(text: string): number {
  return Math.max(0, text.search(/[^ ]/));
}

export function allSelected(text: string): FieldState {
  return { text, cursor: text.length, anchor: text ? 0 : undefined };
}

export function capacityOf({ length, unit = 'character' }: FieldRules): string {
  return counted(length, unit) + (unit === 'byte' ? ', and a letter outside English takes two or more' : '');
}

export function fits(text: string, { length, size }: FieldRules): boolean {
  return (size?.(text) ?? text.length) <= length;
}

/** Types or pastes, in place of the selection. Text that does not fit is refused whole, never cut. */
export function typed(state: FieldState, input: string, rules: FieldRules, inserting: boolean): Edited {
  const admitted = rules.locked ? { refusal: rules.locked } : (rules.admit?.(input) ?? { text: input });
  if ('refusal' in admitted) return { ...state, ...admitted };
  const [from, to] = selectionOf(state);
  const before = state.text.padEnd(from).slice(0, from) + admitted.text;
  // Overtyping neither takes out a line break, nor puts one in a letter's place.
  const breaks = admitted.text.includes('\n') || state.text[to] === '\n';
  const overtyped = inserting || breaks || to > from ? 0 : charactersOf(admitted.text).length;
  const after = overtyped
    ? charactersOf(state.text.slice(to)).slice(overtyped).join('')
    : state.text.slice(to);
  const text = [before + after, before + trimPadding(after)].find((whole) => fits(whole, rules));
  if (text !== undefined) return { text, cursor: before.length };
  const holds = `it holds ${capacityOf(rules)}`;
  return {
    ...state,
    refusal: `${input.length > 1 ? `That does not fit ${rules.name}` : `${rules.name} is full`}: ${holds}.`,
  };
}

/** Deletes the selection, or if there is none the stretch between the cursor and `other`. */
export function deletedTo(state: FieldState, other: number, { locked }: FieldRules): Edited {
  if (locked) return { ...state, refusal: locked };
  const [from, to] = selectionOf({ ...state, anchor: state.anchor ?? Math.max(0, other) });
  return { text: state.text.slice(0, from) + state.text.slice(to), cursor: from };
}

export function wordStart(text: string, cursor: number, direction: 1 | -1): number {
  const starts = [...text.matchAll(/\S+/g)].map((word) => word.index);
  if (direction < 0) return starts.findLast((start) => start < cursor) ?? 0;
  return starts.find((start) => start > cursor) ?? Math.max(cursor, trimPadding(text).length);
}

/** A command as PC-File means it: the cursor can stand in any cell. Undefined if it is not about a field's text. */
export function edited(state: FieldState, command: string, rules: FieldRules): Edited | undefined {
  const { text, cursor } = state;
  const to = (cell: number) => ({ text, cursor: Math.max(0, Math.min(rules.length, cell)) });
  switch (command) {
    case 'left':
      return to(characterEdge(text, cursor, -1));
    case 'right':
      return to(Math.max(cursor, Math.min(characterEdge(text, cursor, 1), rules.length - 1)));
    case 'home':
      return to(0);
    case 'end':
      return to(trimPadding(text).length);
    case 'wordLeft':
      return to(wordStart(text, cursor, -1));
    case 'wordRight':
      return to(wordStart(text, cursor, 1));
    case 'backspace':
      return deletedTo(state, characterEdge(text, cursor, -1), rules);
    case 'delete':
      return deletedTo(state, characterEdge(text, cursor, 1), rules);
    case 'blank':
      return deletedTo(state, Math.max(cursor, text.length), rules);
    default:
      return undefined;
  }
}
