/** Packed bytes that make no sense. The message reads on from the file's name. */
export class PackingError extends Error {}

export const nonsense = () => new PackingError('cannot be unpacked');

/** Reads the low bits of each byte first. */
export class BitReader {
  position = 0;

  constructor(private readonly bytes: Uint8Array) {}

  get left(): number {
    return this.bytes.length * 8 - this.position;
  }

  /** Up to 16 bits. */
  read(count: number): number {
    if (count > this.left) throw new PackingError('is cut short');
    const { bytes, position } = this;
    const i = position >> 3;
    const window = (bytes[i] ?? 0) | ((bytes[i + 1] ?? 0) << 8) | ((bytes[i + 2] ?? 0) << 16);
    this.position += count;
    return (window >> (position & 7)) & ((1 << count) - 1);
  }
}

export interface ByteTaker {
  /** It has all the bytes that the archive states. */
  readonly full: boolean;
  put(byte: number): void;
}

/** Room for a file of the stated size, and no more. */
export class Unpacked implements ByteTaker {
  readonly bytes: Buffer;
  length = 0;

  constructor(size: number) {
    this.bytes = Buffer.alloc(size);
  }

  get full(): boolean {
    return this.length === this.bytes.length;
  }

  put(byte: number): void {
    if (this.full) throw new PackingError('is longer than stated');
    this.bytes[this.length++] = byte;
  }

  /** What lies before the file's start counts as zeros. */
  repeat(distance: number, count: number): void {
    for (let i = 0; i < count; i++)
      this.put(distance > this.length ? 0 : (this.bytes[this.length - distance] ?? 0));
  }
}

/** A method of packing, backwards. */
export type Unpacker = (packed: Uint8Array, output: Unpacked) => void;
