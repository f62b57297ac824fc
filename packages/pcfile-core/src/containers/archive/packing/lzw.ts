import { type ByteTaker, nonsense } from './bits.ts';

export const UNUSED = -2;
export const NO_PREFIX = -1;

/** The strings of an LZW dictionary. Each is an earlier one and a byte. */
export class StringTable {
  readonly prefixes: Int16Array;
  readonly #lastBytes: Uint8Array;
  readonly #backwards: Uint8Array;
  #previous = NO_PREFIX;
  #previousFirstByte = 0;

  constructor(size: number) {
    this.prefixes = new Int16Array(size).fill(UNUSED);
    this.#lastBytes = new Uint8Array(size);
    this.#backwards = new Uint8Array(size);
  }

  static withBytes(size: number): StringTable {
    const table = new StringTable(size);
    for (let byte = 0; byte < 256; byte++) table.define(byte, NO_PREFIX, byte);
    return table;
  }

  /** The code last written. */
  get previous(): number {
    return this.#previous;
  }

  define(code: number, prefix: number, byte: number): void {
    this.prefixes[code] = prefix;
    this.#lastBytes[code] = byte;
  }

  /**
   * Writes a code's string, and gives its first byte. `fresh` then stands for the previous string and that byte.
   * The packer is one string ahead, so `code` may already be built on `fresh`.
   */
  write(code: number, output: ByteTaker, fresh?: number): number {
    if (fresh !== undefined) this.define(fresh, this.#previous, this.#previousFirstByte);
    let length = 0;
    for (let link = code; link !== NO_PREFIX; link = this.prefixes[link] ?? UNUSED) {
      if (link === UNUSED || length === this.#backwards.length) throw nonsense();
      this.#backwards[length++] = this.#lastBytes[link] ?? 0;
    }
    const first = this.#backwards[length - 1] ?? 0;
    while (length > 0) output.put(this.#backwards[--length] ?? 0);
    if (fresh !== undefined) this.#lastBytes[fresh] = first;
    this.#previous = code;
    this.#previousFirstByte = first;
    return first;
  }

  get previousFirstByte(): number {
    return this.#previousFirstByte;
  }
}
