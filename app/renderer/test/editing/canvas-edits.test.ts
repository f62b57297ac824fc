import { expect, test } from 'vitest';
import { linesAsText } from '../../src/editing/canvas.ts';
import { run } from './support.ts';

const after = (...args) => linesAsText(run(...args).lines);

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
