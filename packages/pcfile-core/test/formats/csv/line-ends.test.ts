import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withLineFeeds } from '../../../src/formats/csv/line-ends.ts';
import { imported } from '../../operations/support.ts';
import { SEEDED } from '../../support.ts';

const FIELDS = ['NAME:9', 'TOWN:9'];
const ends = fc.constantFrom('\r', '\n', '\r\n');

test('any mix of CR, LF and CRLF ends rows, but not within quotes', async () => {
  const mixed = fc.asyncProperty(fc.array(ends, { minLength: 5, maxLength: 5 }), async ([a, b, c, d, e]) => {
    const text = `Name;Town${a}Al 5" x;"Ely"${b}"B${c}o";Bath${d}Cy;Hull${e}`;
    expect((await imported(FIELDS, text)).rows).toEqual([
      ['Al 5" x', 'Ely'],
      ['B o', 'Bath'],
      ['Cy', 'Hull'],
    ]);
  });
  await fc.assert(mixed, { ...SEEDED, numRuns: 25 });
});

test('the line ends may change far into a file', async () => {
  const { rows } = await imported(FIELDS, `Name,Town\r\n${'Al,Ely\r\n'.repeat(9_000)}Bo,Bath\rCy,Hull\r`);
  expect([rows.length, rows.at(-1)]).toEqual([9_002, ['Cy', 'Hull']]);
});

test('a CR at the end of a piece waits for what follows, and one in quotes is kept', () => {
  expect(withLineFeeds('a\r"b\r""\r"\r', [','], false)).toBe('a\n"b\r""\r"\r');
});
