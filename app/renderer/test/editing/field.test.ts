import { expect, test } from 'vitest';
import { edited, typed } from '../../src/editing/field.ts';

const rules = { name: 'F', length: 5 };

test('overtypes, inserts, and never pushes text off the end', () => {
  expect(typed({ text: 'abcd', cursor: 1 }, 'X', rules, false)).toEqual({ text: 'aXcd', cursor: 2 });
  expect(typed({ text: 'abcd', cursor: 1 }, 'X', rules, true)).toEqual({ text: 'aXbcd', cursor: 2 });
  expect(typed({ text: 'abcde', cursor: 1 }, 'X', rules, true)).toMatchObject({
    text: 'abcde',
    refusal: expect.stringContaining('full'),
  });
  expect(typed({ text: 'a', cursor: 3 }, 'X', rules, false).text).toBe('a  X');
});

test('a read-only field cannot be emptied either', () => {
  expect(edited({ text: 'ab', cursor: 0 }, 'blank', { ...rules, locked: 'No.' })).toEqual({
    text: 'ab',
    cursor: 0,
    refusal: 'No.',
  });
});
