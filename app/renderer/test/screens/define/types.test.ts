import { expect, test } from '../../harness/fixture.ts';

test('a date is shown as it is taken, and one that could be three days is asked about', async ({
  desk,
  launch,
}) => {
  desk.cli('create', 'T', 'DAY:10', 'FEE#:8');
  desk.cli('field', 'T', 'DAY', '--type', 'date');
  const { keys, sees } = await launch('T', { locale: 'en' });
  const year = new Date().getFullYear();
  await keys('a3 jul');
  await sees(`3 July ${year}`);
  await keys('{Tab}12,50 €{F10}12/03/24{F10}');
  await sees(/Which date is meant in DAY[\s\S]*2024-03-12, 12 March 2024[\s\S]*2024-12-03[\s\S]*2012-03-24/);
  await keys('{F4}');
  await sees('Record 2 saved');
  expect(desk.rows('T')).toEqual([
    { DAY: `${year}-07-03`, 'FEE#': '12.50' },
    { DAY: '2024-12-03', 'FEE#': '' },
  ]);
});

test('types are chosen in New, and the form reads by them', async ({ desk, launch }) => {
  const { keys, sees } = await launch();
  await keys('{F1}CLUB{Enter}fFEE{F9}num{Enter}2{F10}{ArrowDown}AT{F9}time{Enter}{F10}{ArrowDown}');
  await keys('PAID{F9}yes{Enter}{F10}{ArrowDown}KIND{F9}choice{Enter}A=Adult, C=Child{F10}{F10}{Enter}');
  await sees('The database is ready');
  await keys('a1.005{Tab}');
  await sees('FEE: "1.005" has more than 2 decimals');
  await keys('{Escape}7{Tab}9pm{Tab}yes{Tab}c');
  await sees(/KIND +►c◄ Child/);
  await keys('{F10}');
  await sees('Record 1 saved');
  expect(desk.rows('CLUB')).toEqual([{ FEE: '7.00', AT: '21:00', PAID: 'Y', KIND: 'C' }]);
});

test('old values that do not fit are listed and marked, and another form offers to convert', async ({
  desk,
  launch,
}) => {
  desk.cli('create', 'T', 'SEEN:8');
  for (const day of ['soon', '12/31/21']) desk.cli('add', 'T', `SEEN=${day}`);
  const before = desk.bytes('T.DTA');
  const { keys, sees, field, page } = await launch('T');
  await keys('un{F9}date{Enter} MM/DD/YY{Enter}{F10}{F10}');
  await sees(/1 value does not fit the type date MM\/DD\/YY[\s\S]*Record 1: "soon"/);
  await keys('{read}y');
  await sees('definition is saved');
  expect(desk.bytes('T.DTA')).toBe(before);
  await keys('qfb');
  await expect(field('SEEN')).toHaveAttribute('aria-invalid', 'true');
  await keys('{PageDown}');
  await expect(page.locator('.alert.mark')).toHaveText([/^soon/]);
  await keys('{Control+k}Names, masks{Enter}{F9}{Enter} YYYY-MM{Enter}{F10}{F10}');
  await sees(/Convert the values\?[\s\S]*"12\/31\/21" becomes "2021-12-31"/);
  await keys('{read}y{read}y');
  await sees('definition is saved');
  expect(desk.rows('T')).toEqual([{ SEEN: 'soon' }, { SEEN: '2021-12-31' }]);
  desk.cli('undo', 'T');
  expect(desk.bytes('T.DTA')).toBe(before);
});

test('the list of fields suggests types, and applies none unasked', async ({ desk, launch }) => {
  desk.cli('create', 'T', 'NAME:5', 'SEEN:8');
  for (const day of ['01/02/21', '03/04/22']) desk.cli('add', 'T', 'NAME=Ann', `SEEN=${day}`);
  const { keys, sees } = await launch('T');
  await keys('un{F1}');
  await sees(/SEEN +date DD\/MM\/YY or date MM\/DD\/YY/);
  await keys('{Enter}MM/DD{Enter}');
  await sees(/SEEN .* MM\/DD\/YY/);
  expect(desk.cli('field', 'T', 'SEEN')).toBe('SEEN: text\n');
  await keys('{F10}');
  await sees('definition is saved');
  expect(desk.cli('field', 'T', 'SEEN')).toBe(
    `SEEN: date MM/DD/YY, years ${new Date().getFullYear() - 89} to ${new Date().getFullYear() + 10}\n`,
  );
});

test('a century that nothing settles is asked about, and the chooser then shows its years', async ({
  desk,
  launch,
}) => {
  const year = new Date().getFullYear();
  const digits = String(year + 8).slice(2);
  desk.cli('create', 'T', 'SEEN:8');
  desk.cli('add', 'T', `SEEN=03/14/${digits}`);
  const { keys, sees } = await launch('T');
  await keys('un{F9}date{Enter} MM/DD/YY{Enter}{F10}{F10}');
  await sees(
    new RegExp(`in the past\\?[\\s\\S]*"03/14/${digits}" is in ${year - 92}[\\s\\S]*is in ${year + 8}`),
  );
  await keys('{read}y');
  await sees('definition is saved');
  await keys('{Control+k}Names, masks{Enter}{F9}{Enter}');
  await sees(`Two digits mean the years ${year - 99} to ${year}.`);
});

test('renumbered choices are converted by their labels', async ({ desk, launch }) => {
  desk.cli('create', 'T', 'LEVEL:1');
  desk.cli('field', 'T', 'LEVEL', '--choices', '1=Low,2=High');
  for (const level of ['Low', 'High']) desk.cli('add', 'T', `LEVEL=${level}`);
  const { keys, sees } = await launch('T');
  await keys('un{F9}{Enter}{Control+a}2=Low,1=High{F10}{F10}');
  await sees(/Convert the values\?[\s\S]*"1" becomes "2"[\s\S]*by the new codes/);
  await keys('{read}y');
  await sees('definition is saved');
  expect(desk.rows('T')).toEqual([{ LEVEL: '2' }, { LEVEL: '1' }]);
});

test('a date counts from today in the form and in a cell, whatever its mask', async ({ desk, launch }) => {
  const inDays = (days) => {
    const now = new Date();
    return new Date(Date.UTC(now.getFullYear(), now.getMonth(), now.getDate() + days))
      .toISOString()
      .slice(0, 10);
  };
  desk.cli('create', 'T', 'DAY:10');
  desk.cli('field', 'T', 'DAY', '--type', 'date', '--rule', ':09--:');
  const { keys, sees } = await launch('T');
  await keys('at{F10}+7{F10}');
  await sees('Record 2 saved');
  expect(desk.rows('T')).toEqual([{ DAY: inDays(0) }, { DAY: inDays(7) }]);
  await keys('{Escape}b{Control+Home}-1{Enter}');
  await expect.poll(() => desk.rows('T')[0]).toEqual({ DAY: inDays(-1) });
});
