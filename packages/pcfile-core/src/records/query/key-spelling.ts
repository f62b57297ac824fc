// When two keys are the same, and when they only nearly are.
import { asSeen } from '../../format/letters.ts';
import type { ValueType } from '../../types/field-type.ts';
import { storedNumber } from '../../types/number.ts';
import { TEXT } from '../../types/text.ts';

/** Only a field that is said to hold numbers holds amounts. In another, 2.10 may be the section after 2.9. */
export function spellingCounts(type: ValueType): boolean {
  return type.plainNumber ? !type.stated : type.key === TEXT.key;
}

/** Equal for two values that are surely one key. */
export function sureKey(text: string, type: ValueType): string {
  const seen = asSeen(text);
  if (type.plainNumber && spellingCounts(type)) return storedNumber(seen) ?? seen.toUpperCase();
  return seen && type.key(seen);
}

/** A number without the plus and the zeros that a spreadsheet drops. Anything else stays as it is. */
export function shortestSpelling(key: string): string {
  const [found, sign, whole = '', fraction = ''] = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?$/.exec(key) ?? [];
  if (!found) return key;
  const decimals = fraction.replace(/0+$/, '');
  return (sign === '-' ? sign : '') + (whole.replace(/^0+/, '') || '0') + (decimals && `.${decimals}`);
}
