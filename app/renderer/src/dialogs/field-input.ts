import { trimPadding } from 'pcfile-core/pure';
import { type Edited, edited, type FieldRules, type FieldState, typed } from '../editing/field.ts';
import type { Action } from '../input/next-action.ts';
import { refuse, say } from '../state/messages.ts';
import { screen, setScreen } from '../state/store.ts';

let remembered = '';

export function remember(text: string): void {
  remembered = text;
}

function resultOf(
  state: FieldState,
  action: Action,
  rules: FieldRules,
  inserting: boolean,
): Edited | undefined {
  if (action.kind === 'text') return typed(state, action.text, rules, inserting);
  if (action.kind === 'paste') {
    const text = action.text.replace(/[\r\n]+$/, '').replace(/\r\n?|[\n\t]/g, ' ');
    return typed({ ...state, suggested: state.suggested || action.whole }, text, rules, inserting);
  }
  if (action.id === 'write') return typed(state, remembered, rules, inserting);
  if (action.id === 'insert') setScreen({ inserting: !screen().inserting });
  if (action.id === 'remember') {
    remember(trimPadding(state.text.slice(state.suggested ? 0 : state.cursor)));
    say('Remembered. Ctrl+W writes it.');
  }
  return (action.id && edited(state, action.id, rules)) || undefined;
}

/** A field after an action. What it refuses is said on the message line. */
export function applyToField(
  state: FieldState,
  action: Action,
  rules: FieldRules,
  inserting = screen().inserting,
): FieldState {
  const { refusal, ...next }: Edited = resultOf(state, action, rules, inserting) ?? state;
  if (refusal) refuse(refusal);
  return next;
}

/** Where a command moves among `count` fields; undefined if it is no movement. */
export function fieldAfter(action: Action, current: number, count: number): number | undefined {
  if (action.kind === 'point') return Math.min(count - 1, action.target);
  const targets: Record<string, number> = {
    enter: current + 1,
    next: current + 1,
    previous: current + count - 1,
    firstField: 0,
    lastField: count - 1,
  };
  const target = targets[action.id ?? ''];
  return target === undefined ? undefined : target % count;
}

export function isAccepting({ id }: Action, current: number, count: number): boolean {
  return id === 'accept' || (id === 'enter' && current === count - 1);
}
