// Recognises records by a unique field. A number alone proves nothing, as it may have been given to another person.
import type { StoredField } from '../../format/fields.ts';
import { at } from '../../text.ts';
import { isNumbered } from '../automatic-numbers.ts';
import type { DatabaseSettings } from '../settings/settings-file.ts';
import { FIELD_SUMS, type IdentityTable } from './identity-table.ts';

/** Different numbers can have one sum. More records than this under a sum mean that the number repeats. */
const MOST_SHARING = 16;
const SUMS = Array.from({ length: FIELD_SUMS }, (_, sum) => sum);

type Pair = readonly [was: number, is: number];

export function grouping<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    groups.get(key)?.push(item) ?? groups.set(key, [item]);
  }
  return groups;
}

/** The sums that hold a field with "No repeats", an automatic number or a link's key. */
export function keySums(fields: readonly StoredField[], { links = [] }: DatabaseSettings): number[] {
  const isKey = (field: StoredField) =>
    field.checks?.noRepeats ||
    isNumbered(field) ||
    links.some((link) => link.hasKey && link.field === field.name);
  return [...new Set(fields.filter(isKey).map(({ index }) => index % FIELD_SUMS))];
}

/** The pairs whose two records are in no other pair. */
function unrivalled(pairs: readonly Pair[]): Pair[] {
  const [olds, nows] = [grouping(pairs, ([was]) => was), grouping(pairs, ([, is]) => is)];
  return pairs.filter(([was, is]) => olds.get(was)?.length === 1 && nows.get(is)?.length === 1);
}

const sumsOf = (table: IdentityTable, slot: number, sums: readonly number[]) =>
  String.fromCharCode(...sums.map((sum) => table.fieldSum(slot, sum)));

export class KeyMatch {
  readonly #holders: Uint32Array[] = [];

  constructor(
    private readonly old: IdentityTable,
    private readonly now: IdentityTable,
  ) {}

  #differs([was, is]: Pair, sum: number): boolean {
    return this.old.fieldSum(was, sum) !== this.now.fieldSum(is, sum);
  }

  /** Whether at most one record in a hundred had this value, as with a name and not with a town. */
  #isRare(value: number, sum: number): boolean {
    const { old } = this;
    if (!this.#holders[sum]) {
      const counts = new Uint32Array(2 ** 16);
      for (let slot = 0; slot < old.count; slot++) {
        const held = old.fieldSum(slot, sum);
        counts[held] = at(counts, held) + 1;
      }
      this.#holders[sum] = counts;
    }
    return value !== 0 && at(at(this.#holders, sum), value) <= Math.ceil(old.count / 100);
  }

  /** Whether the two have a rare value in common, among these sums. */
  sharesRare(pair: Pair, sums: readonly number[]): boolean {
    return sums.some(
      (sum) => !this.#differs(pair, sum) && this.#isRare(this.old.fieldSum(pair[0], sum), sum),
    );
  }

  #agreeingIn(sums: readonly number[], olds: readonly number[], nows: readonly number[]): Pair[] {
    const before = grouping(olds, (was) => sumsOf(this.old, was, sums));
    return nows.flatMap((is) => {
      const were = before.get(sumsOf(this.now, is, sums)) ?? [];
      return were.length > MOST_SHARING ? [] : were.map((was): Pair => [was, is]);
    });
  }

  /** Records in which only the key's sum has changed: they were renumbered, or another field shares that sum. */
  butForKey(key: number, olds: readonly number[], nows: readonly number[]): Pair[] {
    const others = SUMS.filter((sum) => sum !== key);
    return unrivalled(this.#agreeingIn(others, olds, nows)).filter((pair) => this.sharesRare(pair, others));
  }

  /** Records with the same key and a rare value, and at most one difference besides those made everywhere. */
  byKey(key: number, olds: readonly number[], nows: readonly number[]): Pair[] {
    const { old, now } = this;
    const pairs = this.#agreeingIn([key], olds, nows).filter(([was]) => old.fieldSum(was, key) !== 0);
    const changedEverywhere = (sum: number) =>
      pairs.filter((pair) => this.#differs(pair, sum)).length > Math.max(2, now.count / 2);
    const steady = SUMS.filter((sum) => sum !== key && !changedEverywhere(sum));
    const known = new Set(olds.map((was) => sumsOf(old, was, steady)));
    const isProved = (pair: Pair) => {
      const differences = steady.filter((sum) => this.#differs(pair, sum)).length;
      // What differs from this record may be just what another one had, such as a twin.
      const isAnother = differences > 0 && known.has(sumsOf(now, pair[1], steady));
      return differences <= 1 && !isAnother && this.sharesRare(pair, steady);
    };
    return unrivalled(pairs.filter(isProved));
  }
}
