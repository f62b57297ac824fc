import { PcFileError } from '../../../errors.ts';
import { at, grouped } from '../../../text.ts';
import type { ImportProblem } from '../report.ts';
import type { KeyedRecords } from './keyed-records.ts';
import { describeNearMatch } from './near-keys.ts';
import type { RecordAt } from './row-differences.ts';

const MOST_NAMED = 10;

function listed(numbers: readonly number[]): string {
  const named = numbers.slice(0, MOST_NAMED).map(String);
  const more = numbers.length - named.length;
  const last = more > 0 ? `${grouped(more)} more` : named.pop();
  return `${named.join(', ')} and ${last}`;
}

/** Which row has which record's key, in one reading of a file. */
export class KeyClaims {
  /** By slot, the first row that has the record's key. */
  readonly #rowOfSlot: Uint32Array;
  readonly #rowOfNewKey = new Map<number, number>();
  /** The records that a row may mean, though it is set aside or in doubt. */
  readonly #spared = new Set<number>();
  /** By the first row of each. */
  readonly #repeats = new Map<number, { words: string; rows: number[] }>();
  readonly #doubts: ImportProblem[] = [];

  constructor(
    private readonly stored: KeyedRecords,
    private readonly nearKeys?: 'same' | 'new',
  ) {
    this.#rowOfSlot = new Uint32Array(stored.keyed.length);
  }

  /** The rows of each key that several rows have. */
  get repeatedRows(): number[][] {
    return [...this.#repeats.values()].map(({ rows }) => rows);
  }

  isAbsent(slot: number): boolean {
    return this.stored.keyed[slot] === 1 && !this.#rowOfSlot[slot] && !this.#spared.has(slot);
  }

  /** Keeps the record of a row that is set aside from counting as absent. */
  spare({ bytes, start }: RecordAt): void {
    const slot = this.stored.slots[this.stored.numbers.of(bytes, start)];
    for (const one of slot === undefined ? this.#nearSlots() : [slot]) this.#spared.add(one);
  }

  #nearSlots(): number[] {
    return this.nearKeys === 'new' ? [] : this.stored.nearLastKey();
  }

  /** The slot of the record that a row means. `key` must be the last that was numbered. */
  slotFor(key: number, { bytes, start }: RecordAt, row: number): number | 'new' | 'doubtful' {
    const { stored } = this;
    const slot = stored.slots[key];
    if (slot !== undefined) return slot;
    const near = this.#nearSlots();
    if (near.length === 0) return 'new';
    if (this.nearKeys === 'same' && near.length === 1) return at(near, 0);
    for (const one of near) this.#spared.add(one);
    const words = stored.keyInWords(bytes, start);
    const places = near.map((one) => stored.placeOf(one));
    if (this.nearKeys)
      throw new PcFileError('bad-value', `${words} could mean any of records ${listed(places)}.`);
    const storedKey = stored.keyInWords(stored.record(at(near, 0)));
    const message = describeNearMatch({ row, key: words, place: at(places, 0), storedKey });
    this.#doubts.push({ kind: 'near-key', message });
    return 'doubtful';
  }

  /** Gives a record, or a new key, to this row. False if an earlier row has it already. */
  claim(key: number, slot: number | 'new', { bytes, start }: RecordAt, row: number): boolean {
    const first = slot === 'new' ? this.#rowOfNewKey.get(key) : this.#rowOfSlot[slot];
    if (first) {
      const repeat = this.#repeats.get(first) ?? {
        words: this.stored.keyInWords(bytes, start),
        rows: [first],
      };
      repeat.rows.push(row);
      this.#repeats.set(first, repeat);
    } else if (slot === 'new') this.#rowOfNewKey.set(key, row);
    else this.#rowOfSlot[slot] = row;
    return !first;
  }

  problems(): ImportProblem[] {
    const { stored } = this;
    const ofRows = [...this.#repeats.values()].map(({ words, rows }): ImportProblem => {
      return { kind: 'repeated-key', message: `Rows ${listed(rows)} have the same key: ${words}.` };
    });
    const ofRecords = [...stored.repeated.values()].map((slots): ImportProblem => {
      const places = slots.map((slot) => stored.placeOf(slot)).sort((a, b) => a - b);
      const words = stored.keyInWords(stored.record(at(slots, 0)));
      return { kind: 'key', message: `Records ${listed(places)} here have the same key: ${words}.` };
    });
    return [...this.#doubts, ...ofRows, ...ofRecords];
  }
}
