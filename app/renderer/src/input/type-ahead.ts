// The one rule for typing ahead: what was typed before a person can have seen a question never answers it.
import type { Input } from '../commands/input.ts';
import { logMessage } from '../state/messages.ts';
import { setScreen } from '../state/store.ts';
import { arrivalOf, pushFront } from './queue.ts';

/** Nobody reads a question and answers it in less. */
const REACTION_MS = 250;
/** Keys that follow one another more closely are one run of typing. */
const RUN_MS = 600;

/** More than fit on the line. */
const SHOWN = 100;

const TYPING = /^(Enter|Tab|Shift\+Tab|Backspace)$/;
/** What a typist also presses without looking. */
const OF_THE_FORM = /^(F10|(Ctrl|Cmd)\+(S|Enter)|Up|Down|Left|Right|Home|End|Delete)$/;
const SIGNS: Record<string, string> = { Enter: '◄┘', Tab: '→', Backspace: '←' };

let aside: Input[] = [];

function spelled(input: Input): string {
  if (input.kind === 'text' || input.kind === 'paste') return input.text.replace(/\s/g, ' ');
  return input.kind === 'key' ? (SIGNS[input.key] ?? `<${input.key}>`) : '';
}

function become(inputs: Input[]): void {
  aside = inputs;
  const holdsText = inputs.some((input) => 'text' in input && input.text.trim() !== '');
  setScreen({ aside: holdsText ? inputs.slice(0, SHOWN).map(spelled).join('') : undefined });
}

/** It stays among the earlier messages. */
export function dropAside(): void {
  if (aside.some((input) => 'text' in input))
    logMessage(`Set aside, and not typed: ${aside.map(spelled).join('')}`);
  become([]);
}

/** Types what was set aside, ahead of anything typed since. */
export function replayAside(): void {
  pushFront(aside);
  become([]);
}

let afterRefusal: TypeAheadGuard | undefined;

/** For a refusal that opens no window: typing that goes on regardless is set aside, until it pauses. */
export function guardRefusal(): void {
  afterRefusal = new TypeAheadGuard();
}

/** Says whether the input was set aside for such a refusal. */
export function caughtAfterRefusal(input: Input): boolean {
  if (afterRefusal?.catches(input, true)) return true;
  afterRefusal = undefined;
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
    const key = input.kind === 'key' ? input.key : '';
    const typing = input.kind === 'text' || input.kind === 'paste' || TYPING.test(key);
    if (!typing && !OF_THE_FORM.test(key)) return false;
    const unseen = arrivalOf(input) < this.#quietFrom && (typing || this.#caught);
    if (answers && !unseen) return false;
    if (!this.#caught) dropAside();
    this.#caught = true;
    this.#quietFrom = Math.max(this.#quietFrom, arrivalOf(input) + RUN_MS);
    aside.push(input);
    if (aside.length <= SHOWN) become(aside);
    return true;
  }
}
