import { type Column, columnsInView, fittedWidths, leftShowing, type PlacedColumn } from './table-layout.ts';

/** Which column has the highlight, and how far the view has moved sideways. */
export class ListColumns {
  current = 0;
  left = 0;
  #columns: Column[] = [];
  #room = 0;
  #frozen = 0;

  /** `frozen` is how many columns never leave: none, or the first. */
  lay(columns: readonly Column[], room: number, frozen: number): void {
    const same = room === this.#room && frozen === this.#frozen && columns.length === this.#columns.length;
    [this.#columns, this.#room, this.#frozen] = [fittedWidths(columns, room), room, frozen];
    if (!same || !this.inView.some(({ index }) => index === this.current)) this.goTo(this.current);
  }

  get inView(): PlacedColumn[] {
    return columnsInView(this.#columns, this.left, this.#room, this.#frozen);
  }

  get moreLeft(): boolean {
    return this.left > this.#frozen;
  }

  get moreRight(): boolean {
    return this.left < this.#leftShowing(this.#columns.length - 1);
  }

  #leftShowing(index: number): number {
    return leftShowing(this.#columns, index, this.#room, this.#frozen);
  }

  /** The view moves only as far as it must. */
  goTo(index: number): void {
    const last = this.#columns.length - 1;
    this.current = Math.max(0, Math.min(last, index));
    const kept = this.current < this.#frozen ? this.left : Math.min(this.left, this.current);
    this.left = Math.min(this.#leftShowing(last), Math.max(kept, this.#leftShowing(this.current)));
  }

  /** The highlight stays in sight. */
  scroll(by: number): void {
    this.left = Math.max(this.#frozen, Math.min(this.#leftShowing(this.#columns.length - 1), this.left + by));
    if (!this.inView.some(({ index }) => index === this.current)) this.current = this.left;
  }
}
