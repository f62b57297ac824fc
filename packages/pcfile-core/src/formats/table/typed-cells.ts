import { at, counted } from '../../text.ts';
import { dayNumber } from '../../types/calendar.ts';
import { decimalText, leadingDecimal } from '../../types/decimals.ts';
import type { ValueType } from '../../types/field-type.ts';
import { isCode } from '../../types/number.ts';
import { isMisfit } from '../../types/types.ts';
import { type Cell, textCell } from '../../types/value-type.ts';
import type { ExportSource } from './writer.ts';

/** A spreadsheet keeps this many digits of a number. */
const SPREADSHEET_DIGITS = 15;
/** Excel has a 29 February 1900, so spreadsheets agree on a day's number only from here on. */
const FIRST_SPREADSHEET_DAY = dayNumber(1900, 3, 1);

/** A number is spelled as JSON spells it, with at least its type's decimals. */
export function typedCell(type: ValueType, stored: string): Cell {
  const text = stored.trim();
  const cell = text === '' ? undefined : type.cell(text);
  if (!cell || cell.kind === 'text') return textCell(stored);
  if (cell.kind !== 'number') return cell;
  if (isCode(type, text)) return textCell(stored);
  const decimals = Math.max(type.decimals ?? 0, decimalsOf(cell));
  return { kind: 'number', text: decimalText(leadingDecimal(cell.text), decimals) };
}

export function decimalsOf({ text }: Cell): number {
  return text.split('.')[1]?.length ?? 0;
}

/** Why a format cannot hold a cell as its type, in words that follow "1 value". */
export type CellLimit = (cell: Cell) => string | undefined;

export const tooManyDigits: CellLimit = ({ kind, text }) =>
  kind === 'number' && text.replace(/^-?0?|\./g, '').length > SPREADSHEET_DIGITS
    ? `of over ${SPREADSHEET_DIGITS} digits`
    : undefined;

export const beforeSpreadsheets: CellLimit = (cell) =>
  (cell.kind === 'date' || cell.kind === 'datetime') && cell.days < FIRST_SPREADSHEET_DAY
    ? 'from before March 1900'
    : undefined;

/** Visits the records as typed cells. What does not fit its type or the format stays text, and a notice counts it. */
export async function eachTypedRow(
  source: ExportSource,
  limit: CellLimit,
  visit: (cells: Cell[]) => void,
  pause?: () => Promise<void>,
): Promise<void> {
  const kept = source.types.map(() => new Map<string, number>());
  const cellAt = (stored: string, i: number) => {
    const type = at(source.types, i);
    const cell = typedCell(type, stored);
    const why =
      cell.kind === 'text' ? isMisfit(type, stored) && `not of its type (${type.title})` : limit(cell);
    if (!why) return cell;
    at(kept, i).set(why, (at(kept, i).get(why) ?? 0) + 1);
    return textCell(stored);
  };
  await source.eachRow((cells) => visit(cells.map(cellAt)), pause);
  for (const [i, counts] of kept.entries())
    for (const [why, count] of counts)
      source.notice(`${source.names[i]}: ${counted(count, 'value')} ${why} went out as text.`);
}
