import { expect, test } from '../../harness/fixture.ts';

function club(desk) {
  desk.cli('create', 'T', 'NAME:10', 'CITY:10');
  desk.cli('add', 'T', 'NAME=Ada', 'CITY=Rome');
  desk.cli('add', 'T', 'NAME=Bo', 'CITY=Oslo');
  desk.cli('update', 'T', '--where', 'NAME="Ada"', 'NAME=Adele', 'CITY=Paris');
}

test("one key shows a record's history, and puts back a value or a version", async ({ desk, launch }) => {
  club(desk);
  const { keys, sees } = await launch('T');
  await keys('b{Control+i}');
  await sees(/modify 1 record[\s\S]*NAME: "Ada" → "Adele"[\s\S]*CITY: "Rome" → "Paris"[\s\S]*add a record/);
  await keys('{ArrowDown}{ArrowDown}v');
  await sees('Put back this value?');
  await keys('{read}y');
  await sees('It is put back.');
  expect(desk.rows('T')[0]).toEqual({ NAME: 'Adele', CITY: 'Rome' });
  await keys('{End}w{read}y');
  await sees('NAME: "Adele" → "Ada"');
  await keys('{Escape}');
  await sees(/Ada +.?Rome/);
  expect(desk.rows('T')[0]).toEqual({ NAME: 'Ada', CITY: 'Rome' });
});

test('a bulk entry opens, and the history is turned off and trimmed', async ({ desk, launch }) => {
  club(desk);
  desk.cli('update', 'T', '--where', '#>0', 'CITY=Bern');
  const { keys, sees } = await launch('T');
  await keys('uh');
  await sees(/modify 2 records[\s\S]*create the database/);
  await keys('{Enter}');
  await sees(/Adele, Bern +CITY: "Paris" → "Bern"[\s\S]*Bo, Bern +CITY: "Oslo" → "Bern"/);
  await keys('{Escape}o{read}y');
  await sees('HISTORY (OFF)');
  await keys('t0{Enter}');
  await sees('Erase the whole history?');
  await keys('{F10}');
  await sees('Removed 6 entries.');
  expect(desk.bytes('T.pcfile-log')).not.toContain('Oslo');
});

test('records are undeleted, or erased, after their slots are gone', async ({ desk, launch }) => {
  club(desk);
  for (const name of ['Bo', 'Adele']) desk.cli('delete', 'T', '--where', `NAME="${name}"`);
  desk.cli('pack', 'T');
  const { keys, sees } = await launch('T');
  await keys('uu');
  await sees(/DELETED 1\/2[\s\S]*Adele/);
  await keys('uhx');
  await sees('Erase it for good?');
  await keys('{F10}');
  await sees('Erased for good.');
  expect([desk.rows('T'), desk.bytes('T.pcfile-log').includes('Oslo')]).toEqual([
    [{ NAME: 'Adele', CITY: 'Paris' }],
    false,
  ]);
});

test('X on a record erases it, after saying what will go', async ({ desk, launch }) => {
  club(desk);
  const { keys, sees } = await launch('T');
  await keys('fbx');
  await sees(/Erase it for good\?[\s\S]*From T: 1 record[\s\S]*cannot be undone/);
  await keys('{F10}');
  await sees('Nothing was found.');
  expect(desk.rows('T').map(({ NAME }) => NAME)).toEqual(['Bo']);
});
