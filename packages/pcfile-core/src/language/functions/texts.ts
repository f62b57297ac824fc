import { charactersOf } from '../../cells.ts';
import { trimBlanks } from '../../text.ts';
import { readText } from './arguments.ts';
import type { FunctionRow } from './definition.ts';
import { number, plain, text } from './plain.ts';
import { textResult } from './results.ts';

function middle(whole: string, start: number, count: number): string | undefined {
  if (start < 1 || count < 0) return undefined;
  const from = Math.trunc(start) - 1;
  return charactersOf(whole)
    .slice(from, from + Math.trunc(count))
    .join('');
}

function proper(whole: string): string {
  return whole.replace(/(\p{L})([\p{L}\p{M}]*)/gu, (word, first: string) => {
    const [capital = '', ...others] = first.toUpperCase();
    return capital + others.join('').toLowerCase() + word.toLowerCase().slice(first.toLowerCase().length);
  });
}

export const TEXT_FUNCTIONS: FunctionRow[] = [
  plain({
    ...{ name: 'LEFT', gives: 'text' },
    takes: [text(), number('count', 1)],
    help: 'The first characters.',
    example: { formula: 'LEFT("Kent", 2)', result: 'Ke' },
    of: (whole, count) => middle(whole, 1, count),
  }),
  plain({
    ...{ name: 'RIGHT', gives: 'text' },
    takes: [text(), number('count', 1)],
    help: 'The last characters.',
    example: { formula: 'RIGHT("Kent", 2)', result: 'nt' },
    of: (whole, count) =>
      middle(whole, Math.max(1, charactersOf(whole).length - Math.trunc(count) + 1), count),
  }),
  plain({
    ...{ name: 'MID', gives: 'text' },
    takes: [text(), number('start'), number('count')],
    help: 'So many characters from a place on. The first place is 1.',
    example: { formula: 'MID("Kent", 2, 2)', result: 'en' },
    of: middle,
  }),
  plain({
    ...{ name: 'LEN', gives: 'number' },
    takes: [text()],
    help: 'The number of characters.',
    example: { formula: 'LEN("Zoë")', result: '3' },
    of: (whole) => charactersOf(whole).length,
  }),
  plain({
    ...{ name: 'TRIM', gives: 'text' },
    takes: [text()],
    help: 'Without blanks at its ends, and with single ones between words.',
    example: { formula: 'TRIM(" Ann   Lee ")', result: 'Ann Lee' },
    of: (whole) => trimBlanks(whole.replace(/ +/g, ' ')),
  }),
  plain({
    ...{ name: 'UPPER', gives: 'text' },
    takes: [text()],
    help: 'In capitals.',
    example: { formula: 'UPPER("Zoë")', result: 'ZOË' },
    of: (whole) => whole.toUpperCase(),
  }),
  plain({
    ...{ name: 'LOWER', gives: 'text' },
    takes: [text()],
    help: 'In small letters.',
    example: { formula: 'LOWER("Ann@Example.org")', result: 'ann@example.org' },
    of: (whole) => whole.toLowerCase(),
  }),
  plain({
    ...{ name: 'PROPER', gives: 'text' },
    takes: [text()],
    help: 'With a capital wherever no letter comes before, and small letters elsewhere.',
    example: { formula: `PROPER("ANN O'NEIL")`, result: "Ann O'Neil" },
    of: proper,
  }),
  {
    ...{ name: 'CONCAT', takes: [{ name: 'text', kind: 'any', repeats: true }], gives: 'text' },
    help: 'Joins texts.',
    example: { formula: 'CONCAT("Ann", " ", "Lee")', result: 'Ann Lee' },
    build(given) {
      const readers = given.map(readText);
      return textResult((row) => {
        const parts = readers.map((read) => read(row));
        return parts.includes(undefined) ? undefined : parts.join('');
      });
    },
  },
];
