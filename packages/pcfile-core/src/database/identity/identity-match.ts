import type { StoredField } from '../../format/fields.ts';
import { at } from '../../text.ts';
import { runsOn } from '../../types/field-type.ts';
import type { DatabaseSettings } from '../settings/settings-file.ts';
import { derivedId, FIELD_SUMS, type IdentityTable } from './identity-table.ts';
import { grouping, KeyMatch, keySums } from './key-match.ts';

/** How far to either side another changed record is looked for, that could be the same one too. */
const RIVALS = 16;
const NONE = -1;

const range = (from: number, to: number) => Array.from({ length: to - from }, (_, i) => from + i);

/** Finds, for the records that there are `now`, which of the `old` ones they are. */
class Matching {
  /** For each slot of `now`. */
  readonly origins: Int32Array;
  readonly #taken: Uint8Array;
  readonly #noteSums: Set<number>;
  readonly #keyMatch: KeyMatch;

  constructor(
    private readonly old: IdentityTable,
    private readonly now: IdentityTable,
    fields: readonly StoredField[],
    private readonly keys: readonly number[],
  ) {
    this.#keyMatch = new KeyMatch(old, now);
    this.origins = new Int32Array(now.count).fill(NONE);
    this.#taken = new Uint8Array(old.count);
    this.#noteSums = new Set(fields.filter(runsOn).map(({ index }) => index % FIELD_SUMS));
  }

  #pair(was: number, is: number): void {
    this.origins[is] = was;
    this.#taken[was] = 1;
  }

  /** Equal records, in order, where there are as many as there were and no more than `most`. */
  #byContent(olds: readonly number[], nows: readonly number[], most = Infinity): void {
    const before = grouping(
      olds.filter((slot) => !this.#taken[slot]),
      (slot) => this.old.content(slot),
    );
    const after = grouping(
      nows.filter((slot) => this.origins[slot] === NONE),
      (slot) => this.now.content(slot),
    );
    for (const [content, slots] of after) {
      const were = before.get(content);
      if (were?.length !== slots.length || slots.length > most) continue;
      for (const [i, slot] of slots.entries()) this.#pair(at(were, i), slot);
    }
  }

  #byKeys(olds: readonly number[], nows: readonly number[]): void {
    for (const rule of ['butForKey', 'byKey'] as const)
      for (const key of this.keys) {
        const were = olds.filter((slot) => !this.#taken[slot] && !this.old.isDeleted(slot));
        const are = nows.filter((slot) => this.origins[slot] === NONE && !this.now.isDeleted(slot));
        for (const [was, is] of this.#keyMatch[rule](key, were, are)) this.#pair(was, is);
      }
  }

  /** How many of the fields that were filled are as they were; 0 unless that is most of them. */
  #likeness(was: number, is: number): number {
    const { old, now } = this;
    // A record in a deleted one's slot is a new one, unless only the mark is gone.
    if (old.isDeleted(was) || now.isDeleted(is)) return old.bodySum(was) === now.bodySum(is) ? FIELD_SUMS : 0;
    const filled = range(0, FIELD_SUMS).filter((sum) => old.fieldSum(was, sum) !== 0);
    const shared = filled.filter((sum) => old.fieldSum(was, sum) === now.fieldSum(is, sum)).length;
    // A number may have gone to another person, whom common values such as a town do not tell apart.
    const others = filled.filter((sum) => !this.keys.includes(sum));
    const needsMore = others.length < filled.length && filled.length - shared > 1;
    if (needsMore && !this.#keyMatch.sharesRare([was, is], others)) return 0;
    // Of a name and a note, either tells the record.
    const pairWithNote = filled.length === 2 && filled.some((sum) => this.#noteSums.has(sum));
    return shared * 2 > filled.length || pairWithNote ? shared : 0;
  }

  /** Pairs records that stand at the same places, unless one nearby is as like. */
  #byPlace(olds: readonly number[], nows: readonly number[]): void {
    for (const [i, was] of olds.entries())
      if (this.old.content(was) === this.now.content(at(nows, i))) this.#pair(was, at(nows, i));
    const changed = range(0, nows.length).filter((i) => this.origins[at(nows, i)] === NONE);
    for (const [n, i] of changed.entries()) {
      const [was, is] = [olds[i], at(nows, i)];
      const likeness = was === undefined ? 0 : this.#likeness(was, is);
      if (was === undefined || likeness === 0) continue;
      const rivalled = (other: number) =>
        other !== i &&
        (this.#likeness(was, at(nows, other)) >= likeness ||
          (other < olds.length && this.#likeness(at(olds, other), is) >= likeness));
      if (!changed.slice(Math.max(0, n - RIVALS), n + RIVALS + 1).some(rivalled)) this.#pair(was, is);
    }
  }

  /** The records between two that are known, and were known in this order with no known one between. */
  #between(from: number, to: number): void {
    const last = to === this.now.count;
    const first = from === 0 ? 0 : at(this.origins, from - 1) + 1;
    let end = first;
    while (end < this.old.count && !this.#taken[end]) end++;
    if (end !== (last ? this.old.count : this.origins[to])) return;
    const [olds, nows] = [range(first, end), range(from, to)];
    const packed = olds.filter((slot) => !this.old.isDeleted(slot));
    // New records go at the end.
    const aligned = [olds, packed].find(
      ({ length }) => length === nows.length || (last && length < nows.length),
    );
    if (aligned) this.#byPlace(aligned, nows);
    this.#byContent(olds, nows);
  }

  run(): Int32Array {
    const { old, now, origins } = this;
    const [olds, nows] = [range(0, old.count), range(0, now.count)];
    // This is what a look at one entry finds, and the two must agree.
    if (old.count === now.count)
      for (const slot of nows) if (old.content(slot) === now.content(slot)) this.#pair(slot, slot);
    this.#byContent(olds, nows, 1);
    this.#byKeys(olds, nows);
    for (let from = 0, to = 0; from < now.count; from = ++to) {
      while (origins[to] === NONE) to++;
      if (to > from) this.#between(from, to);
    }
    this.#byContent(olds, nows);
    return origins;
  }
}

/** Gives the records of `now` the ids that they had in `old`. One that is in doubt gets an id that `old` does not have. */
export function matchIdentities(
  old: IdentityTable | undefined,
  now: IdentityTable,
  fields: readonly StoredField[],
  settings: DatabaseSettings,
): IdentityTable {
  const origins = old && new Matching(old, now, fields, keySums(fields, settings)).run();
  const [known, given] = [old?.ids(), new Set([0])];
  for (let slot = 0; slot < now.count; slot++) {
    const origin = origins?.[slot] ?? NONE;
    let id = origin === NONE ? 0 : (old?.id(origin) ?? 0);
    if (given.has(id)) {
      id = derivedId(slot, now.checksum(slot));
      while (known?.has(id) || given.has(id)) id++;
    }
    given.add(id);
    now.setId(slot, id);
  }
  return now;
}
