const FIRST_ROOM = 256;

/** Numbers the different runs of bytes that it is shown, without making a string of each. */
export class DistinctBytes {
  count = 0;
  /** The runs, one after another. */
  bytes: Uint8Array;
  #hashes = new Int32Array(FIRST_ROOM);
  /** Open addressing: a run's number plus 1, or 0 for a free place. It is never more than half full. */
  #table = new Int32Array(2 * FIRST_ROOM);

  constructor(readonly length: number) {
    this.bytes = new Uint8Array(FIRST_ROOM * length);
  }

  /** A new run gets the next number. */
  numberOf(source: Uint8Array, from: number): number {
    if (this.count === this.#hashes.length) this.#grow();
    const { length, bytes } = this;
    let hash = 0;
    for (let i = 0; i < length; i++) hash = Math.imul(hash ^ (source[from + i] ?? 0), 0x1000193);
    hash ^= hash >>> 15;
    const mask = this.#table.length - 1;
    let place = hash & mask;
    for (let known = this.#table[place] ?? 0; known > 0; known = this.#table[place] ?? 0) {
      if (this.#hashes[known - 1] === hash) {
        let same = 0;
        while (same < length && bytes[(known - 1) * length + same] === source[from + same]) same++;
        if (same === length) return known - 1;
      }
      place = (place + 1) & mask;
    }
    for (let i = 0; i < length; i++) bytes[this.count * length + i] = source[from + i] ?? 0;
    this.#hashes[this.count] = hash;
    this.#table[place] = ++this.count;
    return this.count - 1;
  }

  #grow(): void {
    const room = 2 * this.count;
    const [bytes, hashes, table] = [
      new Uint8Array(room * this.length),
      new Int32Array(room),
      new Int32Array(2 * room),
    ];
    bytes.set(this.bytes);
    hashes.set(this.#hashes);
    for (let number = 0; number < this.count; number++) {
      let place = (hashes[number] ?? 0) & (table.length - 1);
      while (table[place]) place = (place + 1) & (table.length - 1);
      table[place] = number + 1;
    }
    [this.bytes, this.#hashes, this.#table] = [bytes, hashes, table];
  }
}
