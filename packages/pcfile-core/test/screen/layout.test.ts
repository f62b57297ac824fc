import { expect, test } from 'vitest';
import { parseHeader } from '../../src/format/header.ts';
import * as core from '../../src/internal.ts';
import { dos, page437 } from '../support.ts';

const parse = (text) => parseHeader(Buffer.isBuffer(text) ? text : dos(text), page437, 'T.HDR');

test('without positions, fields go one a row from row 3, column 14', () => {
  const { places, pictures } = core.screenLayout(parse('NAME\r\n30\r\nNOTE\r\n70\r\nX\r\n2\r\n').definition);
  expect(places.map(({ row, column, cells }) => [row, column, cells])).toEqual([
    [3, 14, 30],
    [4, 14, 65],
    [5, 14, 2],
  ]);
  expect(pictures[0][1].trimEnd()).toBe('NOTE');
});

test('every one of 70 fields can be reached', () => {
  const { places } = core.screenLayout({
    fields: Array.from({ length: 70 }, (_, i) => core.newField(`F${i}`, 40)),
    picture: [],
  });
  expect(new Set(places.map((place) => `${place.page} ${place.row} ${place.column}`)).size).toBe(70);
  expect(places.every(({ row, column, cells }) => row <= 21 && column + cells <= 80)).toBe(true);
});

test('a superfield wraps, and a field that would run into another becomes a window', () => {
  const { places } = core.screenLayout(
    parse('A\r\n40,3,5\r\nB\r\n5,3,20\r\nNOTE\r\n300,5,10\r\n').definition,
  );
  expect(places.map((place) => place.cells)).toEqual([14, 5, 300]);
});
