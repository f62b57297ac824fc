/** A record, by its id. The rest only says where to look first. */
interface Identified {
  id: number;
}

/**
 * Which record the list's keys are aimed at. Rows move when someone else changes the database, so it holds the
 * record itself, and steps through the records in the order in which the person saw them.
 */
export class ListCursor<Record extends Identified> {
  /** Undefined on a group's heading, and on a row that has not been read yet. */
  held?: Record;
  /** The held record has left the list, and no other has been chosen. */
  isLost = false;
  /** The lines that were on screen. A group's heading is undefined. */
  #seen: readonly (Record | undefined)[] = [];
  #mayLeave = false;

  /** The person chose this row. */
  choose(record: Record | undefined): void {
    [this.held, this.isLost] = [record, false];
  }

  /** Some lines were drawn. Keys that were `typedAhead` of them are still aimed at the earlier ones. */
  saw(lines: readonly (Record | undefined)[], typedAhead: boolean): void {
    if (this.#indexSeen() >= 0 && (typedAhead || this.isLost)) return;
    this.#seen = lines;
  }

  #indexSeen(): number {
    return this.#seen.findIndex((one) => one !== undefined && one.id === this.held?.id);
  }

  /** Goes to the record that was seen above or below. False if no record was there. */
  step(by: 1 | -1): boolean {
    const index = this.#indexSeen();
    const next = index < 0 ? undefined : this.#seen[index + by];
    if (next) this.choose(next);
    return next !== undefined;
  }

  /** Whether these are the records that were seen from the held one down, as far as the screen reached. */
  sawInTurn(ids: readonly number[]): boolean {
    const seen = this.#seen.slice(Math.max(0, this.#indexSeen())).filter((one) => one !== undefined);
    return ids.every((id, i) => (seen[i]?.id ?? id) === id);
  }

  /** The person's own command has changed the list, so it is no surprise if the record has left it. */
  release(): void {
    this.#mayLeave = true;
  }

  /** The held record is not in the list. After a release, the one that was below it is tried in its place. */
  missing(): void {
    if (!this.#mayLeave) this.isLost = this.held !== undefined;
    else if (!this.step(1)) this.choose(undefined);
    if (this.#mayLeave) this.#seen = [];
  }

  /** The list has been read, and has `record` on the cursor's row. A lost cursor does not take it. */
  settle(record: Record | undefined): void {
    if (!this.isLost) this.held = record;
    if (this.#mayLeave) this.#seen = [];
    this.#mayLeave = false;
  }
}
