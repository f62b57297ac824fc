import { CHUNK_BYTES } from '../../disk/io.ts';
import type { Note } from '../../format/note.ts';
import { BLANK, RECORD_END } from '../../format/record.ts';

/** Whole records for consecutive slots. */
export interface Run {
  slot: number;
  bytes: Uint8Array;
}

/** Collects records that are to be written, joining neighbours into single writes. */
export class PendingRecords {
  readonly runs: Run[] = [];
  count = 0;
  /** By slot. */
  readonly notes = new Map<number, readonly Note[]>();
  /** Holds the record that `reserve` last made room for. */
  buffer: Uint8Array = new Uint8Array();
  #used = 0;
  /** The last record that was reserved was not kept, and may have left bytes. */
  #unkept = false;
  #open?: { slot: number; from: number };

  constructor(readonly recordLength: number) {}

  /** Makes room for a blank record and returns where it starts in `buffer`. `keep` confirms it. */
  reserve(): number {
    const length = this.recordLength;
    if (this.#used + length > this.buffer.length) {
      this.#close();
      const records = Math.min(Math.ceil(CHUNK_BYTES / length), this.count + 1);
      this.buffer = new Uint8Array(Buffer.allocUnsafeSlow(records * length).buffer).fill(BLANK);
      this.#used = 0;
    } else if (this.#unkept) this.buffer.fill(BLANK, this.#used, this.#used + length);
    this.#unkept = true;
    this.buffer[this.#used + length - 1] = RECORD_END;
    return this.#used;
  }

  /** `notes` are those whose starts were put in the record. */
  keep(slot: number, notes?: readonly Note[]): void {
    if (notes?.length) this.notes.set(slot, notes);
    const open = this.#open;
    if (open && open.slot + (this.#used - open.from) / this.recordLength !== slot) this.#close();
    this.#open ??= { slot, from: this.#used };
    this.#used += this.recordLength;
    this.count++;
    this.#unkept = false;
  }

  add(slot: number, bytes: Uint8Array, start = 0, notes?: readonly Note[]): void {
    const position = this.reserve();
    this.buffer.set(bytes.subarray(start, start + this.recordLength), position);
    this.keep(slot, notes);
  }

  #close(): void {
    if (!this.#open) return;
    const { slot, from } = this.#open;
    this.runs.push({ slot, bytes: this.buffer.subarray(from, this.#used) });
    this.#open = undefined;
  }

  finish(): Run[] {
    this.#close();
    return this.runs;
  }

  visit(visit: (bytes: Uint8Array, start: number, slot: number) => void): void {
    for (const { slot, bytes } of this.finish()) {
      for (let start = 0, next = slot; start < bytes.length; start += this.recordLength) {
        visit(bytes, start, next++);
      }
    }
  }
}
