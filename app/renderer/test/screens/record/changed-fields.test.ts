import { expect, test } from '../../harness/fixture.ts';

const flat = (desk) => desk.rows('T').map((row) => Object.values(row).join('|'));

test.beforeEach(({ desk }) => {
  desk.cli('create', 'T', 'NAME:5', 'TOWN:8', 'TEL:4');
  desk.cli('add', 'T', 'NAME=Ada', 'TOWN=Hull');
});

/** A colleague presses these keys in the list of fields. */
async function restructure(launch, script) {
  const { keys, sees } = await launch('T');
  await keys(`un${script}{F10}`);
  await sees('definition is saved');
}

test('a field that a colleague widens stops nobody', async ({ desk, launch }) => {
  const { keys, field } = await launch('T');
  await keys('aBo{Enter}York');
  await expect(field('TOWN')).toHaveValue('York');
  desk.cli('field', 'T', 'TOWN', '--length', '20');
  await keys('{Enter}1{Enter}Cy{Enter}Ely{Enter}2{Enter}');
  await expect.poll(() => flat(desk)).toEqual(['Ada|Hull|', 'Bo|York|1', 'Cy|Ely|2']);
});

test("a colleague's change to the same field is asked about, also if they widened it", async ({
  desk,
  launch,
}) => {
  const { keys, sees, field } = await launch('T');
  await keys('fbm{Tab}York');
  await expect(field('TOWN')).toHaveValue('York');
  desk.cli('field', 'T', 'TOWN', '--length', '20');
  desk.cli('update', 'T', '--where', 'NAME="Ada"', 'TOWN=Kingston');
  await keys('{F10}');
  await sees(/Was +Hull[\s\S]*Theirs +Kingston[\s\S]*Yours +York/);
  expect(flat(desk)).toEqual(['Ada|Kingston|']);
});

test('another change of the fields stops, and what is typed on keeps its aim', async ({ desk, launch }) => {
  const { keys, sees, field } = await launch('T');
  await keys('aBo{Enter}York{Enter}1');
  await expect(field('TEL')).toHaveValue('1');
  desk.cli('field', 'T', 'TEL', '--type', 'number', '--length', '6');
  await keys('{Enter}Cy{Enter}Ely{Enter}2{Enter}');
  await sees(/Set aside: Cy[\s\S]*changed the fields/);
  expect(flat(desk)).toHaveLength(1);
  await keys('{Escape}{F8}');
  await expect.poll(() => flat(desk)).toEqual(['Ada|Hull|', 'Bo|York|1', 'Cy|Ely|2']);
});

test('typing in a field that is renamed is set aside, and goes where the person says', async ({
  desk,
  launch,
}) => {
  const { keys, sees, field } = await launch('T');
  await keys('aBo{Enter}York{Enter}1');
  await expect(field('TEL')).toHaveValue('1');
  await restructure(launch, '{ArrowDown}{Control+a}CITY');
  await keys('{F10}');
  await sees(/Set aside: York[\s\S]*renamed or removed TOWN/);
  await keys('{Escape}{F8}');
  await sees('TOWN is gone');
  await keys('{Shift+Tab}{F8}{F10}');
  await expect.poll(() => flat(desk)).toEqual(['Ada|Hull|', 'Bo|York|1']);
});
