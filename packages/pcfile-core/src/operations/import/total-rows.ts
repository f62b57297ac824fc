import { LIMITS } from '../../format/limits.ts';
import { at } from '../../text.ts';
import { sameCurrency } from '../../types/currency.ts';
import { currencyIn } from '../../types/written-numbers.ts';
import { ColumnSums, isSame } from './column-sums.ts';

export const REASONS = {
  total: 'is the total of the rows above',
  sum: 'may be a total, or a record',
  sparse: 'may be a footnote, or a record',
  /** One cell that is like the rest of its column. It is in doubt only above a footnote. */
  alone: 'may be a footnote, or a record',
};
export type Verdict = keyof typeof REASONS;

/** A longer run of sparse rows is the table's own. */
const LONGEST_FOOT = 12;
/** Where a sum can start: at the top, with or without the rows that add up. Later starts are below those rows. */
const [WITH_ALL, TOP] = [0, 1];
const FROM_TOP = [TOP];
/** The marks of a footnote, three words, or a later word in small letters. A name seldom has any. */
const PROSE = /[:*]|\S \S+ \S| \p{Ll}/u;
/** Whether a cell is a number, a word or several, and reads like a footnote. */
const formOf = (cell: string) => [/^\d/, / /, PROSE].map((mark) => mark.test(cell)).join();

/** Takes a table's rows in order, and finds its totals and what else may stand at its foot. */
export class FootFinder {
  readonly #columns: ColumnSums;
  readonly #starts: { sums: Float64Array; rows: number }[];
  /** For each column, whether a record has left it blank. */
  readonly #optional: boolean[] = [];
  /** The rows whose figures are sums. Chance would not give a `firm` one, and seldom a `notable` one. */
  #addingUp: { row: number; firm: boolean; notable: boolean; start: number; terms: number }[] = [];
  #foot: { row: number; verdict: Verdict }[] = [];
  /** The first row, while it may still be the sum of those below. */
  #opening?: { row: number; amounts: Float64Array; figures: number[] };
  #above: string[] = [];
  #rowAbove = 0;
  #lastRecord = 0;
  #rows = 0;
  /** Of the records' first cells. */
  #longest = 0;
  #hasSparseRecords = false;

  constructor(private readonly width: number) {
    this.#columns = new ColumnSums(width);
    this.#starts = [WITH_ALL, TOP].map(() => ({ sums: new Float64Array(width * 2), rows: 0 }));
  }

  /** Whether a row so far could still turn out to be no record. */
  get waits(): boolean {
    return this.#addingUp.length > 0 || this.#foot.length > 0 || this.#opening !== undefined;
  }

  #nears(start: number): boolean {
    return this.#columns.nears(at(this.#starts, start).sums);
  }

  /** Whether the row has the next number of a numbered list, which makes it a record. */
  #countsOn(cells: string[]): boolean {
    return this.#columns.figures[0] === 0 && Number(cells[0]) === Number(this.#above[0]) + 1;
  }

  /** Whether each figure of the row is the sum of its column. If so, the row is noted. */
  #addsUp(cells: string[], row: number, labels: number, gaps: number): boolean {
    const [columns, starts, { figures }] = [this.#columns, this.#starts, this.#columns];
    const fits = (start: number) =>
      columns.passing((amount, sum, place) => isSame(sum - amount, starts[start]?.sums[place])) ===
      figures.length;
    // Straight below a subtotal, a total may take in several groups.
    const latest = starts.length - 1;
    const groups = starts[latest]?.rows === this.#rows ? Math.min(latest, LONGEST_FOOT) : 1;
    const tried =
      latest === TOP ? FROM_TOP : [TOP, ...Array.from({ length: groups }, (_, i) => latest - i), WITH_ALL];
    const start = tried.find(fits);
    if (start === undefined || latest > LIMITS.records) return false;
    const isForeign = (column: number) => {
      const [own, above] = [cells, this.#above].map((one) => currencyIn(one[column] ?? ''));
      return own && above && !sameCurrency(own, above);
    };
    if (figures.some(isForeign)) return false;
    const terms = this.#rows - at(starts, start).rows;
    const sums = new Set(figures.map((column) => columns.amounts[column * 2]).filter(Boolean));
    // A number before the label identifies its row, and 1 + 2 = 3 in any numbered list.
    const isNumbered = figures[0] === 0 && labels > 0;
    // A word where the row above has its number is a label, even below a single record.
    const lacksNumber = figures[0] !== 0 && /^\d+$/.test(this.#above[0] ?? '');
    const onlyRepeats = terms < 2 && gaps === 0 && latest === TOP && !lacksNumber;
    if (sums.size === 0 || this.#countsOn(cells) || onlyRepeats) return false;
    // Chance seldom gives three digits. Equal values add up to a mere multiple, as a family's fee is.
    const hasDigits = figures.some((column) => /[1-9]\D?\d\D?[1-9]/.test(cells[column] ?? ''));
    const varies = columns.passing((amount, _, place) => !isSame(amount / terms, columns.largest[place])) > 0;
    const isBacked = terms > 1 && (gaps > 0 || (sums.size > 1 && varies));
    const firm = isBacked && (terms > 2 || hasDigits) && labels < 2 && !isNumbered;
    const notable = firm || lacksNumber || (terms > 1 && (gaps > 0 || hasDigits));
    this.#addingUp.push({ row, firm, notable, start, terms });
    starts.push({ sums: columns.sums.slice(), rows: this.#rows });
    columns.add(at(starts, WITH_ALL).sums, -1);
    at(starts, WITH_ALL).rows--;
    this.#foot = [];
    return true;
  }

  /** What a row with no more than a label and figures might be, if no record follows it. */
  #doubt(cells: string[], isSetApart: boolean, filled: number, gaps: number): Verdict | undefined {
    const [columns, { figures, largest }] = [this.#columns, this.#columns];
    const total = this.#addingUp.at(-1);
    const followsTotal =
      (total?.firm && total.row > this.#lastRecord) ||
      (figures.length > 1 && this.#foot.length === 1 && this.#foot[0]?.verdict === 'sum');
    if (figures.length === 0 || (filled === 1 && figures[0] === 0)) {
      if (filled !== 1 || (this.width === 1 && !isSetApart)) return undefined;
      const [text = '', above = ''] = [cells[0], this.#above[0]];
      const isUnlike =
        figures.length === 0 && (text.length > this.#longest || formOf(text) !== formOf(above));
      const standsOut = gaps > 0 && isUnlike && !this.#hasSparseRecords;
      const isProse = PROSE.test(text) && isUnlike;
      if (this.width === 1) return isProse ? 'sparse' : undefined;
      if (standsOut || isProse || isSetApart || followsTotal || this.#foot.length > 0) return 'sparse';
      return gaps > 0 && figures.length === 0 ? 'alone' : undefined;
    }
    if (this.#countsOn(cells) && !followsTotal) return undefined;
    // A second text is data of the row's own, unless the sums are exact.
    if (filled - figures.length > 1) return undefined;
    // Nearer to the sum than to twice the largest value, as a rounded or outdated total is.
    const near = columns.passing(
      (amount, sum, place) => Math.abs(amount - sum) * 2 < sum - 2 * (largest[place] ?? 0) && amount > 0,
    );
    // With a gap, it is enough to exceed all of several values.
    const isOutsize =
      gaps > 0 &&
      figures[0] !== 0 &&
      this.#rows > 1 &&
      columns.passing(
        (amount, sum, place) => amount > (largest[place] ?? 0) && (!sum || sum !== largest[place]),
      ) === figures.length;
    return followsTotal || near * 2 >= figures.length || isOutsize || (gaps > 0 && isSetApart)
      ? 'sum'
      : undefined;
  }

  take(cells: string[], row: number): void {
    const columns = this.#columns;
    columns.figures = [];
    let labels = 0,
      own = 0,
      gaps = 0;
    for (let column = 0; column < this.width; column++) {
      const cell = cells[column] ?? '';
      if (cell === '' || cell === ' ') gaps += this.#optional[column] ? 0 : 1;
      else if (!columns.read(cell, column) && ++labels && own < 2 && cell !== this.#above[column]) own++;
    }
    const { figures } = columns;
    // Most rows are full, and far from any sum. They are spared the other tests.
    const isPlain =
      labels + figures.length === this.width &&
      row === this.#rowAbove + 1 &&
      this.#lastRecord === this.#rowAbove;
    const isBare =
      own < 2 &&
      this.#rows > 0 &&
      (!isPlain || this.#nears(this.#starts.length - 1) || this.#nears(TOP) || this.#nears(WITH_ALL));
    const addsUp = isBare && figures.length > 0 && this.#addsUp(cells, row, labels, gaps);
    const verdict =
      isBare && !addsUp && this.#doubt(cells, row > this.#rowAbove + 1, labels + figures.length, gaps);
    this.#above = cells;
    this.#rowAbove = row;
    if (addsUp) return;
    if (this.#rows++ === 0 && labels === 1 && figures[0])
      this.#opening = { row, amounts: columns.amounts.slice(), figures };
    columns.add();
    if (this.#opening && !this.#opens((rest, first) => rest < first + 0.5)) this.#opening = undefined;
    if (verdict && this.#foot.push({ row, verdict }) <= LONGEST_FOOT) return;
    if (this.#foot.length > 0 && this.#foot.splice(0).some((one) => one.verdict !== 'sum'))
      this.#hasSparseRecords = true;
    if (gaps > 0)
      for (let column = 0; column < this.width; column++) this.#optional[column] ||= !cells[column]?.trim();
    this.#lastRecord = row;
    this.#longest = Math.max(this.#longest, cells[0]?.length ?? 0);
  }

  #opens(test: (rest: number, first: number) => boolean): boolean {
    const { amounts, figures } = this.#opening ?? {};
    const passes = (_: number, sum: number, place: number) =>
      test(sum - (amounts?.[place] ?? 0), amounts?.[place] ?? 0);
    return this.#columns.passing(passes, figures) === figures?.length;
  }

  /** Once every row is taken. A subtotal is proven by the total that ends the table. */
  verdicts(): Map<number, Verdict> {
    if (this.#foot.at(-1)?.verdict === 'alone') this.#foot = [];
    const verdicts = new Map(this.#foot.map(({ row, verdict }) => [row, verdict]));
    const last = this.#addingUp.findLast(
      ({ row, terms, notable }) => row > this.#lastRecord && (terms > 1 || notable),
    );
    const isProven = last?.firm && this.#foot.every(({ verdict }) => verdict === 'sparse');
    for (const one of last?.start === WITH_ALL ? [last] : this.#addingUp)
      if (isProven && (one.firm || last.start === TOP)) verdicts.set(one.row, 'total');
      else if (last || one.notable) verdicts.set(one.row, 'sum');
    if (this.#opening && this.#rows > 2 && this.#opens(isSame)) verdicts.set(this.#opening.row, 'sum');
    return verdicts;
  }
}
