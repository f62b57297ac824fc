import type { FieldState } from '../editing/field.ts';
import { FormState } from './form-state.ts';
import type { Action } from './next-action.ts';
import { keyMode } from './queue.ts';

const FILTER_RULES = [{ name: 'The line', length: 4_096 }];
const TEXT_MOVES: Record<string, 'home' | 'end'> = { first: 'home', last: 'end' };

/** The line that narrows a list. The list keeps the keys that move up and down. */
export class Filter {
  #state = new FormState(FILTER_RULES, ['']);

  get field(): FieldState {
    return this.#state.field();
  }

  get text(): string {
    return this.field.text;
  }

  get inserting(): boolean {
    return this.#state.inserting();
  }

  reset(text = ''): void {
    this.#state = new FormState(FILTER_RULES, [text]);
  }

  /** False for an action that is the list's. */
  apply(action: Action): boolean {
    if (action.kind === 'point') return action.target < 0 && this.#state.apply(action);
    if (action.kind === 'paste') return this.#state.apply({ ...action, text: action.text.trim() });
    if (action.id === 'up' || action.id === 'down') return false;
    const inText = this.text !== '' && keyMode().set === 'standard' && TEXT_MOVES[action.id ?? ''];
    return this.#state.apply(inText ? { kind: 'command', id: inText } : action);
  }
}
