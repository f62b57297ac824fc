import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { shell } from '../../support.ts';

async function club() {
  const sh = shell();
  await sh.run('create', 'T', 'NAME:12', 'MEMO:8');
  await sh.run('field', 'T', 'MEMO', '--type', 'note');
  await sh.run('add', 'T', 'NAME=Quixote', 'MEMO=Owes for\nwindmills');
  await sh.run('add', 'T', 'NAME=Bo', 'MEMO=Likes the long\nletters');
  await sh.run('update', 'T', '--where', 'NAME="Quixote"', 'MEMO=Paid in\nducats');
  return sh;
}

const QUIXOTE = ['--where', 'NAME="Quixote"'];

test('log prints the history of the records that match, deleted ones too, and undeletes', async () => {
  const { run } = await club();
  await run('delete', 'T', ...QUIXOTE);
  await run('pack', 'T');
  const entries = JSON.parse((await run('log', 'T', ...QUIXOTE, '--json')).stdout);
  expect(entries.map(({ label, records }) => [label, records[0].action, records[0].changes.at(-1)])).toEqual([
    ['add a record', 'added', { field: 'MEMO', from: null, to: 'Owes for\nwindmills' }],
    ['modify 1 record', 'changed', { field: 'MEMO', from: 'Owes for\nwindmills', to: 'Paid in\nducats' }],
    ['delete 1 record', 'deleted', { field: 'MEMO', from: 'Paid in\nducats', to: null }],
  ]);
  expect((await run('log', 'T')).stdout).toMatch(
    /create the database[\s\S]*MEMO: "Owes for¶windmills" → "Paid in¶ducats"[\s\S]*pack/,
  );
  expect([
    (await run('log', 'T', '--purge')).status,
    (await run('log', 'T', '--purge', '--where', '1=1')).stderr,
  ]).toEqual([2, expect.stringContaining('2 records match')]);
  expect((await run('log', 'T')).stdout).toMatch(
    /added: Bo, Likes the long letters\n[\s\S]*changed: Quixote, Paid in ducats\n/,
  );
  await run('log', 'T', '--undelete', '--id', entries[0].records[0].id);
  expect((await run('export', 'T')).stdout).toContain('Quixote,"Paid in\nducats"');
});

test('with the history off, widening says what it removes', async () => {
  const { run } = await club();
  await run('log', 'T', '--off');
  await run('delete', 'T', ...QUIXOTE);
  expect((await run('field', 'T', 'NAME', '--length', '20')).stderr).toContain(
    'This removes 1 deleted or hidden record',
  );
});

test('after a purge no file has the text, but for the copies that it names', async () => {
  const sh = await club();
  // This user's original is taken with the record in it.
  const user = sh.asUser('ann');
  await user.run('add', 'T', 'NAME=Cy');
  const filesIn = (folder) =>
    readdirSync(folder, { recursive: true })
      .map((name) => join(folder, name))
      .filter((path) => statSync(path).isFile());
  const store = dirname(filesIn(user.env.PCFILE_STATE_DIR).find((path) => path.endsWith('history.json')));
  const draft = (...texts) =>
    JSON.stringify({
      version: 1,
      fields: texts.map((text) => ({ name: '', text, changed: true, refused: [] })),
    });
  writeFileSync(join(store, 'draft-1.json'), draft('Quixote', ''));
  writeFileSync(join(store, 'draft-2.json'), draft('Di', ''));
  await user.run('update', 'T', ...QUIXOTE, 'MEMO=Lost the\nhelmet');
  await user.run('delete', 'T', ...QUIXOTE);
  const holding = () =>
    [...filesIn(sh.cwd), ...filesIn(user.env.PCFILE_STATE_DIR)].filter((path) =>
      /uixote|Owes|windmills|ducats|Lost the|helmet/.test(readFileSync(path, 'latin1')),
    );
  for (const name of ['T.DTA', 'T.pcfile-log', 'T.pcfile-notes', '.patch', 'ORIGINAL.DTA', 'draft-1'])
    expect(holding().join()).toContain(name);
  expect((await user.run('log', 'T', '--purge', ...QUIXOTE)).stdout).toContain('and 1 draft');
  expect([
    holding(),
    readdirSync(store).includes('draft-2.json'),
    (await user.run('check', 'T')).status,
  ]).toEqual([[], true, 0]);
  // Another user's undo steps still hold it, but cannot bring it back.
  expect((await sh.run('undo', 'T', '--anyway')).status).toBe(1);
  expect((await user.run('undo', 'T', '--original')).status).toBe(0);
  expect((await user.run('export', 'T')).stdout).toBe('NAME,MEMO\r\nBo,"Likes the long\nletters"\r\n');
});

test('undeleting asks about related records, and takes values that mend it', async () => {
  const { run } = await club();
  await run('create', 'PAID', 'WHO:12');
  await run('add', 'PAID', 'WHO=Quixote');
  await run('link', 'T', 'NAME', 'PAID', 'WHO');
  await run('delete', 'T', ...QUIXOTE, '--related', 'carry');
  const asked = await run('log', 'T', ...QUIXOTE, '--undelete');
  expect([asked.status, asked.stderr]).toEqual([
    1,
    expect.stringContaining('--related carry brings them back'),
  ]);
  await run('log', 'T', ...QUIXOTE, '--undelete', '--related', 'carry', 'NAME=Quijote');
  expect((await run('log', 'PAID')).stdout).toMatch(/undeleted: Quijote/);
  expect((await run('log', 'T', 'NAME=Bo')).stderr).toContain('only with --undelete');
});

test.each([
  ['text', 'Ann', 'A', 'A=Annabella Maria'],
  ['number', '7', ' ', 'A=123456789012345'],
  ['text', 'Zoë', 'Z', 'A=山田'],
])('with the history off, growing keeps a deleted record (%s %s)', async (type, value, first, growing) => {
  const { run } = shell();
  await run('create', 'G', 'A', 'MEMO');
  await run('field', 'G', 'A', '--type', type);
  await run('field', 'G', 'MEMO', '--type', 'note');
  await run('log', 'G', '--off');
  await run('add', 'G', 'A=1', 'MEMO=stays');
  await run('add', 'G', `A=${value}`, 'MEMO=goes\nand returns');
  await run('delete', 'G', '--where', 'STARTS(MEMO,"goes")');
  expect((await run('update', 'G', '--where', 'MEMO="stays"', growing)).status).toBe(0);
  const back = await run('log', 'G', '--undelete', '--where', 'STARTS(MEMO,"goes")', '--first', first);
  expect([back.status, (await run('check', 'G')).status]).toEqual([0, 0]);
  expect((await run('export', 'G')).stdout).toContain(`\n${value},"goes\nand returns"`);
});
