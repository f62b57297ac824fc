import type { ShownRecord, ValueOf } from '@pcfile/main/contract';
import type { Field } from 'pcfile-core/pure';
import { at, cellCount, labelFor, SCREEN_COLUMNS, trimBlanks } from 'pcfile-core/pure';
import { call } from '../../bridge/call.ts';
import type { Column, PlacedColumn } from '../../editing/table-layout.ts';
import { columnsInView, fittedWidths, leftShowing } from '../../editing/table-layout.ts';

/** A heading is cut to this, unless its values are longer. */
const WIDEST_HEADING = 16;
export const NUMBER_CELLS = 6;
/** Between the record numbers and the scroll bar. */
export const TABLE_CELLS = SCREEN_COLUMNS - NUMBER_CELLS - 1;

/** The list's columns: which are shown and how wide, which has the highlight, and how far the view has moved. */
export class Table {
  #order: number[];
  readonly #hidden: Set<number>;
  readonly #widths: number[];
  /** Among the columns that are shown. */
  #current = 0;
  left = 1;

  constructor(
    readonly fields: readonly Field[],
    { widths, layout }: ValueOf<'listLayout'>,
  ) {
    const numbers = (names: string[] = []) =>
      names.map((name) => fields.findIndex((field) => field.name === name)).filter((i) => i >= 0);
    this.#order = [...new Set([...numbers(layout?.order), ...fields.keys()])];
    const hidden = new Set(numbers(layout?.hidden));
    this.#hidden = hidden.size < fields.length ? hidden : new Set();
    this.#widths = fields.map((field, i) =>
      Math.max(widths[i] ?? 0, Math.min(WIDEST_HEADING, cellCount(labelFor(field)))),
    );
  }

  /** The numbers of the fields that are shown, in order. */
  get shown(): number[] {
    return this.#order.filter((field) => !this.#hidden.has(field));
  }

  get names(): string[] {
    return this.shown.map((field) => at(this.fields, field).name);
  }

  /** The field that has the highlight. */
  get field(): number {
    return at(this.shown, this.#current);
  }

  get #columns(): Column[] {
    return fittedWidths(
      this.shown.map((field) => ({ field, width: at(this.#widths, field) })),
      TABLE_CELLS,
    );
  }

  get inView(): PlacedColumn[] {
    return columnsInView(this.#columns, this.left, TABLE_CELLS);
  }

  /** The furthest that the view can move; at 1 everything is in sight. */
  get lastLeft(): number {
    return leftShowing(this.#columns, this.shown.length - 1, TABLE_CELLS);
  }

  /** A value may have grown since the columns were measured. */
  makeRoomFor(rows: readonly ShownRecord[]): void {
    for (const [i, value] of rows.flatMap(({ values }) => [...values.entries()]))
      this.#widths[i] = Math.max(
        this.#widths[i] ?? 0,
        cellCount(trimBlanks(value.slice(0, this.fields[i]?.length))),
      );
  }

  /** The view moves only as far as it must. */
  step(by: number): void {
    this.#current = Math.max(0, Math.min(this.shown.length - 1, this.#current + by));
    const kept = this.#current === 0 ? this.left : Math.min(this.left, this.#current);
    this.left = Math.min(
      this.lastLeft,
      Math.max(kept, leftShowing(this.#columns, this.#current, TABLE_CELLS)),
    );
  }

  goTo(field: number): void {
    this.step(this.shown.indexOf(field) - this.#current);
  }

  /** The highlight stays in sight. */
  scroll(by: number): void {
    this.left = Math.max(1, Math.min(this.lastLeft, this.left + by));
    if (!this.inView.some(({ field }) => field === this.field)) this.#current = this.left;
  }

  move(by: number): Promise<void> {
    const { field } = this;
    const other = this.shown[this.#current + by] ?? field;
    this.#order = this.#order.map((one) => (one === field ? other : one === other ? field : one));
    this.goTo(field);
    return this.#keep();
  }

  show(fields: readonly number[]): Promise<void> {
    // A column that is only hidden or brought back keeps its place.
    const kept = this.shown.filter((field) => fields.includes(field));
    if (kept.some((field, i) => fields[i] !== field)) this.#order = [...new Set([...fields, ...this.#order])];
    this.#hidden.clear();
    for (const field of this.#order) if (!fields.includes(field)) this.#hidden.add(field);
    this.step(0);
    return this.#keep();
  }

  #keep(): Promise<void> {
    const named = (fields: Iterable<number>) => [...fields].map((field) => at(this.fields, field).name);
    return call('keepListLayout', { order: named(this.#order), hidden: named(this.#hidden) });
  }
}
