import { expect, test } from '../../harness/fixture.ts';

const RETYPED = '{F6}Company name [      ]{Enter}{F6}Full name [      ]';

/** Opens the painter on two bare rows, with the cursor at the start of the first. */
async function painter(desk, launch) {
  const window = await launch();
  await window.keys('{F1}T{Enter}pName [      ]{Enter}Company name [      ]{F10}{F10}Firms{Enter}');
  await window.sees('MASTER MENU');
  desk.cli('add', 'T', 'Name=Ann', 'Company_name=Acme');
  await window.keys('ua');
  await window.sees('Row 3 Column 1');
  return window;
}

const values = (desk) => desk.rows('T').map(Object.values);

test('boxes that were typed again are asked about, with their data', async ({ desk, launch }) => {
  const { keys, sees } = await painter(desk, launch);
  await keys(`${RETYPED}{F10}`);
  await sees(/Which box is Name\?[\s\S]*It holds "Ann"/);
  await keys('full{Enter}');
  await sees(/Which box is Company name\?[\s\S]*It holds "Acme"/);
  await keys('company{Enter}');
  await sees('The definition is saved');
  expect(values(desk)).toEqual([['Ann', 'Acme']]);
  await keys('{Escape}fb');
  await sees(/Company name +\W?Acme[\s\S]*Full name +\W?Ann/);
});

test('a prompt that runs over its bracket keeps its field, unasked', async ({ desk, launch }) => {
  const { keys, sees } = await painter(desk, launch);
  await keys('Contact [{Enter}Name        {F10}');
  await sees('The definition is saved');
  expect(values(desk)).toEqual([['Ann', 'Acme']]);
  await keys('{Escape}fb');
  await sees(/Contact +\W?Ann[\s\S]*Name +\W?Acme/);
});

test('a field without a box is asked about, and Enter from habit keeps it', async ({ desk, launch }) => {
  const { keys, sees, rows } = await painter(desk, launch);
  await keys('{F5}{F10}');
  await sees(/Name has no box now[\s\S]*It holds "Ann"/);
  await keys('{Enter}');
  expect((await rows()).join()).toMatch(/Row 3 Column 1(?!.*no box)/);
  expect(values(desk)).toEqual([['Ann', 'Acme']]);
  await keys('{F10}remove{Enter}');
  await sees('Ann');
  await keys('{read}y');
  await expect.poll(() => values(desk)).toEqual([['Acme']]);
});
