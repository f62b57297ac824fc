import { describe, expect, test } from 'vitest';
import { lineOf, linesAsText } from '../src/editing/canvas.ts';
import { editedCanvas, typedOnCanvas } from '../src/editing/canvas-edits.ts';
import { edited, typed } from '../src/editing/field.ts';
import { paintedLines, paintedScreen } from '../src/editing/painted-screen.ts';

describe('a field', () => {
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
});

const RULES = { width: 12, height: 5 };

/** Words in capitals are typed; the others are commands. */
function run(lines, script, rules = RULES) {
  const step = (canvas, word) =>
    /^[a-z]/.test(word)
      ? editedCanvas(canvas, word, rules)
      : typedOnCanvas(canvas, word.replaceAll('_', ' '), rules, !!rules.flowing);
  return script.split(' ').reduce(step, {
    lines: lines.map((line) => (typeof line === 'string' ? lineOf(line) : line)),
    row: 0,
    column: 0,
  });
}
const after = (...args) => linesAsText(run(...args).lines);

describe('the editor', () => {
  test('lines work out their own corners and joins', () => {
    expect(
      after(
        [],
        'draw draw mark right right right right down down box draw up left left left left draw right right right right',
      ),
    ).toEqual(['╔═══╗', '╟───╢', '╚═══╝']);
    expect(after(['', '───'], 'right draw down down right')).toEqual([' │', '─┼─', ' └─']);
  });

  test('blocks are copied, moved and filled', () => {
    expect(after(['AB', 'CD'], 'mark down copyBlock right right putBlock')).toEqual(['ABA', 'CDC']);
    expect(after(['AB', 'CD'], 'mark right moveBlock down down putBlock')).toEqual(['', 'CD', 'AB']);
    expect(after([], 'mark right down #')).toEqual(['##', '##']);
  });

  test('nothing is pushed off the edge', () => {
    expect(run(['A', '', '', '', 'E'], 'insertLine').refusal).toMatch(/off the edge/);
    expect(after(['A'], 'end ABCDEFGHIJKL')).toEqual(['A']);
  });

  test('flowing text wraps, splits and joins', () => {
    const rules = { width: 99, height: 9, flowing: true, wrapAt: 7 };
    expect(after([], 'ONE_TWO_THREE', rules)).toEqual(['ONE TWO', 'THREE']);
    expect(after(['ABCD'], 'right enter', rules)).toEqual(['A', 'BCD']);
    expect(after(['AB', 'CD'], 'down backspace', rules)).toEqual(['ABCD']);
  });
});

describe('a painted screen', () => {
  const NOTHING = { fields: [], picture: [] };
  const read = (...lines) => paintedScreen(lines.map(lineOf), NOTHING);

  test('gives fields, defaults and the picture', () => {
    expect(read('│Home City: [Kent  ]│')).toEqual({
      fields: [{ name: 'City', rule: '"Kent"', length: 6, row: 3, column: 14, window: 6 }],
      picture: ['│Home City:         │'],
    });
  });

  test.each([
    ['A [ [ ]', 4, /inside another/],
    ['A ]', 2, /no \[/],
    ['1st [ ]', 4, /cannot name/],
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
});
