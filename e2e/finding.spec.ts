import { expect, test } from './fixture.ts';

test('a click on a shown field edits it, and cancelled typing can be had back', async ({
  desk,
  seeds: { keys, field, sees },
}) => {
  await keys('fb');
  await field('CROP').click({ position: { x: 2, y: 2 } });
  await keys('{Control+a}Daily{Escape}');
  await sees('Not saved');
  await keys('m{Control+z}{F10}');
  await sees('Record 1 saved');
  expect([desk.rows().length, desk.rows()[0].CROP]).toEqual([14, 'Daily']);
  await keys('qqq{Enter}{Control+z}');
  await sees('Undo the earlier change "modify a record"?');
});
