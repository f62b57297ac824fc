import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { sampleBox } from '../../../../../packages/pcfile-core/test/box/sample-box.ts';
import { expect, test } from '../../harness/fixture.ts';

function put(desk, files) {
  for (const [name, bytes] of Object.entries(files)) {
    const path = desk.path(`attic/${name}`);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, bytes);
  }
}

test('a box converts, and the screen says what was found', async ({ desk, launch }) => {
  put(desk, await sampleBox());
  const { keys, sees } = await launch('attic');
  await keys('{F6}c{Tab}{Tab}y{F10}');
  await sees(/Convert this likely pair[\s\S]*SPLIT.DTA has no header[\s\S]*WHAT: Apart/);
  await keys('{read}{F10}');
  await sees(/7 databases with 74 records; 1 identical copy[\s\S]*COULD NOT BE READ[\s\S]*b\/bad.img/);
  await sees(/VERSIONS OF ONE DATABASE[\s\S]*2 records +a\/FRIENDS/);
  expect(desk.bytes('attic-converted/outer.zip/later/FRIENDS.deleted.csv')).toMatch('deleted,3,?ve,11111');
  await keys('{Escape}c{Tab}{Tab}y{F10}');
  await keys('{read}{Escape}');
  await sees(/1 likely pair not\s+converted[\s\S]*An earlier run had done 6 databases./);
});

test('a search opens the record, and goes back to what was found', async ({ desk, launch }) => {
  put(desk, await sampleBox());
  const { keys, sees, field } = await launch('attic');
  await keys('{F6}snobody{Enter}');
  await sees('No record holds that, in 7 databases.');
  await keys('{Escape}s00501{Enter}');
  await sees(/2 records found[\s\S]*a\/FRIENDS +00501 · Ann/);
  await keys('later{Enter}');
  await expect(field('NAME')).toHaveValue('Ann');
  await keys('{Escape}');
  await sees('2 records found');
  await keys('{Escape}sapart{Enter}{Enter}');
  await sees(/SPLIT, record 1[\s\S]*WHAT +Apart/);
});

test('the command converts and searches', async ({ desk }) => {
  put(desk, await sampleBox());
  expect(desk.cli('export', 'attic', 'out', '--recursive', '--deleted', '--pair')).toMatch(
    /^a\/FRIENDS.HDR: 2 records to a\/FRIENDS.csv\n[\s\S]*7 databases with 74 records/,
  );
  expect(desk.cli('search', 'attic', 'cyd')).toBe('outer.zip/later/FRIENDS.HDR, record 3: Cyd | 02134\n');
});
