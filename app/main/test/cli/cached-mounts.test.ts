import { spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { shell } from '../support.ts';

// Two mounts of one folder, each with its own memory of the files' sizes, stand in for two clients of a share.
test('no saved record is lost between two mounts that cache sizes', async ({ skip }) => {
  const sh = shell();
  await sh.run('create', 'T', 'NAME:10');
  const clients = [];
  for (const name of ['one', 'two']) {
    const mount = join(sh.root, name);
    mkdirSync(mount);
    const { status } = spawnSync('bindfs', ['-o', 'attr_timeout=60,entry_timeout=60', sh.cwd, mount]);
    skip(status !== 0, 'bindfs cannot mount here');
    onTestFinished(() => spawnSync('fusermount', ['-uz', mount]));
    const call = await sh.asUser(`${name}-state`).hostedWindow();
    const { database } = await call('open', { path: join(mount, 'T.HDR') });
    clients.push((value) => call('add', { shape: database.shape, values: [value] }));
  }
  const names = ['Ann', 'Bo', 'Cy', 'Di', 'Ed', 'Flo'];
  for (const [i, name] of names.entries())
    expect(await clients[i % 2](name)).toMatchObject({ ok: true, value: i + 1 });
  expect(JSON.parse((await sh.run('export', 'T', '--format', 'json')).stdout)).toEqual(
    names.map((NAME) => ({ NAME })),
  );
  expect(await sh.run('check', 'T')).toMatchObject({ status: 0, stdout: 'T is sound: 6 records.\n' });
});
