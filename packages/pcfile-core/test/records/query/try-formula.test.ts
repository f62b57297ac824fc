import { expect, test } from 'vitest';
import { countQuickly, scopeOf, tryFormula } from '../../../src/internal.ts';
import { database } from '../../support.ts';

async function trying() {
  const { db } = await database(['NAME:10', 'QTY#:4'], [['Annette', '   0']]);
  const row = { bytes: db.readSlots([0])[0], start: 0, slot: 0, place: 1 };
  return (text, options, language) => tryFormula(text, { ...scopeOf(db), language }, row, options);
}

test('a condition is worked out in its language, and what is no condition is refused', async () => {
  const tried = await trying();
  expect(tried('NAME="Ann"', { condition: true })).toEqual({ value: 'FALSE' });
  expect(tried('NAME="Ann"', { condition: true }, 'classic')).toEqual({ value: 'TRUE' });
  expect(() => tried('NAME', { condition: true })).toThrow();
});

test.each([
  ['1+ROUND(10/QTY,2)', 'it divides by zero'],
  ['2*(NAME+1)', 'NAME is "Annette", which is no number'],
  ['LEFT(NAME,-1)', 'LEFT has no answer for these values'],
])('%s has no value, since %s', async (text, why) => {
  expect((await trying())(text)).toEqual({ noValue: why });
});

test('counting stops when its time is up, and says how far it came', async () => {
  const rows = Array.from({ length: 2_000 }, (_, i) => [String(i % 4)]);
  const { db } = await database(['N#:1'], rows);
  expect(await countQuickly(db, 'N=1', scopeOf(db), 0)).toEqual({ matches: 128, among: 512 });
  expect(await countQuickly(db, 'N=1', scopeOf(db), Infinity)).toEqual({ matches: 500, among: 2_000 });
});
