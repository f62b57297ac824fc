// A logged value is spelt for the type that its field had then. This respells it for today's.

import type { Database } from '../database/database.ts';
import type { OpenLog } from '../database/log/read-log.ts';
import type { LogEntry } from '../database/log/reader.ts';
import { type LoggedType, type Retyping, sameType } from '../database/log/retypings.ts';
import { labelFor, type StoredField } from '../format/fields.ts';
import { at, quoted, trimBlanks } from '../text.ts';
import { converter } from '../types/convert.ts';
import { valueType } from '../types/types.ts';

/** With a `doubt`, the text is as it was logged, and must not be stored unasked. */
export interface EarlierValue {
  text: string;
  doubt?: string;
}

const PAGE = 200;

const typeThen = (type: LoggedType) => valueType(type, { pivot: type.pivot });
const repeats = (a: Retyping, b: Retyping) => sameType(a.from, b.from) && sameType(a.to, b.to);
const reverses = (a: Retyping, b: Retyping) => sameType(a.from, b.to) && sameType(a.to, b.from);

/** Version 1 of the log does not say whether a restructure converted anything. */
const isSilent = ({ label, retyped }: LogEntry) => !retyped && /(^|: )restructure$/.test(label);

export class EarlierValues {
  /** Newest first: the entries that can have changed a type, back to `#reached`. */
  readonly #entries: LogEntry[] = [];
  #reached = Infinity;
  readonly #changedKeys = new Map<number, Set<string>>();
  #present?: Set<string>[];

  constructor(
    private readonly database: Database,
    private readonly log: OpenLog,
  ) {}

  /** Oldest first. */
  #since(position: number): LogEntry[] {
    while (this.#reached > position) {
      const page = this.log.reader.latest(PAGE, this.#reached === Infinity ? undefined : this.#reached);
      this.#entries.push(...page.filter((entry) => entry.retyped?.length || isSilent(entry)));
      this.#reached = page.at(-1)?.position ?? 0;
    }
    return this.#entries.filter((entry) => entry.position >= position).reverse();
  }

  #retypings(key: string, position: number): Retyping[] {
    return this.#since(position).flatMap(({ retyped = [] }) => retyped.filter((one) => one.key === key));
  }

  /** Without those that were undone. */
  #conversions(key: string, position: number): Retyping[] {
    const steps: Retyping[] = [];
    for (const step of this.#retypings(key, position)) {
      const last = steps.at(-1);
      if (step.replayed && last && reverses(last, step)) steps.pop();
      else steps.push(step);
    }
    const firstMade = (step: Retyping) =>
      this.#retypings(key, 0).findLast((one) => !one.replayed && (repeats(one, step) || reverses(one, step)));
    return steps.filter((step) => ((step.replayed && firstMade(step)) || step).converts);
  }

  #changes({ position }: LogEntry, key: string): boolean {
    const { reader } = this.log;
    const keys =
      this.#changedKeys.get(position) ??
      new Set(
        reader
          .linksOf(position)
          .filter(({ action }) => action === 'changed')
          .flatMap((link) => reader.record(link).fields.map(([own]) => own)),
      );
    this.#changedKeys.set(position, keys);
    return keys.has(key);
  }

  /** Whether there are records that a conversion of this value would have changed too. */
  #hasWitness({ index, dataType }: StoredField, text: string): boolean {
    if (!dataType?.choices && !dataType?.form) return true;
    const { database } = this;
    if (!this.#present) {
      const present = database.fields.map(() => new Set<string>());
      for (const slot of database.slots)
        for (const [i, value] of database.values(slot).entries())
          if (database.fields[i]?.dataType && trimBlanks(value)) at(present, i).add(trimBlanks(value));
      this.#present = present;
    }
    const held = at(this.#present, index);
    if (dataType.choices) return held.has(text);
    // 03/03 reads the same either way round.
    return [...held].some((value) => !/\b(\d\d)\D\1\b/.test(value));
  }

  isConverted(index: number, position: number): boolean {
    return this.#conversions(at(this.log.keys, index), position).length > 0;
  }

  /** `logged` is what the field held just before the entry at `position`. */
  today(index: number, logged: string, position: number): EarlierValue {
    const [field, key] = [at(this.database.fields, index), at(this.log.keys, index)];
    const value = trimBlanks(logged);
    if (value === '') return { text: logged };
    const doubted = (why: string) => ({
      text: logged,
      doubt: `${labelFor(field)}: ${quoted(value)} ${why}.`,
    });
    const silent = this.#since(position).filter(isSilent);
    if (silent.some((entry) => this.#changes(entry, key) || !this.#hasWitness(field, value)))
      return doubted('is from before a change of the fields, and may be in an earlier form');
    let text = logged;
    for (const { from, to } of this.#conversions(key, position)) {
      const converted = converter(typeThen(from), typeThen(to))(trimBlanks(text));
      if ('problem' in converted) return doubted(converted.problem);
      text = converted.text;
    }
    return { text };
  }
}
