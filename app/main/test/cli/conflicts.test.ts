import { copyFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { listFolder } from 'pcfile-core/internal';
import { expect, test } from 'vitest';
import { people } from '../support.ts';

const copyAs = (sh, stem, pattern = /./, move = copyFileSync) => {
  for (const name of sh.names().filter((name) => name.startsWith('T.') && pattern.test(name)))
    move(join(sh.cwd, name), join(sh.cwd, stem + name.slice(1)));
};
const databases = (sh) => listFolder(sh.cwd).flatMap(({ kind, name }) => (kind === 'database' ? [name] : []));

test.each([
  "T (Ann's conflicted copy 2027-01-02)",
  'T (conflicted copy 2027-01-02 093612)',
  'T.sync-conflict-20270102-093612-ABCDEFG',
  'T-DESKTOP-4F7K2QX',
  'T[Conflict]',
])('%s is a conflict copy, and no database', async (stem) => {
  const sh = await people();
  copyAs(sh, stem);
  expect((await sh.run('export', 'T')).stderr.match(/conflict copy:/g)).toHaveLength(1);
  expect(await sh.run('check', 'T')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('No record differs'),
  });
  expect(databases(sh)).toEqual(['T']);
});

test.each(['T 2', 'T (1)', 'T-OLD'])(
  '%s is a database if it has a header, and else may be a conflict',
  async (stem) => {
    const sh = await people();
    copyAs(sh, stem, /DTA/);
    expect((await sh.run('export', 'T')).stderr).toContain(`${stem}.DTA may be`);
    copyAs(sh, stem);
    copyAs(sh, `${stem} (conflicted copy 2027-01-02)`, /DTA/);
    expect(await sh.run('check', 'T')).toEqual({ status: 0, stdout: 'T is sound: 2 records.\n', stderr: '' });
    expect(databases(sh)).toEqual(['T', stem]);
  },
);

test('check lists the records that differ, and neither it nor repair changes a file', async () => {
  const sh = await people();
  copyAs(sh, 'START');
  const change = async (csv, ...flags) => {
    sh.put('in.csv', `Name,Zip,Owed\n${csv}\n`);
    expect((await sh.run('import', 'T', 'in.csv', ...flags)).status).toBe(0);
  };
  await change('Eve,11111,1');
  sh.put('T.DTA', Buffer.from(sh.get('T.DTA').replace('98101', '98102'), 'latin1'));
  copyAs(sh, 'T (conflicted copy 2027-01-02)', /./, renameSync);
  for (const name of sh.names().filter((name) => name.startsWith('START')))
    renameSync(join(sh.cwd, name), join(sh.cwd, name.replace('START', 'T')));
  await change('Bob,22222,2');
  const before = sh.names().map(sh.get);
  const { stdout } = await sh.run('check', 'T');
  expect(stdout).toMatch(
    /Differs: "Al.*Zip is "98101" here, "98102" in the copy\n.*Only in the copy: "Eve.*\n.*Only here: "Bob/i,
  );
  expect(stdout).not.toContain('Zoë');
  await sh.run('repair', 'T');
  expect(sh.names().map(sh.get)).toEqual(before);
});
