import { expect, test } from 'vitest';
import { FIELDS, imported, linesOf } from '../../operations/support.ts';

test('JSON keeps numbers as written, and refuses what is not a table', async () => {
  const json = (text) => imported(FIELDS, text, {}, 'in.json');
  expect((await json('[{"SALES": 1.50, "ZIP": null}, {"NAME": "a\\"}, :", "ZIP": true}]')).rows).toEqual([
    ['', '', '1.50'],
    ['a"}, :', 'true', ''],
  ]);
  await expect(json('[{"NAME": {"first": "a"}}]')).rejects.toThrow('"NAME.first", matches no field');
  await expect(json('')).rejects.toThrow('it is empty');
  await expect(json('[{"NAME": "a"},')).rejects.toThrow('cut short');
});

test.each([
  [
    '[{"n":"Ada","v":1e5},{"n":"Bo","v":2.5E-3},{"n":"Cy","v":1.125}]',
    ['n|v', 'Ada|100000', 'Bo|0.0025', 'Cy|1.125'],
  ],
  ['{"tags":["x"],"page":{"data":[{"n":"Ada","q":1},{"n":"Bo","q":2}]},"count":2}', ['n|q', 'Ada|1', 'Bo|2']],
  [
    '[{"n":"Ada","at":{"town":"Kent"},"tags":["a","b"],"tel":[{"k":"home"}]}]',
    ['n|at.town|tags|tel.1.k', 'Ada|Kent|a, b|home'],
  ],
  ['{"n":"Ada","tel":[{"k":"a"}]}\n{"n":"Bo","tel":[]}\n', ['n|tel.1.k', 'Ada|a', 'Bo|']],
  ['{"n":"Ada"},\n{"n":"Bo"},\n', ['n', 'Ada', 'Bo']],
])('%s is a table', async (content, lines) => {
  expect((await linesOf(content, {}, 'in.json')).lines).toEqual(lines);
});

test('a wrapped list is read across the pieces of a large file', async () => {
  const data = Array.from({ length: 9_000 }, (_, i) => ({ name: `Name "${i}" [x]`, at: { n: i } }));
  const { lines } = await linesOf(JSON.stringify({ count: 9_000, data }), {}, 'in.json');
  expect(lines.slice(1)).toEqual(data.map(({ name, at }) => `${name}|${at.n}`));
});

test('a number keeps every digit, and a comma may follow the last record', async () => {
  const { lines } = await linesOf('[{"a":12345678901234567890123,"b":0.10},]', {}, 'in.json');
  expect(lines).toEqual(['a|b', '12345678901234567890123|0.10']);
});

test.each([
  ['[{"a":1},{"a":2},{"a":x},{"a":4}]', 'row 3: this record is not valid JSON'],
  ['{"a":1}\n{"a" 2}\n', 'row 2: this record is not valid JSON'],
  ['[{"a":1},{"a":"cut', 'cut short'],
  ['[{"a":1},2]', 'row 2: expected a list of records'],
  ['[{"a":1}] [{"a":2}]', 'expected a list of records'],
  ['[{"a":1},[2]]', 'row 2: lists and objects are mixed'],
  ['[{"a":1,"a":2}]', 'row 1: a key is given twice'],
])('%s is refused', async (content, why) => {
  await expect(linesOf(content, {}, 'in.json')).rejects.toThrow(why);
});

test.each([`"${'x'.repeat(1_200_000)}"`, `[${'1,'.repeat(600_000)}1]`])(
  'a record has a limit (%#)',
  async (value) => {
    await expect(linesOf(`[{"a":${value}}]`, {}, 'in.json')).rejects.toThrow('over a million characters');
  },
);
