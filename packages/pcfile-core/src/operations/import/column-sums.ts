/** Amounts are kept in millionths, so that adding decimals is exact. */
const SCALES = Array.from({ length: 40 }, (_, decimals) => 1e6 / 10 ** decimals);
/** Brackets and a currency's code. A cell with more than that around its digits is text. */
const MOST_SIGNS = 5;

export const isSame = (a: number, b = 0) => Math.abs(a - b) < 0.5;

/** The sums of a table's columns. Each column has two places: for a decimal point, and for a comma. */
export class ColumnSums {
  /** The columns in which the row at hand has a figure. */
  figures: number[] = [];
  readonly amounts: Float64Array;
  readonly sums: Float64Array;
  readonly largest: Float64Array;

  constructor(width: number) {
    this.amounts = new Float64Array(width * 2);
    [this.sums, this.largest] = [this.amounts.slice(), this.amounts.slice()];
  }

  /** False if the cell is no figure. Every cell of a file comes here, so no pattern is used. */
  read(cell: string, column: number): boolean {
    let value = 0,
      digits = 0,
      signs = 0,
      sign = 1,
      point = -1,
      comma = -1,
      ended = false;
    for (let i = 0; i < cell.length; i++) {
      const code = cell.charCodeAt(i);
      if (code >= 48 && code <= 57 && !ended) {
        value = value * 10 + code - 48;
        digits++;
      } else if (code === 46) point = digits;
      else if (code === 44) comma = digits;
      else if (code !== 32 && code !== 39 && code !== 0xa0 && code !== 0x202f && code !== 0x2019) {
        if (++signs > MOST_SIGNS || (code >= 48 && code <= 57)) return false;
        if (code === 45 || code === 40 || code === 0x2212) sign = -1;
        ended = digits > 0;
      }
    }
    this.amounts[column * 2] = sign * value * (SCALES[point < 0 ? 0 : digits - point] ?? 0);
    this.amounts[column * 2 + 1] = sign * value * (SCALES[comma < 0 ? 0 : digits - comma] ?? 0);
    return digits > 0 && this.figures.push(column) > 0;
  }

  add(sums = this.sums, sign = 1): void {
    for (const column of this.figures)
      for (let place = column * 2; place < column * 2 + 2; place++) {
        const amount = sign * (this.amounts[place] ?? 0);
        sums[place] = (sums[place] ?? 0) + amount;
        if (sign > 0 && amount > (this.largest[place] ?? 0)) this.largest[place] = amount;
      }
  }

  /** Whether any figure is within half of its column's sum, counted from `start`. */
  nears(start: Float64Array): boolean {
    for (const column of this.figures)
      for (let place = column * 2; place < column * 2 + 2; place++) {
        const sum = (this.sums[place] ?? 0) - (start[place] ?? 0);
        if (Math.abs(sum - (this.amounts[place] ?? 0)) * 2 < Math.abs(sum)) return true;
      }
    return false;
  }

  /** How many figures pass a test, under the decimal mark that lets most pass. */
  passing(test: (amount: number, sum: number, place: number) => boolean, figures = this.figures): number {
    const passes = (place: number) => Number(test(this.amounts[place] ?? 0, this.sums[place] ?? 0, place));
    const count = (mark: number) => figures.reduce((sum, column) => sum + passes(column * 2 + mark), 0);
    return Math.max(count(0), count(1));
  }
}
