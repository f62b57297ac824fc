import { expect, test } from '../../harness/fixture.ts';

const flat = (desk) => desk.rows('T').map((row) => Object.values(row).join('|'));

test.beforeEach(({ desk }) => {
  desk.cli('create', 'T', 'NAME:5', 'TOWN:8', 'TEL:4');
  for (const name of ['Ada', 'Bo', 'Cy']) desk.cli('add', 'T', `NAME=${name}`, 'TOWN=Hull');
});

test('an edit reaches its own record after a delete and a pack, and that record is shown', async ({
  desk,
  launch,
}) => {
  const { keys, sees, field } = await launch('T');
  await keys('fbnm{Tab}York');
  await expect(field('TOWN')).toHaveValue('York');
  desk.cli('delete', 'T', '--where', 'NAME="Ada"');
  desk.cli('pack', 'T');
  await keys('{F10}');
  await sees(/VIEW[\s\S]*Bo[\s\S]*York[\s\S]*Record 1 saved/);
  expect(flat(desk)).toEqual(['Bo|York|', 'Cy|Hull|']);
});

test("an idle list shows others' changes, and stays on its record", async ({ desk, launch }) => {
  const { keys, sees } = await launch('T');
  await keys('b{ArrowDown}');
  await sees('Record 2 of 3');
  desk.cli('delete', 'T', '--where', 'NAME="Ada"');
  desk.cli('pack', 'T');
  await sees('Record 1 of 2');
  await keys('{F2}Bob{Enter}');
  await expect.poll(() => flat(desk)).toEqual(['Bob|Hull|', 'Cy|Hull|']);
});

test('a clash names the field and shows both values, and the rest is merged', async ({ desk, launch }) => {
  const { keys, sees, field } = await launch('T');
  await keys('fbmAdele{Tab}York');
  await expect(field('TOWN')).toHaveValue('York');
  desk.cli('update', 'T', '--where', 'NAME="Ada"', 'TOWN=Leeds', 'TEL=123');
  await keys('{F10}');
  await sees(/changed TOWN too[\s\S]*Was +Hull[\s\S]*Theirs +Leeds[\s\S]*Yours +York/);
  await keys('{F2}');
  await sees('Someone else had changed TEL');
  expect(flat(desk)[0]).toBe('Adele|Leeds|123');
});

test('a record that the DOS program has changed beyond recognition is asked about', async ({
  desk,
  launch,
}) => {
  const { keys, sees, field } = await launch('T');
  await keys('fbnm{PageDown}77');
  await expect(field('TEL')).toHaveValue('77');
  desk.put('T.DTA', desk.bytes('T.DTA').replace('Bo   Hull', 'Rob  York'));
  await keys('{F10}');
  await sees(/Is that the same record\?[\s\S]*Bo · Hull[\s\S]*Rob · York/);
  await keys('{F10}');
  await expect.poll(() => flat(desk)[1]).toBe('Rob|York|77');
});

for (const [where, script, after] of [
  ['its form', 'fbnm{PageDown}77', /VIEW[\s\S]*Rob/],
  ['the list', 'b{ArrowDown}{Control+m}{PageDown}77', /Record 2 of 3.*BROWSE/],
  ['a cell', 'b{ArrowDown}{ArrowRight}{ArrowRight}77', /Record 2 of 3.*BROWSE/],
]) {
  test(`a record that the DOS program had rewritten is still the chosen one once saved from ${where}`, async ({
    desk,
    launch,
  }) => {
    const { keys, sees, field, status } = await launch('T');
    await keys(script);
    await expect(field('TEL')).toHaveValue('77');
    desk.put('T.DTA', desk.bytes('T.DTA').replace('Bo   Hull', 'Rob  York'));
    await keys('{F10}');
    await sees('Is that the same record?');
    await keys('{F10}');
    await sees(after);
    await expect(status).toHaveText(/Record 2 saved/);
  });
}
