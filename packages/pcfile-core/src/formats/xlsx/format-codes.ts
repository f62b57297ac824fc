// The number formats in which a workbook shows a type's values.
import { standsInFront } from '../../types/currency.ts';
import type { ValueType } from '../../types/field-type.ts';
import { MOST_DECIMALS } from '../../types/number.ts';
import type { Cell } from '../../types/value-type.ts';

/** A spreadsheet shows no more of a second. */
const SECOND_DECIMALS = 3;

const byDecimals = (most: number, code: (decimals: string) => string) =>
  Array.from({ length: most + 1 }, (_, count) => code((0).toFixed(count).slice(1)));

/** One for each count of decimals, where values have them. None for a type that needs no format of its own. */
export function formatCodes({ holds, hasDay, hasTime, form, currency }: ValueType): string[] {
  if (holds === 'percent') return byDecimals(MOST_DECIMALS, (decimals) => `0${decimals}%`);
  if (currency) {
    const sign = `[$${currency}]`;
    return byDecimals(MOST_DECIMALS, (decimals) =>
      standsInFront(currency) ? `${sign}0${decimals}` : `0${decimals}\\ ${sign}`,
    );
  }
  if (!form) return [];
  const code = form.toLowerCase();
  if (holds === 'duration')
    return byDecimals(
      SECOND_DECIMALS,
      (decimals) => code.replace(/^./, '[$&]') + (code.endsWith('ss') ? decimals : ''),
    );
  // A date's marks are escaped, or the reader's region would replace them.
  return hasDay || hasTime ? [code.replace(/[-./ ]/g, '\\$&').replace(/am$/, 'AM/PM')] : [];
}

/** Which of its type's codes a cell takes. */
export function formatIndex(cell: Cell): number {
  if ('days' in cell) return 0;
  const decimals = /\.(\d+)/.exec(cell.text)?.[1]?.length ?? 0;
  return Math.min(decimals, cell.kind === 'duration' ? SECOND_DECIMALS : MOST_DECIMALS);
}
