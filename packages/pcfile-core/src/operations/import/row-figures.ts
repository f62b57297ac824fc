import { at } from '../../text.ts';
import { sameCurrency } from '../../types/currency.ts';
import { roughAmount } from '../../types/rough-amount.ts';
import { currencyIn } from '../../types/written-numbers.ts';

/** A cell's amount under each of the two decimal marks. */
export type Figure = { column: number; amounts: [number, number] };

export const isAmount = ({ amounts }: Figure) => amounts[0] !== 0;
export const isSame = (a: number, b: number) => Math.abs(a - b) <= Math.abs(b) * 1e-11;

export function readRow(cells: string[], width: number) {
  const [figures, texts, blanks]: [Figure[], number[], number[]] = [[], [], []];
  for (let column = 0; column < width; column++) {
    const cell = cells[column]?.trim();
    const amounts = cell && roughAmount(cell);
    if (amounts) figures.push({ column, amounts });
    else (cell ? texts : blanks).push(column);
  }
  return { cells, figures, texts, blanks };
}

export const changesCurrency = (cells: string[], above: string[]) =>
  cells.some((cell, column) => {
    const [own, other] = [currencyIn(cell), currencyIn(above[column] ?? '')];
    return own && other && !sameCurrency(own, other);
  });

/** The sums of a run of rows. */
export class Run {
  rows = 0;
  /** The rows that add something. */
  terms = 0;
  readonly #sums: number[] = [];

  add(figures: Figure[]): void {
    this.rows++;
    if (figures.some(isAmount)) this.terms++;
    for (const { column, amounts } of figures)
      for (let mark = 0; mark < 2; mark++)
        this.#sums[column * 2 + mark] = (this.#sums[column * 2 + mark] ?? 0) + at(amounts, mark);
  }

  /** Whether, under one decimal mark, every figure passes a test against its column's sum. */
  fits(figures: Figure[], test: (amount: number, sum: number) => boolean): boolean {
    return [0, 1].some((mark) =>
      figures.every(({ column, amounts }) => test(at(amounts, mark), this.#sums[column * 2 + mark] ?? 0)),
    );
  }
}
