import type { Database } from '../../database/database.ts';
import { holdsNoData } from '../../database/inventory.ts';
import { isDeletion } from '../../database/log/format.ts';
import { readLog } from '../../database/log/read-log.ts';
import { readViews } from '../../database/settings/views-file.ts';
import { quietly } from '../../disk/io.ts';
import { MERGED_SECTION } from '../../records/edit/merge.ts';
import { at } from '../../text.ts';
import { copiesOf, opened } from './copies.ts';

/** A record's filled fields at one time, by name. */
type Version = Map<string, string>;

/** Ids that one entry of the log took away, and those that may have taken their place. */
interface Handover {
  merge: boolean;
  gone: number[];
  heirs: number[];
}

const versionOf = (fields: [string, string | null][]): Version =>
  new Map(fields.flatMap(([name, value]) => (value?.trim() ? [[name, value.trim()] as const] : [])));

/** A deleted slot has lost its first character. */
const same = (x = '', y = '') => x === y || ((x[0] === '/' || y[0] === '/') && x.slice(1) === y.slice(1));

/** The share of their filled fields in which two versions agree. */
function agreement(a: Version, b: Version): number {
  const names = [...new Set([...a.keys(), ...b.keys()])];
  return names.filter((name) => same(a.get(name), b.get(name))).length / Math.max(1, names.length);
}

/** What a database, its log and our copies know of the records that are gone, and of some chosen ones. */
export class Past {
  readonly live: ReadonlySet<number>;
  /** By id, the newest first. */
  readonly versions = new Map<number, Version[]>();
  /** By id, every value that it is known to have had. */
  readonly values = new Map<number, Set<string>>();
  readonly #handovers: Handover[] = [];

  constructor(
    database: Database,
    private readonly chosen: ReadonlySet<number>,
  ) {
    this.live = new Set(Array.from(database.slots, (slot) => database.identities.current.id(slot)));
    this.#read(database);
    const own = copiesOf(database).filter((copy) => copy.own);
    for (const [copy] of opened(database, own)) quietly(() => this.#read(copy));
    for (const [gone, kept] of readViews(database, MERGED_SECTION))
      this.#handovers.push({ merge: true, gone: [Number(gone)], heirs: [Number(kept)] });
  }

  #wanted = (id: number) => this.chosen.has(id) || !this.live.has(id);

  #add(id: number, version: Version, whole = true): void {
    const [values, versions] = [this.values.get(id) ?? new Set<string>(), this.versions.get(id) ?? []];
    for (const value of version.values()) values.add(value);
    if (whole && version.size > 0) versions.push(version);
    this.values.set(id, values);
    this.versions.set(id, versions);
  }

  #read(database: Database): void {
    const { current, slotCount } = database.identities;
    for (let slot = 0; slot < slotCount; slot++) {
      if (!this.#wanted(current.id(slot)) || holdsNoData(database.readSlot(slot))) continue;
      const values = database.values(slot);
      this.#add(current.id(slot), versionOf(database.fields.map(({ name }, i) => [name, at(values, i)])));
    }
    readLog(database, ({ reader, changesOf }) => {
      for (const { entry, links } of [...reader.scan()].reverse()) {
        for (const link of links.filter(({ id, action }) => action !== 'purged' && this.#wanted(id))) {
          const changes = changesOf(reader.record(link));
          for (const side of ['to', 'from'] as const)
            this.#add(
              link.id,
              versionOf(changes.map((one) => [one.field, one[side]])),
              link.action !== 'changed',
            );
        }
        const merge = entry.label.startsWith('merge ');
        const gone = links.filter(({ action }) => isDeletion(action)).map(({ id }) => id);
        const heirs = links
          .filter(({ action }) => action === (merge ? 'changed' : 'added'))
          .map(({ id }) => id);
        if (gone.length > 0 && heirs.length > 0) this.#handovers.push({ merge, gone, heirs });
      }
    });
  }

  #likeness(a: number, b: number): number {
    let best = 0;
    for (const one of this.versions.get(a) ?? [])
      for (const other of this.versions.get(b) ?? []) best = Math.max(best, agreement(one, other));
    return best;
  }

  /** Of the records that left as `id` arrived, those that agree with it in most fields, and no less than any other. */
  #forerunners(id: number): number[] {
    return this.#handovers
      .filter(({ merge, heirs }) => !merge && heirs.includes(id))
      .flatMap(({ gone }) => {
        const alike = gone
          .map((one) => ({ one, likeness: this.#likeness(id, one) }))
          .filter(({ likeness }) => likeness > 0.5);
        const best = alike.reduce((most, { likeness }) => Math.max(most, likeness), 0);
        return alike.filter(({ likeness }) => likeness === best).map(({ one }) => one);
      });
  }

  /** Any field that differs may be the one that tells a wife from her husband, so only blanks may differ. */
  #isSurely(a: number, b: number): boolean {
    const fits = (one: Version, other: Version) =>
      agreement(one, other) > 0.5 &&
      [...one].every(([name, value]) => !other.has(name) || same(value, other.get(name)));
    return (this.versions.get(a) ?? []).some((one) =>
      this.versions.get(b)?.some((other) => fits(one, other)),
    );
  }

  /** These ids, and the others that the same people had: merged into them, replaced by them, or equal in every field. */
  withTwins(ids: Iterable<number>): Set<number> {
    const all = new Set(ids);
    for (const id of all) {
      const merged = this.#handovers
        .filter(({ merge, heirs }) => merge && heirs.includes(id))
        .flatMap(({ gone }) => gone);
      const forerunners = this.#forerunners(id);
      const replaced = forerunners.length === 1 ? forerunners.filter((one) => this.#isSurely(id, one)) : [];
      const equal = [...this.versions.keys()].filter((one) => this.#likeness(id, one) === 1);
      for (const twin of [...merged, ...replaced, ...equal]) if (!this.live.has(twin)) all.add(twin);
    }
    return all;
  }

  /** Other records that these replaced, which may be the same people or their relatives. */
  lookalikes(ids: ReadonlySet<number>): number[] {
    const alike = new Set([...ids].flatMap((id) => this.#forerunners(id)));
    return [...alike].filter((id) => !ids.has(id) && !this.live.has(id));
  }
}
