import type { ValueType } from './field-type.ts';

/** Whether two people have typed the same. Text must agree to the letter; any other value in what it means. */
export function sameValue(type: ValueType, one: string, other: string): boolean {
  const [a, b] = [one.trim(), other.trim()];
  return a === b || (a !== '' && b !== '' && !type.freeText && type.key(a) === type.key(b));
}
