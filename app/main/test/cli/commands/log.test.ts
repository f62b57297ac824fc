import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { shell } from '../../support.ts';

function club() {
  const sh = shell();
  sh.run('create', 'T', 'NAME:12', 'MEMO:8');
  sh.run('field', 'T', 'MEMO', '--type', 'note');
  sh.run('add', 'T', 'NAME=Quixote', 'MEMO=Owes for\nwindmills');
  sh.run('add', 'T', 'NAME=Bo', 'MEMO=Likes the long\nletters');
  sh.run('update', 'T', '--where', 'NAME="Quixote"', 'MEMO=Paid in\nducats');
  return sh;
}

const QUIXOTE = ['--where', 'NAME="Quixote"'];

test('log prints the history of the records that match, deleted ones too, and undeletes', () => {
  const { run } = club();
  run('delete', 'T', ...QUIXOTE);
  run('pack', 'T');
  const entries = JSON.parse(run('log', 'T', ...QUIXOTE, '--json').stdout);
  expect(entries.map(({ label, records }) => [label, records[0].action, records[0].changes.at(-1)])).toEqual([
    ['add a record', 'added', { field: 'MEMO', from: null, to: 'Owes for\nwindmills' }],
    ['modify 1 record', 'changed', { field: 'MEMO', from: 'Owes for\nwindmills', to: 'Paid in\nducats' }],
    ['delete 1 record', 'deleted', { field: 'MEMO', from: 'Paid in\nducats', to: null }],
  ]);
  expect(run('log', 'T').stdout).toMatch(
    /create the database[\s\S]*MEMO: "Owes for¶windmills" → "Paid in¶ducats"[\s\S]*pack/,
  );
  expect([run('log', 'T', '--purge').status, run('log', 'T', '--purge', '--where', '1=1').stderr]).toEqual([
    2,
    expect.stringContaining('2 records match'),
  ]);
  expect(run('log', 'T').stdout).toMatch(
    /added: Bo, Likes the long letters\n[\s\S]*changed: Quixote, Paid in ducats\n/,
  );
  run('log', 'T', '--undelete', '--id', entries[0].records[0].id);
  expect(run('export', 'T').stdout).toContain('Quixote,"Paid in\nducats"');
});

test('with the history off, widening says what it removes', () => {
  const { run } = club();
  run('log', 'T', '--off');
  run('delete', 'T', ...QUIXOTE);
  expect(run('field', 'T', 'NAME', '--length', '20').stderr).toContain(
    'This removes 1 deleted or hidden record',
  );
});

test('after a purge no file has the text, but for the copies that it names', async () => {
  const sh = club();
  // This user's original is taken with the record in it.
  const user = sh.asUser('ann');
  user.run('add', 'T', 'NAME=Cy');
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
  user.run('update', 'T', ...QUIXOTE, 'MEMO=Lost the\nhelmet');
  user.run('delete', 'T', ...QUIXOTE);
  const holding = () =>
    [...filesIn(sh.cwd), ...filesIn(user.env.PCFILE_STATE_DIR)].filter((path) =>
      /uixote|Owes|windmills|ducats|Lost the|helmet/.test(readFileSync(path, 'latin1')),
    );
  for (const name of ['T.DTA', 'T.pcfile-log', 'T.pcfile-notes', '.patch', 'ORIGINAL.DTA', 'draft-1'])
    expect(holding().join()).toContain(name);
  expect(user.run('log', 'T', '--purge', ...QUIXOTE).stdout).toContain('and 1 draft');
  expect([holding(), readdirSync(store).includes('draft-2.json'), user.run('check', 'T').status]).toEqual([
    [],
    true,
    0,
  ]);
  // Another user's undo steps still hold it, but cannot bring it back.
  expect(sh.run('undo', 'T', '--anyway').status).toBe(1);
  expect(user.run('undo', 'T', '--original').status).toBe(0);
  expect(user.run('export', 'T').stdout).toBe('NAME,MEMO\r\nBo,"Likes the long\nletters"\r\n');
});
