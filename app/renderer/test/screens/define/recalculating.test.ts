import { expect, test } from '../../harness/fixture.ts';

function fees(desk, ...amounts) {
  desk.cli('create', 'T', 'Fee:9', 'Twice#:9');
  for (const amount of amounts) desk.cli('add', 'T', `Fee=${amount}`);
  return () => desk.rows('T').map((row) => row['Twice#']);
}

test('an added calculation offers to recalculate, in the same undo step', async ({ desk, launch }) => {
  const results = fees(desk, '2', '3.5');
  const before = desk.snapshot();
  const { keys, sees } = await launch('T');
  await keys('un{ArrowDown}{Tab}{Tab}{Tab}(Fee*2){F10}');
  await sees(/Recalculate 2 records\?[\s\S]*Record 2, Twice#: "" becomes "7"/);
  await keys('{read}y');
  await sees('definition is saved');
  expect(results()).toEqual(['4', '7']);
  desk.cli('undo', 'T');
  for (const name of ['T.HDR', 'T.DTA']) expect(desk.bytes(name)).toBe(before[name]);
});

test('Fee renamed to Fee#, with 1,250.00 in it, calculates as 1250', async ({ desk, launch }) => {
  const results = fees(desk, '1,250.00');
  desk.cli('field', 'T', 'Twice', '--rule', '(Fee*2).2', '--recalculate');
  const { keys, sees } = await launch('T');
  await keys('unFee#{F10}');
  await sees(/Recalculate 1 record\?[\s\S]*becomes "2500.00"/);
  await keys('{read}y');
  await sees('definition is saved');
  expect(results()).toEqual(['2500.00']);
});
