import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { shell } from '../support.ts';

const [OLD, NEW] = ['Allergies\nnone known', 'Allergies\nPENICILLIN'].map(
  (text) => `${'Seen in May. '.repeat(30)}${text}`,
);

/** A database whose note was changed, and a way to put back one file from before that. */
async function clinic() {
  const sh = shell();
  const ok = async (...args) => expect(await sh.run(...args)).toMatchObject({ status: 0 });
  sh.put('in.csv', 'Name,Text\nAl,x\nBo,y\n');
  await ok('import', 'T', 'in.csv', '--create');
  await ok('field', 'T', 'Text', '--type', 'note');
  await ok('update', 'T', '--where', 'Name="Al"', `Text=${OLD}`);
  const earlier = Object.fromEntries(sh.names().map((name) => [name, Buffer.from(sh.get(name), 'latin1')]));
  await ok('update', 'T', '--where', 'Name="Al"', `Text=${NEW}`);
  return {
    sh,
    ok,
    putBack: (name) => sh.put(name, earlier[name]),
    exported: async () => (await sh.run('export', 'T')).stdout,
  };
}

test('check names an older notes file, and repair changes nothing until a way is chosen', async () => {
  const { sh, ok, putBack, exported } = await clinic();
  putBack('T.pcfile-notes');
  const before = sh.names().map(sh.get);
  const { status, stdout } = await sh.run('check', 'T');
  expect([status, stdout.match(/--way \w+/g)]).toEqual([
    1,
    ['--way history', '--way backup', '--way without'],
  ]);
  expect(stdout).toContain('Damage: T.pcfile-notes');
  for (const flags of [[], ['--way', 'file']]) expect((await sh.run('repair', 'T', ...flags)).status).toBe(1);
  expect(sh.names().map(sh.get)).toEqual(before);
  await ok('repair', 'T', '--way', 'history');
  expect(await exported()).toContain('PENICILLIN');
  await ok('check', 'T');
});

test('going on without the doubtful notes keeps them in a side file', async () => {
  const { sh, ok, putBack, exported } = await clinic();
  putBack('T.pcfile-notes');
  await ok('repair', 'T', '--way', 'without');
  expect(await exported()).toMatch(/^Name,Text\r\nAl,S[^\n]*\nBo,y\r\n$/);
  expect(sh.get('T.LOST.TXT')).toContain('none known');
  await ok('check', 'T');
});

test('going back to a backup can be undone', async () => {
  const { sh, ok, putBack, exported } = await clinic();
  putBack('T.pcfile-notes');
  const files = () => ['T.DTA', 'T.pcfile', 'T.pcfile-notes'].map(sh.get);
  const before = files();
  await ok('repair', 'T', '--way', 'backup');
  expect(await exported()).toBe('Name,Text\r\nAl,x\r\nBo,y\r\n');
  await ok('undo', 'T');
  expect(files()).toEqual(before);
});

test.each(['T.pcfile-notes', 'T.pcfile', 'T.pcfile-ids'])(
  'a lost %s comes from a backup that matches',
  async (name) => {
    const { sh } = await clinic();
    const colleague = sh.asUser('colleague');
    await colleague.run('sort', 'T', 'Name:desc');
    rmSync(join(sh.cwd, name));
    expect((await colleague.run('export', 'T')).status).toBe(1);
    expect((await colleague.run('repair', 'T')).stdout).toMatch(/Take the matching[\s\S]*Repaired/);
    expect((await colleague.run('export', 'T')).stdout).toMatch(/Bo,y[\s\S]*PENICILLIN/);
  },
);

test('a newer notes file is not replaced to suit an older ids file', async () => {
  const { sh } = await clinic();
  const colleague = sh.asUser('colleague');
  const ids = Buffer.from(sh.get('T.pcfile-ids'), 'latin1');
  await colleague.run('update', 'T', '--where', 'Name="Al"', `Text=${NEW} and nuts`);
  sh.put('T.pcfile-ids', ids);
  expect((await colleague.run('check', 'T')).stdout.match(/--way \w+/)[0]).toBe('--way history');
});

test('older settings are not accepted unasked, and a backup gives back the ones that fit the dates', async () => {
  const sh = shell();
  const ok = async (...args) => expect(await sh.run(...args)).toMatchObject({ status: 0 });
  sh.put('in.csv', 'Name,Day\nAl,03/04/2020\nBo,12/25/2020\n');
  await ok('import', 'T', 'in.csv', '--create');
  const older = sh.get('T.pcfile');
  await ok('field', 'T', 'Day', '--type', 'date', '--form', 'DD/MM/YYYY', '--convert');
  const colleague = sh.asUser('colleague');
  await colleague.run('sort', 'T', 'Name:desc');
  sh.put('T.pcfile', older);
  expect([(await sh.run('repair', 'T')).status, sh.get('T.pcfile')]).toEqual([1, older]);
  await colleague.run('repair', 'T');
  expect((await sh.run('export', 'T', '--where', 'Day="2020-03-04"')).stdout).toContain('Al,04/03/2020');
});
