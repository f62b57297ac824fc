import { isSpreadsheetNumber } from './dos-output.ts';
import type { FormattedCell } from './table/table.ts';

/** A cell that a workbook holds as a number. Its `text` is exact, and has its unit as a CSV file would. */
export interface NumberCell extends Partial<FormattedCell> {
  bare: string;
  text: string;
}

/** Moves the point in the text, since multiplying by 100 would add false digits. */
export function asPercentage(plain: string, leastDecimals = 0): string {
  const [, sign, whole, fraction = ''] = /^(-?)(\d*)(?:\.(\d*))?$/.exec(plain) ?? [];
  if (whole === undefined) return plain;
  const units = (whole + fraction.slice(0, 2).padEnd(2, '0')).replace(/^0+(?=\d)/, '');
  const decimals = fraction.slice(2).padEnd(leastDecimals, '0');
  return `${sign}${units}${decimals && `.${decimals}`}%`;
}

/** Gathers a row of a sheet, with the facts of its cells. A sheet stores no empty cell, so gaps are filled. */
export class SheetRow {
  readonly cells: string[] = [];
  readonly numbers: boolean[] = [];
  readonly formatted: (FormattedCell | undefined)[] = [];

  put(column: number, value: string | NumberCell): void {
    if (typeof value !== 'string') {
      const { text, bare, shown, elapsed } = value;
      this.numbers[column] = isSpreadsheetNumber(bare);
      if (shown) this.formatted[column] = { bare, shown, elapsed };
      this.put(column, text);
    } else if (value) {
      while (this.cells.length < column) this.cells.push('');
      this.cells[column] = value;
    }
  }
}
