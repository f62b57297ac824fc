/** Ways to write a number that are also ways to write something else: `(7)`, the grade `2-`, `+44`, the tag `31E42`. */
export type Spelling = 'brackets' | 'trailing minus' | 'plus' | 'exponent';

export function spellingOf(text: string): Spelling | undefined {
  if (/\(.*\)/.test(text)) return 'brackets';
  if (/\d[^.,\d]*[-−–]\D*$/.test(text)) return 'trailing minus';
  if (/^[+＋]/.test(text)) return 'plus';
  return /^\d+e\d+$/i.test(text) ? 'exponent' : undefined;
}

/** As the section `2.10` is written. No counter begins with a zero. */
const COUNTER = /^\d{1,4}\.[1-9]\d{0,2}$/;

/** Whether a column supports the meaning that its values would have as numbers. */
export class NumberSupport {
  readonly #used = new Set<Spelling>();
  /** Some value has two decimals, a currency, or grouped thousands. */
  #money = false;
  #negative = false;
  #scientific = false;
  #fractions = false;
  /** Some value has none of the spellings; some value with one of them has decimals. */
  #ordinary = false;
  #speltFraction = false;
  /** Some value is a quantity for certain, as `-3`, `$5`, `0,5` and `2.05` are. */
  #quantity = false;
  /** Some value has a mark that may only separate its parts, as `1.2.3` has. */
  #parted = false;
  readonly #counters = new Set<string>();

  /** Takes a number in plain form. */
  plain(text: string, decimals: number, spelling?: Spelling): void {
    if (!spelling) this.#ordinary = true;
    if (!spelling && text.charCodeAt(0) === 0x2d) this.#negative = this.#quantity = true;
    if (decimals === 0) return;
    this.#fractions = true;
    if (decimals === 2) this.#money = true;
    if (this.#quantity) return;
    // 2.0 is a version as well, and 2.05 is none.
    if (decimals > 1 && text.charCodeAt(text.length - decimals) === 0x30) this.#quantity = true;
    else if (COUNTER.test(text)) this.#counters.add(text);
  }

  /** Takes a number in any other form, and its plain one. */
  written(text: string, plain: string, decimals: number): void {
    // Once all is supported, nothing more can be learnt.
    if (this.#money && this.#quantity && this.#fractions) return;
    const spelling = spellingOf(text);
    if (spelling) this.#used.add(spelling);
    this.#speltFraction ||= spelling !== undefined && decimals > 0;
    this.#scientific ||= /[.,]\d+e[-+]?\d|\de[-+]\d/i.test(text);
    if (/[^\d\s().,+−–e-]|\d[., ]\d{3}(?!\d)/i.test(text.normalize('NFKC')))
      this.#money = this.#quantity = true;
    this.#quantity ||= text.startsWith('0,');
    this.plain(plain, decimals, spelling);
  }

  /** Takes a value that is not counted as a number. */
  other(text: string): void {
    this.#parted ||= /^\d+(?:[.,] ?\d+)+$|^\d+\.$/.test(text);
    if (/^\+[\d ]+$/.test(text)) this.#used.add('plus');
  }

  #supports(spelling: Spelling): boolean {
    if (spelling === 'exponent') return this.#scientific || this.#fractions;
    if (spelling === 'plus') return this.#negative || this.#fractions || this.#money;
    return this.#money || (this.#speltFraction && this.#ordinary);
  }

  /** The spellings that occur, and that nothing shows to be those of numbers. */
  get unsupported(): Spelling[] {
    return [...this.#used].filter((spelling) => !this.#supports(spelling));
  }

  /** Whether the mark separates parts, as it does where `2.10` stands beside `2.1`, or follows `2.9`. */
  get numbersParts(): boolean {
    if (this.#quantity) return false;
    const counters = this.#counters;
    const repeats = (text: string) => text.endsWith('0') && counters.has(text.slice(0, -1));
    const follows = (text: string) => text.endsWith('.10') && counters.has(`${text.slice(0, -2)}9`);
    return this.#parted || [...counters].some((text) => repeats(text) || follows(text));
  }

  get holds(): boolean {
    return this.unsupported.length === 0 && !this.numbersParts;
  }
}
