import type { DatabaseInfo, ShownRecord } from '@pcfile/main/contract';
import {
  addsUp,
  at,
  calculatedTitle,
  cellCount,
  type Field,
  labelFor,
  recordsOfView,
  SCREEN_COLUMNS,
  trimBlanks,
  typeOf,
  type ViewColumn,
  type ViewSelection,
  withCurrency,
} from 'pcfile-core/pure';
import { call } from '../../bridge/call.ts';
import { FOOTER_ROWS, HEADING_ROWS } from '../../grid/cells.ts';
import { fittingSize } from '../../state/size.ts';
import { openDatabase, type Size, screen, setScreen } from '../../state/store.ts';
import { whyMissing } from './aim.ts';
import { Highlight, type ListedRecord } from './highlight.ts';

export interface ShownColumn extends ViewColumn {
  title: string;
  /** Undefined for a calculated column. */
  own?: Field;
  /** Of the field, or among the calculated columns. */
  number: number;
}

/** A heading is cut to this, unless its values are longer. */
const WIDEST_HEADING = 16;
/** A mark, a record's number, and a rule. */
export const NUMBER_CELLS = 7;
const NARROWEST_LIST = 40;

const namesIn = ({ definition }: DatabaseInfo) => definition.fields.map(({ name }) => name).join('\n');

export function valueIn({ values, calculated }: ListedRecord, { own, number }: ShownColumn): string {
  return (own ? values : calculated)[number] ?? '';
}

/** A value or a total of the column, with its currency if it has one. */
export function withUnit({ own }: ShownColumn, text: string): string {
  const currency = own && typeOf(own).currency;
  return currency ? withCurrency(trimBlanks(text), currency) : text;
}

/** What the list shows of the current view. Only the lines in sight are read. */
export class ListState extends Highlight {
  shown: ShownColumn[] = [];
  size: Size = fittingSize();
  /** The records that pass the filters now. An edited one stays in the list even if it does not. */
  matching = 0;
  total = 0;
  #identifiers: string[] = [];
  #outlined = { key: '', database: undefined as unknown };
  #readFrom?: DatabaseInfo;
  #measured?: { shape: string; widths: Map<string, number> };

  constructor(following?: ShownRecord) {
    super();
    this.cursor.choose(following);
  }

  get selection(): ViewSelection {
    return recordsOfView(screen().view);
  }

  get column(): ShownColumn {
    return at(this.shown, this.columns.current);
  }

  /** The columns whose groups have totals. A calculated one's are empty unless it gives numbers. */
  get summed(): ShownColumn[] {
    const { group } = screen().view;
    return group ? this.shown.filter((column) => this.hasTotal(column) && column.field !== group) : [];
  }

  hasTotal({ own, total }: ShownColumn): boolean {
    return !own || (addsUp(own) && (total ?? !this.#identifiers.includes(own.name)));
  }

  /** Without the form beside it. */
  get width(): number {
    const beside = screen().appearance.formBeside && this.size.columns >= SCREEN_COLUMNS + NARROWEST_LIST;
    return this.size.columns - (beside ? SCREEN_COLUMNS : 0);
  }

  override follow(record: ShownRecord | undefined): void {
    this.cursor.choose(record);
    this.#outlined.database = undefined;
  }

  /** Keeps the highlighted record in its place, whatever is typed into it. */
  async holdRow(): Promise<void> {
    const rank = this.lines.lineAt(this.lines.current)?.rank;
    if (rank === undefined) return;
    const shown = [rank - 1, rank, rank + 1].map((one) => this.records.get(one) ?? null);
    await call('holdRow', { rank, shown });
  }

  /** For a view in which the old record means nothing. */
  toTop(): void {
    this.records.clear();
    this.cursor.choose(undefined);
    this.cursor.release();
    this.anchor = undefined;
    this.lines.goTo(0);
  }

  /** For another view, whose columns may be the plain list's. */
  startOver(): void {
    this.#measured = undefined;
    this.toTop();
  }

  async #measure(): Promise<Map<string, number>> {
    const { shape, definition } = openDatabase();
    if (this.#measured?.shape === shape) return this.#measured.widths;
    const { widths, layout } = await call('listLayout', {});
    this.#identifiers = await call('identifiers', {});
    const names = definition.fields.map(({ name }) => name);
    const { view, openedView } = screen();
    if (!view.columns && !openedView && layout) {
      const kept = [...new Set([...layout.order, ...names])].filter((name) => !layout.hidden.includes(name));
      setScreen({ view: { ...view, columns: kept.map((field) => ({ field })) } });
    }
    this.#measured = { shape, widths: new Map(names.map((name, i) => [name, widths[i] ?? 0])) };
    return this.#measured.widths;
  }

  #chooseColumns(): void {
    const { fields } = openDatabase().definition;
    let calculated = 0;
    const shown = (screen().view.columns ?? []).flatMap((column): ShownColumn[] => {
      const number = fields.findIndex(({ name }) => name === column.field);
      const own = fields[number];
      if (own) return [{ ...column, own, number, title: labelFor(own) }];
      return column.field.startsWith('(')
        ? [{ ...column, number: calculated++, title: calculatedTitle(column.field) }]
        : [];
    });
    this.shown =
      shown.length > 0
        ? shown
        : fields.map((own, number) => ({ field: own.name, own, number, title: labelFor(own) }));
  }

  async #outline(): Promise<void> {
    const { selection, lines, cursor } = this;
    const key = JSON.stringify(selection);
    const summed = this.summed.map(({ field }) => field);
    const renewed = !this.#outlined.key.startsWith(key);
    if (this.#outlined.key === key + summed && this.#outlined.database === openDatabase()) return;
    const { held } = cursor;
    const following = held && { slot: held.slot, id: held.id };
    const { total, matching, groups, rank } = await call('outline', {
      selection,
      summed,
      renewed,
      following,
    });
    [this.total, this.matching] = [total, matching];
    this.#outlined = { key: key + summed, database: openDatabase() };
    lines.fill(
      total,
      groups?.values.map((value, i) => ({
        value,
        count: at(groups.counts, i),
        totals: groups.totals.map((column) => column[i] ?? ''),
      })),
    );
    if (rank !== undefined) {
      lines.goTo(lines.lineOf(rank) + this.unseenStep);
    } else if (held && !cursor.isLost) {
      cursor.missing();
      if (cursor.isLost) this.losses.record = await whyMissing(held);
      else this.#outlined.database = undefined;
    }
    const { marked } = screen();
    if (marked.length > 0) setScreen({ marked: await call('stillThere', { ids: marked }) });
  }

  #layOut(widths: Map<string, number>): void {
    const groups = this.lines.inSight.flatMap(({ group }) => group ?? []);
    const { summed } = this;
    const columns = this.shown.map((column, index) => {
      const texts = [
        ...Array.from(this.records.values(), (record) =>
          valueIn(record, column).slice(0, column.own?.length),
        ),
        ...groups.map(({ totals }) => totals[summed.indexOf(column)] ?? ''),
      ];
      // A value may have grown since the columns were measured.
      const needed = Math.max(
        widths.get(column.field) ?? 0,
        ...texts.map((text) => cellCount(trimBlanks(withUnit(column, text)))),
      );
      widths.set(column.field, needed);
      const width = column.width ?? Math.max(needed, Math.min(WIDEST_HEADING, cellCount(column.title)));
      return { index, width, fixed: column.width !== undefined };
    });
    this.columns.lay(columns, this.width - NUMBER_CELLS - 1, Number(!screen().appearance.unfrozen));
  }

  /** After a change to the fields, the highlight goes where its field has gone. */
  #keepField({ field, title }: ShownColumn): void {
    const index = this.shown.findIndex((column) => column.field === field);
    if (index >= 0) this.columns.current = index;
    else this.losses.field = `${title} is no longer a column here.`;
  }

  /** `spare` says how many rows to keep free under the records. */
  async load(spare: (width: number) => number): Promise<void> {
    const { lines, cursor, anchor } = this;
    this.size = fittingSize();
    lines.room = this.size.rows - HEADING_ROWS - FOOTER_ROWS - spare(this.width);
    lines.goTo(lines.current);
    const column = this.shown[this.columns.current];
    const reach = anchor ? anchor.line - lines.current : 0;
    const [block, database] = [anchor && this.blockIds(reach), this.#readFrom];
    const widths = await this.#read();
    this.#readFrom = openDatabase();
    const restructured =
      database !== undefined && database !== this.#readFrom && namesIn(database) !== namesIn(this.#readFrom);
    if (column && restructured) this.#keepField(column);
    this.unseenStep = 0;
    cursor.settle(this.recordOn(lines.current));
    if (anchor && database !== this.#readFrom) {
      // A block lasts only while it is sure to have the same cells.
      const same = block && block === this.blockIds(reach) && !restructured && !cursor.isLost;
      if (same) this.anchor = { ...anchor, line: lines.current + reach };
      else this.loseBlock();
    }
    this.#layOut(widths);
  }

  /** Reads the lines in sight, and gives the columns' widths. */
  async #read(): Promise<Map<string, number>> {
    const { lines } = this;
    for (;;) {
      const widths = await this.#measure();
      this.#chooseColumns();
      await this.#outline();
      const ranks = lines.inSight.flatMap(({ rank }) => rank ?? []);
      const calculated = this.shown.flatMap(({ own, field }) => (own ? [] : field));
      const rows = await call('rowsAt', { selection: this.selection, ranks, calculated });
      // The answer may bring news of someone else's change, to which the ranks no longer fit.
      if (this.#outlined.database !== openDatabase() || this.#measured?.shape !== openDatabase().shape)
        continue;
      this.records = new Map(rows.map((row, i) => [at(ranks, i), row]));
      return widths;
    }
  }
}
