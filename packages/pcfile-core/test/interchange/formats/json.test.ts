import { expect, test } from 'vitest';
import { FIELDS, imported } from '../support.ts';

test('JSON keeps numbers as written, and refuses what is not a table', async () => {
  const json = (text) => imported(FIELDS, text, {}, 'in.json');
  expect((await json('[{"SALES": 1.50, "ZIP": null}, {"NAME": "a\\"}, :", "ZIP": true}]')).rows).toEqual([
    ['', '', '1.50'],
    ['a"}, :', 'true', ''],
  ]);
  await expect(json('[{"NAME": {"first": "a"}}]')).rejects.toThrow('a value is a list or an object');
  await expect(json('')).rejects.toThrow('it is empty');
  await expect(json('[{"NAME": "a"},')).rejects.toThrow('cut short');
});
