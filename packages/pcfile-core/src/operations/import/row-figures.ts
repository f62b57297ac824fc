import { at } from '../../text.ts';
import { sameCurrency } from '../../types/currency.ts';
import { roughAmount } from '../../types/rough-amount.ts';
import { currencyIn } from '../../types/written-numbers.ts';

/** A cell's amount under each of the two decimal marks. */
export type Figure = { column: number; amounts: [number, number] };

export const isAmount = ({ amounts }: Figure) => amounts[0] !== 0;
export const isSame = (a: number, b: number) => Math.abs(a - b) <= Math.abs(b) * 1e-11;

/** `ownTexts` counts the texts that differ from those above them. */
export function readRow(cells: string[], width: number, above: string[]) {
  const row = { cells, figures: [] as Figure[], blanks: [] as number[], texts: 0, ownTexts: 0 };
  for (let column = 0; column < width; column++) {
    const cell = cells[column] ?? '';
    const amounts = roughAmount(cell);
    if (amounts) row.figures.push({ column, amounts });
    else if (cell === '' || (cell.charCodeAt(0) === 0x20 && !cell.trim())) row.blanks.push(column);
    else if (++row.texts && row.ownTexts < 2 && cell !== above[column]) row.ownTexts++;
  }
  return row;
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
  readonly #sums: Float64Array;

  constructor(width: number) {
    this.#sums = new Float64Array(width * 2);
  }

  add(figures: Figure[]): void {
    this.rows++;
    if (figures.some(isAmount)) this.terms++;
    for (const { column, amounts } of figures) {
      this.#sums[column * 2] = (this.#sums[column * 2] ?? 0) + amounts[0];
      this.#sums[column * 2 + 1] = (this.#sums[column * 2 + 1] ?? 0) + amounts[1];
    }
  }

  /** Whether, under one decimal mark, every figure passes a test against its column's sum. */
  fits(figures: Figure[], test: (amount: number, sum: number) => boolean): boolean {
    return [0, 1].some((mark) =>
      figures.every(({ column, amounts }) => test(at(amounts, mark), this.#sums[column * 2 + mark] ?? 0)),
    );
  }
}
