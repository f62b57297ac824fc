import { expect, test } from '../../harness/fixture.ts';

async function shifts(desk, launch) {
  desk.put('m.csv', 'Name,Fee,Rate,Worked\nAnn,€12.50,5%,25:40\nBo,€3.00,12.5%,1:50\n');
  desk.cli('import', 'M', 'm.csv', '--create');
  return launch('M');
}

test('the list shows each value and total with its unit', async ({ desk, launch }) => {
  const { keys, sees } = await shifts(desk, launch);
  await keys('b{Tab}');
  await sees(/Sum €15\.50[\s\S]*€12\.50│ *5%│ *25:40/);
  await keys('{Tab}');
  await sees('Sum 17.5%');
  await keys('{Tab}');
  await sees('Sum 27:30');
});

test('the form shows the currency, and refuses another', async ({ desk, launch }) => {
  const { keys, sees } = await shifts(desk, launch);
  await keys('aCy{Tab}');
  await sees(/Fee.*€/);
  await keys('5 USD{Tab}');
  await sees('is in USD, and the field is in €');
  await keys(`{Escape}{End}${'{Backspace}'.repeat(3)}{Tab}12{Tab}3:45`);
  await sees(/Fee.*5.*€[\s\S]*12%[\s\S]*3:45/);
  await keys('{F10}');
  await expect.poll(() => desk.rows('M').at(-1)).toMatchObject({ Rate: '12%', Worked: '3:45' });
});
