import { expect, test } from '../../harness/fixture.ts';

function shop(desk, flag = '--default') {
  desk.cli('create', 'PARTS', 'CODE:4', 'COST#:5');
  desk.cli('create', 'T', 'PART:4', 'PRICE#:5', 'QTY#:3');
  desk.cli('add', 'PARTS', 'CODE=A', 'COST=51');
  desk.cli('add', 'PARTS', 'CODE=B', 'COST=72');
  desk.cli('link', 'PARTS', 'CODE', 'T', 'PART');
  desk.cli('field', 'T', 'PRICE', flag, flag === '--default' ? 'PARTS.COST' : '(@PART,PARTS,CODE,COST)');
  return () => desk.rows('T').map((row) => Object.values(row).join());
}

test('a looked-up price shows at once, and follows the part until it is typed over', async ({
  desk,
  launch,
}) => {
  const stored = shop(desk);
  const { keys, sees } = await launch('T');
  await keys('aA');
  await sees(/PRICE# . *51/);
  await keys('{Backspace}B');
  await sees(/PRICE# . *72/);
  await keys('{Tab}');
  await sees(/PRICE# . *72/);
  await keys('72{Shift+Tab}A{F10}');
  await sees('Record 1 saved');
  expect(stored()).toEqual(['A,72,']);
});

test('typed blind, a price is looked up, typed over or blanked', async ({ desk, launch }) => {
  const stored = shop(desk);
  const { keys, sees } = await launch('T');
  await keys('aA{Enter}{Enter}1{Enter}A{Enter}40{Enter}2{Enter}B{Enter}{Delete}{Enter}3{Enter}');
  await sees('Record 3 saved');
  expect(stored()).toEqual(['A,51,1', 'A,40,2', 'B,,3']);
});

test('a calculated price refuses typing, and the record is not saved past it', async ({ desk, launch }) => {
  const stored = shop(desk, '--rule');
  const { keys, sees } = await launch('T');
  await keys('aA{Enter}40{Enter}2{Enter}');
  await sees('takes no typing');
  expect(stored()).toEqual([]);
});

test('a changed record keeps its price, which can be typed over there too', async ({ desk, launch }) => {
  const stored = shop(desk);
  desk.cli('add', 'T', 'PART=A');
  const { keys, sees } = await launch('T');
  await keys('bB{Tab}');
  await expect.poll(stored).toEqual(['B,51,']);
  await keys('9{Enter}');
  await sees(/B +│ +9/);
  expect(stored()).toEqual(['B,9,']);
});
