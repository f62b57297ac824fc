import { rmSync } from 'node:fs';
import { expect, test } from '../../harness/fixture.ts';

test.beforeEach(({ desk }) => {
  desk.cli('create', 'T', 'ID:3', 'NAME:8');
  for (const [id, name] of [
    ['A1', 'Zoe'],
    ['B2', 'Yan'],
    ['C3', 'Xia'],
    ['D4', 'Wil'],
  ])
    desk.cli('add', 'T', `ID=${id}`, `NAME=${name}`);
});

async function check(launch, script, summary) {
  const { keys, sees } = await launch('T');
  await keys('uv{Enter}');
  await sees('4 left, next A1');
  await keys(script);
  await sees(summary);
}

test('a colleague sees which forms are left, and resumes after the last one checked', async ({
  desk,
  launch,
}) => {
  await check(launch, 'B2{Enter}Yan{Enter}', '3 left, next C3');
  const { keys, sees, rows } = await launch('T');
  await keys('uv{Enter}');
  await sees(/3 of 4 forms are unchecked[\s\S]*C3[\s\S]*D4[\s\S]*A1/);
  expect((await rows()).join()).not.toMatch(/B2|Xia/);
  await keys('{ArrowDown}{Enter}');
  await sees('3 left, next D4');
  await keys('D4{Enter}Wil{Enter}');
  await sees(/2 left, next A1[\s\S]*2 of 4 records checked/);
  expect(desk.bytes('T.pcfile-views')).not.toMatch(/Yan|Wil|B2|D4/);
});

test('a corrected form stays checked through a sort, a pack and a wider field', async ({ desk, launch }) => {
  const first = await launch('T');
  await first.keys('uv{Enter}C3{Enter}Xian{Enter}');
  await first.sees('NAME differs');
  await first.keys('{F4}');
  await first.sees('3 left');
  desk.cli('delete', 'T', '--where', 'ID="A1"');
  desk.cli('sort', 'T', 'NAME');
  desk.cli('pack', 'T');
  desk.cli('field', 'T', 'NAME', '--length', '20');
  const { keys, sees } = await launch('T');
  await keys('uv{Enter}');
  await sees(/2 of 3 forms are unchecked[\s\S]*B2[\s\S]*D4/);
});

test('a record that is changed after its check is unchecked again', async ({ desk, launch }) => {
  await check(launch, 'A1{Enter}Zoe{Enter}B2{Enter}Yan{Enter}', '2 left');
  desk.cli('update', 'T', '--where', 'ID="A1"', 'NAME=Zoey');
  const { keys, sees } = await launch('T');
  await keys('uv{Enter}');
  await sees(/3 of 4 forms are unchecked[\s\S]*C3[\s\S]*D4[\s\S]*A1/);
});

test('a record that is changed during its check stays unchecked', async ({ desk, launch }) => {
  const { keys, sees } = await launch('T');
  await keys('uv{Enter}A1{Enter}Zoe');
  desk.cli('update', 'T', '--where', 'ID="A1"', 'NAME=Zoey');
  await keys('{Enter}');
  await sees(/4 left[\s\S]*still unchecked/);
});

test('a DOS database, which has no ids stored, keeps its checks through its first pack', async ({
  desk,
  launch,
}) => {
  rmSync(desk.path('T.pcfile-ids'));
  await check(launch, 'C3{Enter}Xia{Enter}', '3 left');
  desk.cli('delete', 'T', '--where', 'ID="A1"');
  desk.cli('pack', 'T');
  const { keys, sees } = await launch('T');
  await keys('uv{Enter}');
  await sees(/2 of 3 forms are unchecked[\s\S]*D4[\s\S]*B2/);
});
