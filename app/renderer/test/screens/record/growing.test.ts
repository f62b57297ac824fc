import { expect, testOnEach } from '../../harness/fixture.ts';

const test = testOnEach('standard', 'classic');
const LONG = 'Alexandra Featherstonehaugh-Cholmondeley';

test('a new database needs only names, and takes long values in any language', async ({ desk, launch }) => {
  const { keys, sees } = await launch();
  await keys('{F1}T{Enter}fName{ArrowDown}Town{F10}{Enter}');
  await sees('The database is ready');
  await keys(`a${LONG}{Enter}Bath{F10}Жанна{Enter}Łódź{F10}`);
  await sees('Record 2 saved');
  expect(desk.rows('T')).toEqual([
    { Name: LONG, Town: 'Bath' },
    { Name: 'Жанна', Town: 'Łódź' },
  ]);
});

test('an open form carries on when a colleague makes its fields grow', async ({ desk, launch }) => {
  desk.cli('create', 'T', 'NAME', 'QTY#');
  desk.cli('add', 'T', 'NAME=Bo', 'QTY=7');
  const { keys, sees } = await launch('T');
  await keys('fbm{End}b');
  await sees('Bob');
  desk.cli('add', 'T', `NAME=Ж${LONG}`, 'QTY=123456789012345');
  await keys('by{F10}');
  await sees('Record 1 saved');
  expect(desk.rows('T')[0]).toEqual({ NAME: 'Bobby', 'QTY#': '7' });
});

testOnEach('standard')(
  'one answer makes room for the whole record, and no other',
  async ({ desk, launch }) => {
    desk.cli('create', 'T', 'NAME:4', 'TOWN:4');
    const { keys, sees } = await launch('T');
    await keys('aAlexandra{Enter}');
    await sees('also widens any other field');
    await keys('{F2}Manchester{Enter}');
    await sees('Record 1 saved');
    await keys('Bo{Enter}Wolverhampton{Enter}');
    await sees('Widen TOWN to 13');
    expect(desk.rows('T')).toEqual([{ NAME: 'Alexandra', TOWN: 'Manchester' }]);
  },
);
