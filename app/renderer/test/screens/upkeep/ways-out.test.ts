import { expect, test } from '../../harness/fixture.ts';

test('opening offers the ways out, and Enter pressed blind changes nothing', async ({ desk, launch }) => {
  desk.put('in.csv', 'Name,Text\nAl,x\n');
  desk.cli('import', 'T', 'in.csv', '--create');
  desk.cli('field', 'T', 'Text', '--type', 'note');
  desk.cli('update', 'T', '--where', 'Name="Al"', 'Text=Allergies\nPENICILLIN');
  desk.put('T.pcfile-notes', '');
  const before = desk.snapshot();
  const { keys, sees } = await launch();
  await keys('{Enter}');
  await sees('Check it now?');
  await keys('{read}y');
  await sees(/T.pcfile-notes is cut short[\s\S]*Take 1 note from the history[\s\S]*Change nothing now/);
  await keys('{Enter}');
  await sees('That did not work');
  expect(desk.snapshot()).toEqual(before);
  await keys('{Escape}{Enter}');
  await sees('Check it now?');
  await keys('{read}yhistory{Enter}');
  await sees('Repaired: 1 record');
  expect(desk.cli('export', 'T')).toContain('PENICILLIN');
});
