import { expect, test } from 'vitest';
import * as core from '../src/internal.ts';

test.each([
  ['Dvořák', 6],
  ['山田a', 5],
  ['e\u0301', 1],
  ['👍🏽', 2],
  ['👨‍👩‍👧', 2],
  ['🇩🇪', 2],
  ['❤️', 2],
  ['╔═', 2],
])('%s takes %i cells', (text, cells) => {
  expect(core.cellCount(text)).toBe(cells);
});

test('no character of a DOS page is wide or joins another', () => {
  expect(
    core.CODE_PAGE_NUMBERS.filter((number) => !core.isPlain(core.loadCodePage(number).characters)),
  ).toEqual([core.UTF8]);
});

test('cutting, wrapping and moving never split a character', () => {
  expect([
    core.fit('山田太郎', 5),
    core.overlay('║      ║', 1, '山田'),
    core.wrapText('山田太郎 ab', 5),
  ]).toEqual(['山田 ', '║山田  ║', ['山田', '太郎', 'ab']]);
  expect([1, -1].map((direction) => core.characterEdge('a👍🏽b', direction > 0 ? 1 : 5, direction))).toEqual([
    5, 1,
  ]);
});
