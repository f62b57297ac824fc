import { holdsNoData } from '../database/inventory.ts';
import type { ReadableFile } from '../disk/disk.ts';
import { CHUNK_BYTES, readAt, readInto } from '../disk/io.ts';

const STEP = 8_192;

/** A file's bytes by position, of which only one piece is in memory. */
export class FileBytes {
  readonly length: number;
  readonly #buffer = new Uint8Array(CHUNK_BYTES);
  #piece: Uint8Array = new Uint8Array();
  #from = 0;

  constructor(private readonly file: ReadableFile) {
    this.length = file.size();
  }

  /** Up to `length` bytes. They are valid only until the next call. */
  view(position: number, length: number): Uint8Array {
    const end = Math.min(this.length, position + length);
    if (position < this.#from || end > this.#from + this.#piece.length) {
      this.#from = position;
      this.#piece = readInto(this.file, this.#buffer, position);
    }
    return this.#piece.subarray(position - this.#from, Math.max(position, end) - this.#from);
  }

  at(position: number): number | undefined {
    return this.view(position, 1)[0];
  }

  copy(from: number, to = this.length): Uint8Array {
    return readAt(this.file, from, to - from);
  }

  indexOf(byte: number, from = 0): number {
    for (let position = from; position < this.length; position += STEP) {
      const found = this.view(position, STEP).indexOf(byte);
      if (found >= 0) return position + found;
    }
    return -1;
  }

  holdsNoDataFrom(from: number): boolean {
    for (let position = from; position < this.length; position += STEP)
      if (!holdsNoData(this.view(position, STEP))) return false;
    return true;
  }
}
