import { LIMITS } from '../../format/limits.ts';
import type { Table } from '../../formats/table/table.ts';
import type { Job } from '../../job.ts';
import { readingsOf } from '../../types/written-numbers.ts';
import type { Heading } from './heading.ts';
import { filledCells } from './heading-words.ts';

const WORDS =
  '(?:grand |sub-? ?|sous-|del)?totals?(?: général| general| geral)?|sum|(?:gesamt|zwischen|end)?summe|(?:ins)?gesamt|totale|(?:sub|eind)?totaal|totalt|totaux|somme|soma|suma|summa|i alt|yhteensä|razem|ogółem|celkem|spolu|összesen|ukupno|toplam|σύνολο|итого|всего|разом|合計|合计|総計|总计|小計|小计|합계';
const LABEL = new RegExp(`^[\\s*=]*(?:${WORDS})(?:$|[\\s:(*])`, 'i');
/** How a spreadsheet names a group's total. */
const GROUP_LABEL = /\s((sub)?total|ergebnis)$/i;
const BARE_LABEL = new RegExp(`^[\\s*=]*(?:${WORDS})[\\s:*=]*$`, 'i');
const STATISTIC =
  /^\s*(average|avg|mean|median|count|min(imum)?|max(imum)?|std\.? ?dev|durchschnitt|mittelwert|anzahl|moyenne|promedio|media)[\s.:]*$/i;
const FOOTNOTE =
  /^\s*(\*+ ?\p{L}|(sources?|notes?|quelle|hinweis|fuente|fonte|bron) ?: *\S|(printed|generated|exported|created) (on|at|by|\d)|page \d|end of (report|list)|\(?\d+ (rows?|records?)\b)/iu;
const LONGEST_LABEL = 40;
const MARKS = ['.', ','] as const;

/** What a row at a table's foot is. The last two are kept as records, and told of. */
export type Verdict = 'total' | 'statistic' | 'footnote' | 'no sum' | 'perhaps a total';

function asLabel(cell = ''): string | undefined {
  return cell.length <= LONGEST_LABEL && (LABEL.test(cell) || GROUP_LABEL.test(cell)) ? cell : undefined;
}

const hasLetter = (cell: string) => /\p{L}/u.test(cell);

function looksLikeFoot(cells: string[]): boolean {
  const first = cells[0] || cells.find(Boolean) || '';
  if (asLabel(first)) return true;
  if (cells[0] === '') return first !== '' && !cells.some(hasLetter);
  return !cells[1] && FOOTNOTE.test(first);
}

/**
 * A quick test of each row of a long file in turn, which spares most files the adding up. Under
 * any label, a total is longer than the values above it, and at least the sum of the `first` rows.
 */
export function totalSpotter(first: number, width: number): (cells: string[]) => boolean {
  const longest = new Uint32Array(width);
  const sums = new Sums(width);
  let rows = 0;
  return (cells) => {
    let found = looksLikeFoot(cells);
    if (++rows <= first) sums.add(amountsIn(cells.slice(0, width)));
    for (let column = 0; column < width; column++) {
      const cell = cells[column] ?? '';
      if (cell.length <= (longest[column] ?? 0)) continue;
      longest[column] = cell.length;
      found ||= rows > first && sums.isReachedBy(cell, column);
    }
    return found;
  };
}

/** For each column and decimal mark, the sum of the amounts so far. */
class Sums {
  readonly #sums: Float64Array;
  readonly #terms: Uint32Array;

  constructor(width: number) {
    [this.#sums, this.#terms] = [new Float64Array(width * 2), new Uint32Array(width * 2)];
  }

  add(amounts: number[]): void {
    for (const [i, amount] of amounts.entries()) {
      if (!amount) continue;
      this.#sums[i] = (this.#sums[i] ?? 0) + amount;
      this.#terms[i] = (this.#terms[i] ?? 0) + 1;
    }
  }

  isReachedBy(cell: string, column: number): boolean {
    return amountsIn([cell]).some((amount, mark) => {
      const sum = this.#sums[column * 2 + mark] ?? 0;
      return sum !== 0 && amount / sum >= 1;
    });
  }

  /** The columns in which the amount is the sum of at least so many others. `slack` is a share of it. */
  columnsMatching(amounts: number[], terms: number, slack = 0): number[] {
    const matches = (amount: number, i: number) =>
      amount !== 0 &&
      (this.#terms[i] ?? 0) >= terms &&
      Math.abs((this.#sums[i] ?? 0) - amount) < Math.max(0.011, Math.abs(amount) * slack);
    return [...new Set(amounts.flatMap((amount, i) => (matches(amount, i) ? i >> 1 : [])))];
  }
}

function amountsIn(cells: string[]): number[] {
  return cells.flatMap((cell) => {
    const readings = cell.length <= LONGEST_LABEL && /\d/.test(cell) ? readingsOf(cell) : {};
    return MARKS.map((mark) => Number(readings[mark]));
  });
}

/** Takes a table's rows in order, and finds its totals and what else stands at its foot. */
class FootFinder {
  readonly #verdicts = new Map<number, Verdict>();
  /** These hold only if no record follows. */
  readonly #atEnd = new Map<number, Verdict>();
  readonly #all: Sums;
  /** Since the last total. */
  #group: Sums;
  /** A total may also stand first, above the rows that it adds up. */
  #opening?: { row: number; amounts: number[] };
  #records = 0;
  #afterTotal = false;
  #previous = { row: 0, filled: 0 };

  constructor(private readonly width: number) {
    [this.#all, this.#group] = [new Sums(width), new Sums(width)];
  }

  #isFootnote(cells: string[], row: number): boolean {
    const [text = '', ...more] = filledCells(cells);
    const setApart = row > this.#previous.row + 1;
    const alone = more.length === 0 && this.width > 1;
    const cutShort = cells.length < this.width && setApart;
    if (!(alone || cutShort) || !hasLetter(text)) return false;
    const followsFoot = this.#afterTotal || [...this.#atEnd.values()].includes('footnote');
    return FOOTNOTE.test(text) || (alone && (followsFoot || (setApart && text.split(' ').length > 4)));
  }

  /** A row without a known label must add up in a way that chance would hardly give. */
  #unlabelled(cells: string[], amounts: number[]): Verdict | undefined {
    const filled = filledCells(cells).length;
    if (cells[0] === '' && !cells.some(hasLetter) && filled < this.width && this.#records > 1)
      return this.#all.columnsMatching(amounts, 1).length > 0 ? 'total' : undefined;
    const columns = this.#all.columnsMatching(amounts, 3);
    const numbers = cells.filter((_, column) => amounts[column * 2] || amounts[column * 2 + 1]).length;
    if (columns.length * 2 < Math.max(1, numbers)) return undefined;
    const telling = columns.some((column) => /[1-9]\D?\d\D?[1-9]/.test(cells[column] ?? ''));
    return columns.length > 1 || telling || filled < this.#previous.filled ? 'total' : 'perhaps a total';
  }

  #take(cells: string[], row: number): void {
    const amounts = amountsIn(cells);
    const label = asLabel(cells.find(hasLetter));
    const bare = label !== undefined && BARE_LABEL.test(label);
    const filled = filledCells(cells);
    const onlyFigures = filled.every((cell) => cell === label?.trim() || /\d/.test(cell) || !hasLetter(cell));
    if (bare && onlyFigures && this.#records === 0 && !this.#opening) {
      this.#opening = { row, amounts };
      return;
    }
    // A sheet shows rounded amounts, but adds up the exact ones.
    const addsUp = (sums: Sums) =>
      sums.columnsMatching(amounts, onlyFigures ? 1 : 2).length > 0 ||
      (bare && onlyFigures && sums.columnsMatching(amounts, 3, 0.01).length > 0);
    if (label && (bare || (onlyFigures && this.#records > 1)) && [this.#all, this.#group].some(addsUp)) {
      this.#verdicts.set(row, 'total');
      [this.#group, this.#afterTotal] = [new Sums(this.width), true];
      return;
    }
    const hasGaps = filled.length < this.#previous.filled;
    const statistic = STATISTIC.test(filled[0] ?? '') && filled.slice(1).every((cell) => !hasLetter(cell));
    if (statistic && (this.#afterTotal || hasGaps)) this.#atEnd.set(row, 'statistic');
    else if (this.#records > 0 && this.#isFootnote(cells, row)) this.#atEnd.set(row, 'footnote');
    else {
      const counts = bare && onlyFigures && filled.length < this.width && this.#records > 0;
      const verdict = counts ? 'total' : this.#unlabelled(cells, amounts);
      if (bare && cells.find(Boolean) === label) this.#verdicts.set(row, 'no sum');
      this.#atEnd.clear();
      if (verdict) this.#atEnd.set(row, verdict);
      this.#afterTotal = verdict === 'total';
      this.#records++;
      for (const sums of [this.#all, this.#group]) sums.add(amounts);
    }
  }

  take(cells: string[], row: number): void {
    // No database holds the records of a file with more, and memory must not grow with its size.
    if (this.#verdicts.size > 2 * LIMITS.records) return;
    this.#take(cells.slice(0, this.width), row);
    this.#previous = { row, filled: filledCells(cells).length };
    // So long a run is a table's own sparse rows.
    if (this.#atEnd.size > 12) {
      this.#atEnd.clear();
      this.#afterTotal = false;
    }
  }

  get verdicts(): Map<number, Verdict> {
    const opening = this.#opening;
    if (opening)
      this.#verdicts.set(
        opening.row,
        this.#all.columnsMatching(opening.amounts, 2).length > 0 ? 'total' : 'no sum',
      );
    for (const [row, verdict] of this.#atEnd) this.#verdicts.set(row, verdict);
    return this.#verdicts;
  }
}

/** By row, those that add up the others, and the statistics and footnotes that end the table. */
export async function findTotals(
  table: Pick<Table, 'read'>,
  heading: Heading,
  job: Job,
): Promise<Map<number, Verdict>> {
  const finder = new FootFinder(heading.width);
  await table.read((cells, row) => row > heading.row && finder.take(cells, row), job);
  return finder.verdicts;
}
