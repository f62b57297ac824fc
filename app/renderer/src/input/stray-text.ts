import type { Input } from '../commands/input.ts';
import type { ContextName } from '../commands/table.ts';
import { manner } from './queue.ts';

/** Where records are shown and letters are commands, so that someone who thinks they are typing can go astray. */
const SHOWING: readonly ContextName[] = ['record', 'browse', 'narrow', 'duplicates'];
const PART_OF_TYPING = /^(Enter|Tab|Shift\+Tab|Backspace)$/;

let astray = false;
let capital = false;

export function noteInput(input: Input, place: ContextName): void {
  const typing =
    input.kind === 'text' ||
    input.kind === 'paste' ||
    (input.kind === 'key' && PART_OF_TYPING.test(input.key));
  capital = input.kind === 'text' && /\p{Lu}/u.test(input.text);
  astray = typing && manner().set === 'standard' && (astray || SHOWING.includes(place));
}

/** Whether all that was done since a record was shown could have been mere typing. */
export function mayBeStray(): boolean {
  return astray;
}

export function lastWasCapital(): boolean {
  return capital;
}
