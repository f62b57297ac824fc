/** After this long, a key begins a new word. */
const PAUSE_MS = 1_000;

/** Follows what is typed at an answer that is one of a list: a choice can be spelled out, or its first letter repeated. */
export class ChoiceTyping {
  #typed = '';
  #lastAt = 0;

  get typed(): string {
    return this.#typed;
  }

  end(): void {
    this.#typed = '';
  }

  /** Whether this text goes on with the spelling of a choice. */
  continues(choices: readonly string[], text: string, now: number): boolean {
    const word = this.#typed + text.toUpperCase();
    const recent = this.#typed !== '' && now - this.#lastAt < PAUSE_MS;
    return recent && choices.some((choice) => choice.toUpperCase().startsWith(word));
  }

  /** The choice that is meant once `text` is typed. Undefined if there is none. */
  take(choices: readonly string[], current: string, text: string, now: number): string | undefined {
    const [before, added] = [this.#typed, text.toUpperCase()];
    const spelling = this.continues(choices, text, now);
    const finished = before.length < 2 || choices.some((choice) => choice.toUpperCase() === before);
    const repeats = before.replaceAll(added, '') === '';
    const afresh = !spelling && (finished || repeats || now - this.#lastAt >= PAUSE_MS);
    [this.#typed, this.#lastAt] = [afresh ? added : before + added, now];
    const word = this.#typed;
    // A first letter moves on to the next choice that has it. Further letters stay while they fit.
    const from = Math.max(0, choices.indexOf(current) + Number(afresh));
    const fitting = [...choices.slice(from), ...choices.slice(0, from)].filter((choice) =>
      choice.toUpperCase().startsWith(word),
    );
    return fitting.find((choice) => word.length > 1 && choice.toUpperCase() === word) ?? fitting[0];
  }
}
