import { changesCurrency, type Figure, isAmount, isSame, Run, readRow } from './row-figures.ts';

/** A label `alone` in its row is in doubt only above a footnote. */
export type Verdict = 'total' | 'sum' | 'footnote' | 'alone';
type Row = ReturnType<typeof readRow>;

/** A longer run of odd rows is the table's own. */
const LONGEST_FOOT = 12;
/** So few small or equal numbers often add up to the next by chance. */
const FEW = { small: 2, equal: 9 };

/** Takes a table's rows in order, and finds its totals and what else may stand at its foot. */
export class FootFinder {
  /** The rows that are no sums, those since the last sum, and every row. */
  readonly #runs: Record<'records' | 'group' | 'all', Run>;
  /** What the records have had in each column. */
  readonly #seen = { largest: [] as number[], blank: [] as boolean[], longestLabel: 0 };
  #sums: { row: number; proven: boolean; notable: boolean }[] = [];
  #foot: [row: number, Verdict][] = [];
  #endsInSum = false;
  /** The first row, while it may still be the sum of those below. */
  #first?: { row: number; figures: Figure[] };
  #above = { own: readRow([], 0, []), row: 0, isSum: false };

  constructor(private readonly width: number) {
    this.#runs = { records: new Run(width), group: new Run(width), all: new Run(width) };
  }

  /** Whether a row so far could still turn out to be no record. */
  get waits(): boolean {
    return this.#sums.length > 0 || this.#foot.length > 0 || this.#first !== undefined;
  }

  take(cells: string[], row: number): void {
    const { own: above, row: rowAbove } = this.#above;
    const own = readRow(cells, this.width, above.cells);
    const [runs, seen, { figures, texts, blanks }] = [this.#runs, this.#seen, own];
    // A row with two texts of its own, or with the next number of a list, is a record.
    const isBare = own.ownTexts < 2 && runs.all.rows > 0 && Number(cells[0]) !== Number(above.cells[0]) + 1;
    const gaps = isBare ? blanks.filter((column) => !seen.blank[column]).length : 0;
    let sum = isBare ? this.#asSum(own, row, gaps) : undefined;
    let doubt = isBare && !sum && this.#doubt(own, gaps, row > rowAbove + 1);
    if ((sum || doubt) && changesCurrency(cells, above.cells)) sum = doubt = undefined;
    this.#above = { own, row, isSum: sum ? sum.proven : doubt === 'sum' };
    runs.all.add(figures);
    if (sum) {
      this.#sums.push(sum);
      [runs.group, this.#foot, this.#endsInSum] = [new Run(this.width), [], true];
      return;
    }
    runs.records.add(figures);
    runs.group.add(figures);
    if (runs.all.rows === 1 && texts === 1 && figures[0]?.column) this.#first = { row, figures };
    if (this.#first && !this.#firstFits((first, all) => all < 2 * first || isSame(all, 2 * first)))
      this.#first = undefined;
    if (doubt && this.#foot.push([row, doubt]) <= LONGEST_FOOT) return;
    if (this.#foot.length > 0) this.#foot = [];
    this.#endsInSum = this.#above.isSum = false;
    for (const { column, amounts } of figures)
      seen.largest[column] = Math.max(seen.largest[column] ?? 0, amounts[0]);
    for (const column of blanks) seen.blank[column] = true;
    seen.longestLabel = Math.max(seen.longestLabel, cells[0]?.length ?? 0);
  }

  #firstFits(test: (first: number, all: number) => boolean): boolean {
    return this.#first !== undefined && this.#runs.all.fits(this.#first.figures, test);
  }

  /** One sum can be chance. Proof takes a second sum, or a blank where every record has a value. */
  #asSum({ cells, figures, texts }: Row, row: number, gaps: number) {
    const { records, group, all } = this.#runs;
    const lacksNumber =
      Boolean(cells[0]) && figures[0]?.column !== 0 && this.#above.own.figures[0]?.column === 0;
    const least = gaps > 0 || lacksNumber || this.#sums.length > 0 ? 1 : 2;
    const run = [records, group, all].find((one) => one.terms >= least && one.fits(figures, isSame));
    if (!run || !figures.some(isAmount)) return undefined;
    // It takes in the earlier sums, so those were records.
    if (run === all) this.#sums = [];
    const isLong = figures.some(({ column }) => /[1-9]\D?\d\D?[1-9]/.test(cells[column] ?? ''));
    const isMultiple = figures.every(({ column, amounts }) =>
      isSame(amounts[0] / run.terms, this.#seen.largest[column] ?? 0),
    );
    const isChance = run.terms <= (isMultiple ? FEW.equal : isLong ? 1 : FEW.small);
    const isBacked = figures.filter(isAmount).length > 1 || gaps > (texts === 0 ? 1 : 0);
    const notable = gaps > 0 || lacksNumber || (!isChance && (isLong || isBacked));
    return { row, notable, proven: isBacked && !isChance && texts < 2 };
  }

  /** What a row with no data of its own might be, if no record follows it. */
  #doubt({ cells: [label = ''], figures, texts }: Row, gaps: number, isApart: boolean): Verdict | undefined {
    const [follows, { records }, seen] = [this.#above.isSum, this.#runs, this.#seen];
    if (label && texts + figures.length === 1) {
      const isUnlike = label.length > seen.longestLabel || /[:*]/.test(label);
      if (this.width === 1) return isApart && isUnlike ? 'footnote' : undefined;
      if (isApart || follows || isUnlike || this.#foot.length > 0) return 'footnote';
      return gaps > 0 ? 'alone' : undefined;
    }
    if (figures.length === 0 || texts > 1) return undefined;
    // A total that is rounded, or out of date, still exceeds every value and is near the sum.
    const exceeds = figures.every(({ column, amounts }) => amounts[0] > (seen.largest[column] ?? 0));
    const isNear = () =>
      records.rows > 1 && records.fits(figures, (amount, sum) => Math.abs(amount - sum) < sum / 10);
    return follows || (exceeds && (gaps > 0 || isNear())) ? 'sum' : undefined;
  }

  /** Once every row is taken. A subtotal is proven by the total that ends the table. */
  verdicts(): Map<number, Verdict> {
    const verdicts = new Map(this.#foot.at(-1)?.[1] === 'alone' ? [] : this.#foot);
    const isProven = this.#endsInSum && this.#sums.at(-1)?.proven && ![...verdicts.values()].includes('sum');
    for (const { row, notable } of this.#sums)
      if (this.#endsInSum || notable) verdicts.set(row, isProven ? 'total' : 'sum');
    const opensWithSum = this.#runs.all.rows > 2 && this.#firstFits((first, all) => isSame(2 * first, all));
    return this.#first && opensWithSum ? verdicts.set(this.#first.row, 'sum') : verdicts;
  }
}
