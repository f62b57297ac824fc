import type { ArgumentsOf } from '@pcfile/main/contract';
import { splitKeys, tryField } from 'pcfile-core/pure';
import { peek } from '../bridge/call.ts';
import { type Completion, callAt, completionAt, type Vocabulary } from '../editing/completion.ts';
import type { FormState } from '../input/form-state.ts';
import type { Action } from '../input/next-action.ts';
import { screen } from '../state/store.ts';
import { formulaHelp } from './formula-help.ts';
import { currentRecord, LiveResult } from './formula-result.ts';

type Trial = ArgumentsOf<'tryFormula'>;

/** What makes a question's line one for a formula. */
export interface Formula extends Pick<Trial, 'record' | 'fields'> {
  /** A search is a condition whose matches are counted. Keys are fields and `(formulas)`, with blanks between. */
  gives: Trial['gives'] | 'keys';
  /** The `fields` are a new definition of the open database, so its links count. */
  linked?: boolean;
  /** Whether this text is in PC-File's own language. */
  isClassic?(text: string): boolean;
  /** Whether this text is no formula, on a line that also takes plain text. */
  isPlain?(text: string): boolean;
  /** The question whose answer is a print mask for the result. */
  maskLine?: number;
}

export interface Offer extends Completion {
  marked: number;
  /** Tab, Up and Down are the suggestions', since they have nothing better to do. */
  hasKeys: boolean;
}

/** Completion, the result and help, for whichever of a window's lines has the cursor and takes a formula. */
export class FormulaLines {
  readonly live: LiveResult;
  #links: Vocabulary['links'] = [];
  /** Set once Up or Down has been pressed among these suggestions. */
  #marked?: number;
  /** Only typing brings suggestions, so moving through a formula or taking one does not. */
  #typing = false;

  constructor(
    private readonly formulas: readonly (Formula | undefined)[],
    private readonly state: FormState,
    changed: () => void,
  ) {
    this.live = new LiveResult(changed);
  }

  get current(): Formula | undefined {
    const formula = this.formulas[this.state.current];
    return formula?.isPlain?.(this.state.field().text) ? undefined : formula;
  }

  async loadLinks(): Promise<void> {
    if (this.formulas.some(Boolean) && screen().database?.links?.length)
      this.#links = (await peek('linkedFields', {})) ?? [];
  }

  get #vocabulary(): Vocabulary {
    const defined = this.current?.fields;
    return {
      fields: defined ?? screen().database?.definition.fields ?? [],
      links: defined && !this.current?.linked ? [] : this.#links,
    };
  }

  get offer(): Offer | undefined {
    if (!this.current || !this.#typing) return undefined;
    const { text, cursor } = this.state.field();
    const completion = completionAt(text, cursor, this.#vocabulary, this.current.gives === 'keys');
    if (!completion) return undefined;
    const hasKeys = !completion.named || this.formulas.length === 1;
    const isTyped = completion.suggestions.every(
      (one) => one.text === text.slice(completion.from, completion.to),
    );
    if (isTyped || (!hasKeys && cursor < text.length)) return undefined;
    return { ...completion, hasKeys, marked: this.#marked ?? 0 };
  }

  get call() {
    const { text, cursor } = this.state.field();
    return this.current && callAt(text, cursor);
  }

  help(): (() => string[]) | undefined {
    const formula = this.current;
    return formula && (() => formulaHelp(formula.isClassic?.(this.state.field().text)));
  }

  /** Sees each action first. False for one that is not the suggestions'. */
  apply(action: Action): boolean {
    const [{ offer }, marked] = [this, this.#marked];
    const id = action.id;
    this.#typing = action.kind === 'text' || id === 'backspace';
    this.#marked = undefined;
    if (!offer) return false;
    const { text, cursor } = this.state.field();
    const step = offer.hasKeys ? Number(id === 'down') - Number(id === 'up') : 0;
    if (step !== 0) {
      this.#marked = (offer.marked + step + offer.suggestions.length) % offer.suggestions.length;
      this.#typing = true;
      return true;
    }
    const takes =
      (id === 'right' && cursor === text.length) ||
      (id === 'next' && offer.hasKeys) ||
      (id === 'enter' && marked !== undefined);
    const taken = takes && offer.suggestions[offer.marked];
    if (taken) this.state.replace(offer.from, offer.to, taken.text);
    return Boolean(taken);
  }

  /** Of a list of keys, the last is tried: a formula as it is, and a field by itself. */
  #textToTry({ gives }: Formula): string {
    const { text } = this.state.field();
    if (gives !== 'keys') return text.trim() && text;
    const key = splitKeys(text).at(-1)?.replace(/:\w*$/, '') ?? '';
    if (/^[([]/.test(key)) return key.replace(/(?<=\]),[^\]()]*$/, '');
    return tryField(this.#vocabulary.fields, key) ? `[${key}]` : '';
  }

  /** Asks for the result of what is typed now. */
  update(): void {
    this.live.follow(this.current && this.#trial(this.current));
  }

  #trial(formula: Formula): Trial | undefined {
    const text = this.#textToTry(formula);
    if (!text) return undefined;
    const { gives, fields, record = currentRecord(), maskLine = -1 } = formula;
    return {
      ...{ text, fields, record },
      mask: this.state.values[maskLine],
      gives: gives === 'keys' ? 'value' : gives,
      classic: formula.isClassic?.(text),
    };
  }
}
