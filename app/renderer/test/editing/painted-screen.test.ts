import { expect, test } from 'vitest';
import { lineOf } from '../../src/editing/canvas.ts';
import { paintedLines, paintedScreen } from '../../src/editing/painted-screen.ts';
import { run } from './support.ts';

const NOTHING = { fields: [], picture: [] };
const read = (...lines) => paintedScreen(lines.map(lineOf), NOTHING);

test('gives fields, defaults and the picture', () => {
  expect(read('│Home City: [Kent  ]│')).toEqual({
    fields: [
      { name: 'Home_City', heading: 'Home City', rule: '"Kent"*A', length: 6, row: 3, column: 14, window: 6 },
    ],
    picture: ['│Home City:         │'],
  });
});

test.each([
  ['A [ [ ]', 4, /inside another/],
  ['A ]', 2, /no \[/],
  ['[ ]', 0, /name left/],
])('%s is pointed at', (line, column, message) => {
  expect(read('', line)).toMatchObject({ row: 1, column, message: expect.stringMatching(message) });
});

test("narrowing makes a window, and the picture's own brackets are no field", () => {
  const before = {
    fields: [{ name: 'OLD NAME', rule: ':09:', length: 4, row: 3, column: 7, window: 0, source: 0 }],
    picture: ['[x]'],
  };
  const { lines } = run(paintedLines(before), 'end left left delete');
  expect(paintedScreen(lines, before)).toEqual({
    fields: [{ ...before.fields[0], window: 3 }],
    picture: ['[x]'],
  });
});
