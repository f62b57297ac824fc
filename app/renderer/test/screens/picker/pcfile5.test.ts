import { hdbFiles, MEMBERS } from '../../../../../packages/pcfile-core/test/formats/hdb/sample.ts';
import { expect, test } from '../../harness/fixture.ts';

test.beforeEach(({ desk }) => {
  for (const [name, bytes] of Object.entries(hdbFiles(MEMBERS))) desk.put(name, bytes);
});

test('the picker lists it; opening says what is not kept, and makes a database whose report prints', async ({
  desk,
  launch,
}) => {
  const before = desk.snapshot();
  const { keys, sees, field } = await launch();
  await sees(/CLUB.HDB +2 records +PC-File 5: Members/);
  await keys('{Enter}{Enter}');
  await sees(/stay as they are[\s\S]*NOTES was a memo/);
  expect(desk.snapshot()).toEqual(before);
  await keys('{Enter}{F10}fe');
  await expect(field('BORN')).toHaveValue('12/31/99');
  await keys('qqr{Enter}s');
  await sees('doe 10.00\nRoe  2.50');
  expect(desk.snapshot()).toMatchObject(before);
});

test('info, export and the export of a folder read it directly', ({ desk }) => {
  expect(desk.cli('info', 'CLUB.HDB')).toMatch(/Members\nHeader +PC-File 5.*\nRecords +2, and 1 deleted/);
  expect(desk.cli('export', 'CLUB.HDB', '--where', 'FEE<5', '--fields', 'born')).toBe(
    'BORN\r\n1999-12-31\r\n',
  );
  desk.cli('export', '.', 'out', '--format', 'xlsx');
  desk.cli('import', 'BACK', 'out/CLUB.xlsx', '--create');
  expect(desk.rows('BACK').map(Object.values)).toEqual(desk.rows('CLUB.HDB').map(Object.values));
});
