import { expect, test } from '../../harness/fixture.ts';

function shop(desk) {
  desk.cli('create', 'PARTS', 'CODE:4', 'COST#:5');
  desk.cli('create', 'T', 'PART:4', 'PRICE#:5', 'QTY#:3');
  desk.cli('add', 'PARTS', 'CODE=A', 'COST=51');
  desk.cli('link', 'PARTS', 'CODE', 'T', 'PART');
}

const TO_DEFAULT = '{F2}{Tab}{Tab}{Tab}';

test('the Default line completes a linked field, and shows the formula again', async ({ desk, launch }) => {
  shop(desk);
  const { keys, sees } = await launch('T');
  await keys(`un{ArrowDown}${TO_DEFAULT}=PARTS.COS`);
  await sees('COST');
  await keys('{ArrowRight}{F10}{F10}');
  await sees('definition is saved');
  desk.cli('add', 'T', 'PART=A');
  expect(desk.rows('T')).toMatchObject([{ 'PRICE#': '51' }]);
  await keys('n{ArrowDown}{F2}');
  await sees(/Default .*=PARTS\.COST/);
});

test('text on the Default line is not completed, and stays text', async ({ desk, launch }) => {
  shop(desk);
  const { keys, sees } = await launch('T');
  await keys(`un${TO_DEFAULT}PR{Tab}`);
  await sees('A new record starts with "PR"');
  await keys('{F10}{F10}');
  await sees('definition is saved');
  expect(desk.cli('field', 'T', 'PART')).toContain('"PR"*A');
});

test('imported numbers that are made "Unique number" go on from the highest', async ({ desk, launch }) => {
  desk.put('in.csv', `No,Name\n${Array.from({ length: 60 }, (_, i) => `${i + 1},n\n`).join('')}`);
  desk.cli('import', 'T', 'in.csv', '--create');
  const { keys, sees } = await launch('T');
  await keys('un{F2} Uni{Enter}');
  await sees(':UNIQUE*:');
  await keys('{F10}{F10}');
  await sees('definition is saved');
  await keys('{Escape}a{Tab}x{F10}');
  await sees('Record 61 saved');
  expect(Object.values(desk.rows('T').at(-1))).toEqual(['61', 'x']);
});
