import { expect, test } from '../harness/fixture.ts';

function register(desk, ...days) {
  desk.cli('create', 'T', 'DAY:10', 'WHO:8');
  desk.cli('field', 'T', 'DAY', '--type', 'date');
  for (const day of days) desk.cli('add', 'T', `DAY=${day}`);
  return () => desk.rows('T').map(({ DAY }) => DAY);
}

test.for([
  ['en-GB', '2024-03-05'],
  ['en-US', '2024-05-03'],
])('an ISO field follows the order of %s', async ([locale, meant], { desk, launch }) => {
  const days = register(desk);
  const { keys } = await launch('T', { locale });
  await keys('a050324{F10}5/3{F10}');
  expect(days()).toEqual([meant, meant]);
});

test('a register keeps its year, shows it, and turns it for a typist who is ahead', async ({
  desk,
  launch,
}) => {
  const days = register(desk, '1813-02-02');
  const { keys, sees } = await launch('T');
  await keys('a9 Feb{Tab}');
  await sees('1813-02-09');
  await keys('{F10}1 Nov{F10}5 Dec{F10}30 Dec{F10}2 Jan{F10}');
  expect(days().slice(1)).toEqual(['1813-02-09', '1813-11-01', '1813-12-05', '1813-12-30', '1814-01-02']);
});

test('records of different years give none', async ({ desk, launch }) => {
  const days = register(desk, '1950-02-02', '1984-07-01');
  const { keys, sees } = await launch('T');
  await keys('a9 Feb{Tab}');
  await sees('needs its year');
  expect(days()).toHaveLength(2);
});

test("a list's cell keeps its record's year", async ({ desk, launch }) => {
  const days = register(desk, '1799-07-01', '1813-02-02');
  const { keys } = await launch('T');
  await keys('b{F2}{Control+a}9 Feb{Enter}');
  expect(days()).toEqual(['1799-02-09', '1813-02-02']);
});
