import { baseLetter } from '../format/letters.ts';

const SOUND_GROUPS = ['BFPV', 'CGJKQSXZ', 'DT', 'L', 'MN', 'R'];

/**
 * PC-File's Soundex. Unlike the standard one, H and W separate equal codes as vowels do, and the
 * first letter does not swallow an equal code.
 */
export function soundOf(text: string): string {
  const word = /^ *([^ ~]*)/.exec(text)?.[1] ?? '';
  const [first, ...rest] = [...word].map(baseLetter);
  if (first === undefined) return '';
  let code = first;
  let previous = 0;
  for (const letter of rest) {
    const group = SOUND_GROUPS.findIndex((letters) => letters.includes(letter)) + 1;
    if (group > 0 && group !== previous) code += group;
    previous = group;
  }
  return code.padEnd(4, '0').slice(0, 4);
}

const NUMERALS: Record<string, number> = { I: 1, V: 5, X: 10, L: 50, C: 100, D: 500, M: 1000 };

/** The value of the Roman numeral that text begins with, else 0. */
export function romanValue(text: string): number {
  const numeral = /^ *([IVXLCDM]*)/.exec(text.toUpperCase())?.[1] ?? '';
  const values = [...numeral].map((letter) => NUMERALS[letter] ?? 0);
  return values.reduce((sum, value, i) => sum + (value < (values[i + 1] ?? 0) ? -value : value), 0);
}
