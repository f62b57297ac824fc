import { dayInWords } from './date.ts';
import type { ValueType } from './field-type.ts';

/** A stored value as nobody could misread it: a date with its month's name, or a code's label. Else undefined. */
export function inWords(type: ValueType, stored: string): string | undefined {
  const text = stored.trim();
  const cell = text ? type.cell(text) : undefined;
  if (cell?.kind === 'date' || cell?.kind === 'datetime') return dayInWords(cell.days);
  return cell && type.coded && type.show(text) !== text ? type.show(text) : undefined;
}
