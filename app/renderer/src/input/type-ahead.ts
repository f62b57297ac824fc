// The one rule for typing ahead: what was typed before a person can have seen a question never answers it.
import type { Input } from '../commands/input.ts';
import type { Typing } from '../editing/entry/events.ts';
import { OF_THE_FORM, REACTION_MS, RUN_MS, TYPING } from '../editing/entry/stops.ts';
import { spelled } from '../editing/entry/wording.ts';
import { logMessage } from '../state/messages.ts';
import { setScreen } from '../state/store.ts';
import { INPUT } from './input-state.ts';
import { arrivalOf, pushFront } from './queue.ts';

const { typeAhead } = INPUT;

/** More than fit on the line. */
const SHOWN = 100;

/** What begins to edit a cell or a record. */
const EDITS = /^(F2|(Ctrl|Cmd)\+[AEM])$/;

function become(inputs: Typing[]): void {
  typeAhead.aside = inputs;
  const holdsText = inputs.some((input) => 'text' in input && input.text.trim() !== '');
  setScreen({ aside: holdsText ? spelled(inputs.slice(0, SHOWN)) : undefined });
}

/** It stays among the earlier messages. */
export function dropAside(): void {
  if (typeAhead.aside.some((input) => 'text' in input))
    logMessage(`Set aside, and not typed: ${spelled(typeAhead.aside)}`);
  become([]);
}

/** Types what was set aside, ahead of anything typed since. */
export function replayAside(): void {
  pushFront(typeAhead.aside);
  become([]);
}

/** How many inputs have been set aside so far. */
export const caughtCount = () => typeAhead.caught;

/** Hands over what has been set aside since that count, for a form to hold with its aim. */
export function takeCaughtSince(count: number): Typing[] {
  const kept = Math.max(0, typeAhead.aside.length - (typeAhead.caught - count));
  const taken = typeAhead.aside.slice(kept);
  become(typeAhead.aside.slice(0, kept));
  return taken;
}

/** For a refusal that opens no window: typing that goes on regardless is set aside, until it pauses. */
export function guardRefusal(): void {
  typeAhead.afterRefusal = new TypeAheadGuard();
}

/** Says whether the input was set aside for such a refusal. */
export function caughtAfterRefusal(input: Input): boolean {
  if (typeAhead.afterRefusal?.catches(input, true)) return true;
  typeAhead.afterRefusal = undefined;
  return false;
}

/** Stands between the keyboard and one question. */
export class TypeAheadGuard {
  #quietFrom = performance.now() + REACTION_MS;
  #caught = false;

  /** A smart key can answer only a question that it was recorded with. */
  constructor(readonly expected = false) {}

  get caught(): boolean {
    return this.#caught;
  }

  /** Sets an input aside if it is typing that goes on regardless, and says whether it did. `answers` is whether the question has such a key. */
  catches(input: Input, answers: boolean): boolean {
    if (input.kind !== 'key' && input.kind !== 'text' && input.kind !== 'paste') return false;
    const key = input.kind === 'key' ? input.key : '';
    const typing = input.kind === 'text' || input.kind === 'paste' || TYPING.test(key);
    if (!typing && !OF_THE_FORM.test(key) && (answers || !EDITS.test(key))) return false;
    const unseen = arrivalOf(input) < this.#quietFrom && (typing || this.#caught);
    if (answers && !unseen) return false;
    if (!this.#caught) dropAside();
    this.#caught = true;
    this.#quietFrom = Math.max(this.#quietFrom, arrivalOf(input) + RUN_MS);
    typeAhead.aside.push(input);
    typeAhead.caught++;
    if (typeAhead.aside.length <= SHOWN) become(typeAhead.aside);
    return true;
  }
}
