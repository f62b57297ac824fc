import { trimPadding } from 'pcfile-core/pure';

export interface FieldState {
  text: string;
  /** From 0; it is the field's length once the last cell has been typed. */
  cursor: number;
  /** The text is a suggestion, which the first character typed replaces. */
  suggested?: boolean;
}

export interface FieldRules {
  name: string;
  length: number;
  /** Gives the text as it will be stored, or says why it cannot be. */
  admit?(text: string): { text: string } | { refusal: string };
  /** Why nothing in it can be changed. */
  locked?: string;
}

export type Edited = FieldState & { refusal?: string };

export function onlyDigits(subject: string): FieldRules['admit'] {
  return (text) => (/^\d*$/.test(text) ? { text } : { refusal: `${subject} takes only digits.` });
}

/** Types or pastes. Text that does not fit is refused whole, never cut. */
export function typed(state: FieldState, input: string, rules: FieldRules, inserting: boolean): Edited {
  const admitted = rules.locked ? { refusal: rules.locked } : (rules.admit?.(input) ?? { text: input });
  if ('refusal' in admitted) return { ...state, ...admitted };
  const { text, cursor } = state.suggested ? { text: '', cursor: 0 } : state;
  const after = text.slice(inserting ? cursor : cursor + admitted.text.length);
  const result = text.padEnd(cursor).slice(0, cursor) + admitted.text + trimPadding(after);
  if (result.length <= rules.length) return { text: result, cursor: cursor + admitted.text.length };
  const holds = `it holds ${rules.length} character${rules.length === 1 ? '' : 's'}`;
  return {
    ...state,
    refusal: `${input.length > 1 ? `That does not fit ${rules.name}` : `${rules.name} is full`}: ${holds}.`,
  };
}

export function wordStart(text: string, cursor: number, direction: 1 | -1): number {
  const starts = [...text.matchAll(/\S+/g)].map((word) => word.index);
  if (direction < 0) return starts.findLast((start) => start < cursor) ?? 0;
  return starts.find((start) => start > cursor) ?? Math.max(cursor, trimPadding(text).length);
}

/** Undefined for a command that is not about a field's text. */
export function edited(state: FieldState, command: string, rules: FieldRules): Edited | undefined {
  const { text, cursor, suggested } = state;
  const to = (cell: number) => ({ text, cursor: Math.max(0, Math.min(rules.length, cell)) });
  const without = (from: number, until: number): Edited => {
    if (rules.locked) return { ...state, refusal: rules.locked };
    return suggested
      ? { text: '', cursor: 0 }
      : { text: text.slice(0, from) + text.slice(until), cursor: from };
  };
  switch (command) {
    case 'left':
      return to(cursor - 1);
    case 'right':
      return to(Math.max(cursor, Math.min(cursor + 1, rules.length - 1)));
    case 'home':
      return to(0);
    case 'end':
      return to(trimPadding(text).length);
    case 'wordLeft':
      return to(wordStart(text, cursor, -1));
    case 'wordRight':
      return to(wordStart(text, cursor, 1));
    case 'backspace':
      return without(Math.max(0, cursor - 1), cursor);
    case 'delete':
      return without(cursor, cursor + 1);
    case 'blank':
      return without(cursor, text.length);
    default:
      return undefined;
  }
}
