import { at } from 'pcfile-core/pure';
import { moved, scrolledTo } from './scrolling.ts';

export interface ListGroup {
  value: string;
  count: number;
}

/** A record, by its rank in the view, or the heading of a group. */
export type Line<Group> =
  { rank: number; group?: undefined } | { group: Group; folded: boolean; rank?: undefined };

/** The list's lines, with groups that fold, and where the highlight and the window stand among them. */
export class ListLines<Group extends ListGroup = ListGroup> {
  current = 0;
  first = 0;
  count = 0;
  /** How many are in sight. */
  room = 1;
  #groups?: readonly Group[];
  /** For each group, its heading's line and its first record's rank. */
  #starts: { line: number; rank: number }[] = [];
  readonly #folded = new Set<string>();

  fill(total: number, groups?: readonly Group[]): void {
    let [line, rank] = [0, 0];
    this.#groups = groups;
    this.#starts = (groups ?? []).map(({ value, count }) => {
      const start = { line, rank };
      line += 1 + (this.#folded.has(value) ? 0 : count);
      rank += count;
      return start;
    });
    this.count = groups ? line : total;
    this.goTo(this.current);
  }

  #groupWith(key: 'line' | 'rank', wanted: number): number {
    let [low, high] = [0, this.#starts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (at(this.#starts, middle)[key] <= wanted) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  lineAt(line: number): Line<Group> | undefined {
    if (line < 0 || line >= this.count) return undefined;
    if (!this.#groups) return { rank: line };
    const index = this.#groupWith('line', line);
    const [start, group] = [at(this.#starts, index), at(this.#groups, index)];
    return line === start.line
      ? { group, folded: this.#folded.has(group.value) }
      : { rank: start.rank + line - start.line - 1 };
  }

  /** For a record in a folded group, that group's heading. */
  lineOf(rank: number): number {
    if (!this.#groups?.length) return rank;
    const index = this.#groupWith('rank', rank);
    const start = at(this.#starts, index);
    return this.#folded.has(at(this.#groups, index).value) ? start.line : start.line + 1 + rank - start.rank;
  }

  get inSight(): Line<Group>[] {
    return Array.from({ length: this.room }, (_, i) => this.lineAt(this.first + i)).filter(
      (line) => line !== undefined,
    );
  }

  /** The records on some lines, as unbroken runs of ranks. */
  runsBetween(one: number, other: number): { from: number; count: number }[] {
    const runs: { from: number; count: number }[] = [];
    for (let line = Math.min(one, other); line <= Math.max(one, other); line++) {
      const [rank, last] = [this.lineAt(line)?.rank, runs.at(-1)];
      if (rank === undefined) continue;
      if (last && last.from + last.count === rank) last.count++;
      else runs.push({ from: rank, count: 1 });
    }
    return runs;
  }

  goTo(line: number): void {
    this.current = moved(undefined, line, this.count, 0);
    this.first = Math.min(scrolledTo(this.current, this.first, this.room), Math.max(0, this.count - 1));
  }

  /** False for a command that is no move, or that moves nowhere. */
  move(id: string | undefined): boolean {
    const [before, next] = [this.current, moved(id, this.current, this.count, this.room)];
    if (id === 'pageDown' || id === 'pageUp') this.first = Math.max(0, this.first + next - before);
    this.goTo(next);
    return next !== before;
  }

  /** The highlight stays in sight. */
  scrollTo(first: number): void {
    this.first = Math.max(0, Math.min(Math.max(this.first, this.count - this.room), first));
    this.current = Math.max(this.first, Math.min(this.current, this.first + this.room - 1));
  }

  /** Folds the highlighted group or opens it; with `all`, does the same to every group. */
  toggleFold(all = false): void {
    const groups = this.#groups;
    if (!groups?.length) return;
    const index = this.#groupWith('line', this.current);
    const folds = !this.#folded.has(at(groups, index).value);
    for (const { value } of all ? groups : [at(groups, index)]) this.#folded[folds ? 'add' : 'delete'](value);
    this.fill(0, groups);
    if (all) this.first = 0;
    this.goTo(at(this.#starts, index).line);
  }
}
