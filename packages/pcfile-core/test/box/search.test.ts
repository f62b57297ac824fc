import { expect, test } from 'vitest';
import { searchBox } from '../../src/internal.ts';
import { sampleBox } from './sample-box.ts';
import { boxOf } from './support.ts';

test('one search goes through every dialect, and counts copies once', async () => {
  const box = boxOf(await sampleBox());
  const found = async (words, options = {}) => {
    const hits = [];
    await searchBox(
      box.path('box'),
      words,
      (hit) => hits.push([hit.source, hit.place, hit.values[0], hit.opens?.path]),
      options,
    );
    return hits;
  };
  expect(await found('ann 005')).toEqual(
    [
      ['outer.zip/later/FRIENDS.HDR', 1, 'Ann', box.path('box/outer.zip/later/FRIENDS.HDR')],
      ['a/FRIENDS.HDR', 2, 'Ann', box.path('box/a/FRIENDS.HDR')],
    ].toReversed(),
  );
  expect(await found('more')).toEqual([['outer.zip/five/CLUB.HDB', 2, 'Roe', undefined]]);
  expect(await found('apart')).toEqual([['b/two.img/SUB/SPLIT.DTA', 1, 'Apart', undefined]]);
  expect([await found('ghost'), await found('ghost', { deleted: true })].map((hits) => hits.length)).toEqual([
    0, 1,
  ]);
});
