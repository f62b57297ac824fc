import type { ShownRecord, ValueOf } from '@pcfile/main/contract';
import { MOVES } from '../../commands/command.ts';
import { ListColumns } from '../../editing/list-columns.ts';
import { ListCursor } from '../../editing/list-cursor.ts';
import { ListLines } from '../../editing/list-lines.ts';
import { screen } from '../../state/store.ts';

export type ListedRecord = ValueOf<'rowsAt'>[number];

export interface ListedGroup {
  value: string;
  count: number;
  totals: string[];
}

/** Keeps the highlighted line and the cursor's record together as the person moves. */
export abstract class Highlight {
  readonly lines = new ListLines<ListedGroup>();
  readonly columns = new ListColumns();
  readonly cursor = new ListCursor<ShownRecord>();
  /** By rank. */
  records = new Map<number, ListedRecord>();
  /** The other corner of a block of cells. */
  anchor?: { line: number; column: number };
  /** Why the cursor is on no record, and why it is on no field. */
  protected losses: { record?: string; field?: string } = {};
  /** A step off the screen, to be taken from wherever the held record turns out to be. */
  protected unseenStep = 0;

  /** What has gone from under the cursor, in words, until the person chooses again. */
  get loss(): string | undefined {
    return this.cursor.isLost ? this.losses.record : this.losses.field;
  }

  get record(): ListedRecord | undefined {
    return this.loss ? undefined : this.recordOn(this.lines.current);
  }

  protected recordOn(line: number): ListedRecord | undefined {
    return this.records.get(this.lines.lineAt(line)?.rank ?? -1);
  }

  /** Call it once the list is drawn. */
  drawn(typedAhead: boolean): void {
    const lines = this.lines.inSight.map(({ rank }) => this.records.get(rank ?? -1));
    this.cursor.saw(lines, typedAhead);
  }

  /** Runs something that may move the highlight to another line, and holds the record that is shown there. */
  moving<T>(move: () => T): T {
    const before = this.lines.current;
    const result = move();
    if (this.lines.current !== before) this.chooseLine();
    return result;
  }

  /** A save may give the record another id, by which it is held from then on. */
  keepSaved(saved: ShownRecord | undefined): void {
    if (!saved || saved.id === this.cursor.held?.id) return;
    this.follow(saved);
  }

  chooseLine(): void {
    this.cursor.choose(this.recordOn(this.lines.current));
  }

  toggleFold(all = false): void {
    if (!screen().view.group) return;
    this.lines.toggleFold(all);
    this.cursor.choose(undefined);
    this.cursor.release();
  }

  chooseColumn(index: number): void {
    this.columns.goTo(index);
    this.losses.field = undefined;
  }

  /** False for a command that is no move, or that moves nowhere. */
  move(id: string | undefined): boolean {
    const { cursor, lines } = this;
    const by = id === 'down' ? 1 : id === 'up' ? -1 : 0;
    const { held, isLost } = cursor;
    if (by && cursor.step(by)) {
      if (this.recordOn(lines.current + by)?.id === cursor.held?.id) lines.move(id);
      else if (this.anchor) this.loseBlock();
      else this.follow(cursor.held);
      return true;
    }
    // The lost record's line has been taken by the one below it.
    const moved = (isLost && by === 1) || lines.move(id);
    if (!moved && !(isLost && id && id in MOVES)) return false;
    this.chooseLine();
    if (by && !isLost && !cursor.held && !lines.lineAt(lines.current)?.group) {
      cursor.choose(held);
      this.unseenStep = by;
    }
    return true;
  }

  /** With the cursor left on one of its cells, a key that was meant for the block would act on that alone. */
  protected loseBlock(): void {
    this.anchor = undefined;
    this.cursor.isLost = true;
    this.losses.record = 'Someone else has changed the selected cells.';
  }

  /** The ids on the block's lines. Undefined if some of them are out of sight. */
  protected blockIds(reach: number): string | undefined {
    const ids: (number | undefined)[] = [];
    const top = this.lines.current + Math.min(0, reach);
    for (let line = top; line <= top + Math.abs(reach); line++) {
      const id = this.recordOn(line)?.id;
      if (id === undefined && !this.lines.lineAt(line)?.group) return undefined;
      ids.push(id);
    }
    return ids.join();
  }

  /** Has the next reading of the list find this record. */
  abstract follow(record: ShownRecord | undefined): void;
}
