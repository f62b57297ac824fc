const [LOW_PRIME, HIGH_PRIME] = [0x01000193, 0x5bd1e995];

/** A running hash of 52 bits. It tells accidents apart, and is no defence against forgery. */
export class ByteHash {
  #low = 0;
  #high = 0;

  reset(): void {
    this.#low = 0;
    this.#high = 0;
  }

  add(number: number): void {
    this.#low = Math.imul(this.#low ^ number, LOW_PRIME) + 1;
    this.#high = Math.imul(this.#high + number, HIGH_PRIME) ^ (this.#high >>> 15);
  }

  addBytes(bytes: Uint8Array, from = 0, to = bytes.length): void {
    let low = this.#low | 0;
    let high = this.#high | 0;
    for (let i = from; i < to; i++) {
      const byte = bytes[i] as number;
      low = Math.imul(low ^ byte, LOW_PRIME);
      high = Math.imul(high + byte, HIGH_PRIME) ^ (high >>> 15);
    }
    this.#low = low;
    this.#high = high;
  }

  get value(): number {
    return (this.#high >>> 12) * 2 ** 32 + (this.#low >>> 0);
  }
}
