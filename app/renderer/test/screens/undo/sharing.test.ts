import { writeFileSync } from 'node:fs';
import { expect, header, test } from '../../harness/fixture.ts';

test("undo after someone else's save asks, and leaves their record", async ({
  seeds: { keys, sees },
  desk,
}) => {
  await keys('fbd{F10}');
  await sees('is deleted');
  const { PCFILE_STATE_DIR: mine } = desk.env;
  desk.env.PCFILE_STATE_DIR = `${mine}-theirs`;
  desk.cli('add', 'SEEDS', 'VARIETY=Theirs');
  await keys('{Control+z}');
  await sees('Undo only your own change?');
  await keys('{read}y');
  await sees('Undone: delete a record');
  expect(desk.rows().map(({ VARIETY }) => VARIETY)).toEqual(
    expect.arrayContaining(['Theirs', 'Amber Lantern']),
  );
});

test('a deletion that could not be undone asks first', async ({ desk, launch }) => {
  desk.put('T.HDR', header('NAME', '5,3,10,5'));
  desk.put('T.DTA', 'Ann  \r\\    \r');
  desk.prefer({});
  writeFileSync(`${desk.env.PCFILE_STATE_DIR}/databases`, 'a file, not a folder');
  const { keys, sees } = await launch('T');
  await keys('fbd{F10}');
  await sees('Go ahead without undo?');
  expect(desk.bytes('T.DTA')[0]).toBe('A');
  await keys('{F10}');
  await sees('0 records');
});

test('renaming a field offers to update the report that uses it', async ({ desk, launch }) => {
  desk.cli('create', 'T', 'PRICE#:6', 'PRICE_OLD#:6');
  desk.put('LIST.REP', '[PRICE#]\r\n');
  const { keys, sees } = await launch('T');
  await keys('unEACH#{F10}');
  await sees(/new names too[\s\S]*LIST.REP uses PRICE#/);
  await keys('{read}y');
  await sees('definition is saved');
  expect(desk.bytes('LIST.REP')).toBe('[EACH#]\r\n');
  await keys('{Control+z}');
  await sees('Undone');
  expect(desk.bytes('LIST.REP')).toBe('[PRICE#]\r\n');
});
