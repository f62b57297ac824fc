import type { Input } from '../commands/input.ts';
import type { ContextName } from '../commands/table.ts';
import { INPUT } from './input-state.ts';
import { keyMode } from './queue.ts';

const { strayText } = INPUT;

/** Where records are shown and letters are commands, so that someone who thinks they are typing can go astray. */
const SHOWING: readonly ContextName[] = ['record', 'narrow', 'duplicates'];
const PART_OF_TYPING = /^((Shift\+)?(Enter|Tab)|Backspace)$/;

export function noteInput(input: Input, place: ContextName): void {
  const typing =
    input.kind === 'text' ||
    input.kind === 'paste' ||
    (input.kind === 'key' && PART_OF_TYPING.test(input.key));
  strayText.onlyTyped =
    typing &&
    keyMode().set === 'standard' &&
    place !== 'browse' &&
    (strayText.onlyTyped || SHOWING.includes(place));
}

/** Whether all that was done since a record was shown could have been mere typing. */
export function mayBeStray(): boolean {
  return strayText.onlyTyped;
}
