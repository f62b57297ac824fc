import { baseLetter, simplerForms } from '../format/letters.ts';
import { flipped, trimBlanks } from '../text.ts';
import type { ValueType } from './field-type.ts';

const plainLetters = (letter: string) =>
  /\p{sc=Latin}/u.test(letter) ? (simplerForms(letter).at(-1) ?? letter) : baseLetter(letter);

/** Letters and digits alone, without case or accents. The vowel signs of Asian scripts are letters here. */
function bareText(text: string): string {
  const whole = flipped(text);
  const plain = /^[ -~]*$/.test(whole) ? whole : whole.normalize('NFKC').replace(/[^ -~]/gu, plainLetters);
  return plain.toUpperCase().replace(/[^\p{L}\p{N}\p{M}]|[\u0300-\u036f]/gu, '');
}

/** Equal for values that are likely to be one. A number or a date keeps its meaning, so -1.5 is not 15. */
export function likeness(stored: string, type?: Pick<ValueType, 'freeText' | 'fits' | 'key'>): string {
  const text = trimBlanks(stored);
  const meant = text && type && !type.freeText && type.fits(text);
  return meant ? type.key(text) : bareText(text);
}
