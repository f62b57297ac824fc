import {
  type Database,
  type Job,
  neighboursRevision,
  outlineOf,
  type RecordRef,
  type Selection,
  selectSlots,
  slotNow,
  totalsOfRuns,
  tryField,
} from 'pcfile-core/internal';
import { type Rows, withRowHeld } from './held-row.ts';

interface Found extends Rows {
  /** The selection, and the day, since a filter may say "today". */
  key: string;
  revision: number;
  /** Of the other databases that it may have read. */
  neighbours: number;
  /** By column, each group's total. */
  totals: Map<string, string[]>;
}

/** A window's last search, kept so that paging does not search again. */
export class FoundRecords {
  #latest?: Found;
  /** A list's rows as they were before this window's own edits. */
  #steady?: Found;
  /** The row that is being edited, between its neighbours. It keeps its place through others' changes too. */
  #held?: (RecordRef | undefined)[];

  constructor(private readonly window: { database: Database; job: Job }) {}

  forget(): void {
    this.#latest = undefined;
    this.#steady = undefined;
  }

  /** `kept` if it still answers the selection. Otherwise the stored fields of `summed` are added up on the way. */
  async #unlessKept(
    kept: Found | undefined,
    selection: Selection,
    summed: readonly string[],
  ): Promise<Found> {
    const { database, job } = this.window;
    const stamp = {
      key: JSON.stringify([selection, new Date().toDateString()]),
      revision: database.revision,
      neighbours: neighboursRevision(database),
    };
    const answering = [kept, this.#latest].find(
      (one) =>
        one?.key === stamp.key && one.revision === stamp.revision && one.neighbours === stamp.neighbours,
    );
    if (answering) return answering;
    const stored = summed.flatMap((name) => tryField(database.fields, name) ?? []);
    const { slots, groups } =
      selection.kind === 'view'
        ? await outlineOf(database, selection, stored, job)
        : { slots: await selectSlots(database, selection, job), groups: undefined };
    this.#latest = {
      ...stamp,
      slots,
      groups: groups?.map(({ value, count }) => ({ value, count })),
      totals: new Map(
        stored.map(({ name }, i) => [name, groups?.map(({ totals }) => totals[i]?.text ?? '') ?? []]),
      ),
    };
    return this.#latest;
  }

  async slotsOf(selection: Selection): Promise<Uint32Array> {
    return (await this.#unlessKept(undefined, selection, [])).slots;
  }

  /** As `slotsOf`, but an edit made here neither moves a row nor takes it out, until the list is `renewed`. */
  async listed(selection: Selection, summed: readonly string[] = [], renewed = false) {
    const { database, job } = this.window;
    const before = renewed ? undefined : this.#steady;
    const found = await this.#unlessKept(before, selection, summed);
    if (found.key !== before?.key) this.#held = undefined;
    this.#steady = found === before ? found : this.#withHeld(found);
    const { slots, groups, totals } = this.#steady;
    for (const column of summed) {
      if (!groups || totals.has(column)) continue;
      const sums = await totalsOfRuns(database, column, slots, groups, job);
      totals.set(column, sums?.map(({ shown }) => shown) ?? []);
    }
    return { slots, groups, totals };
  }

  #withHeld(found: Found): Found {
    const [previous, slot, next] = this.#held?.map((ref) => ref && slotNow(this.window.database, ref)) ?? [];
    if (slot === undefined) return found;
    return { ...found, ...withRowHeld(found, { previous, slot, next }), totals: new Map() };
  }

  /** `shown` has the row at `rank` and the two beside it. One that is out of the window's sight is taken from the list. */
  hold(rank: number, shown: readonly (RecordRef | null)[]): void {
    this.#held = shown.map((record, i) => {
      const slot = this.#steady?.slots[rank - 1 + i];
      if (record || slot === undefined) return record ?? undefined;
      const { database } = this.window;
      // Once the records have changed, another one may be in that slot.
      return this.#steady?.revision === database.revision ? { slot, id: database.idOf(slot) } : undefined;
    });
  }

  /** For a change that leaves every record in its slot. */
  async editing<T>(edit: () => Promise<T>): Promise<T> {
    const before = this.window.database.revision;
    const result = await edit();
    const { revision } = this.window.database;
    // If the revision rose by more than one, someone else has saved too, and the list must be made again.
    if (this.#steady?.revision === before && revision === before + 1)
      this.#steady = { ...this.#steady, revision, totals: new Map() };
    return result;
  }
}
