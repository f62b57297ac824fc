import { expect, test } from 'vitest';
import { shell } from '../../support.ts';

async function club() {
  const sh = shell();
  sh.put('in.csv', 'Name,Town\nAnnika Quill,Kent\nAnnika Quillet,Kent\n');
  await sh.run('import', 'T', 'in.csv', '--create');
  const holding = (text) => sh.names().filter((name) => name !== 'in.csv' && sh.get(name).includes(text));
  return { ...sh, holding, erase: (...flags) => sh.run('erase', 'T', '--where', ...flags) };
}

test('erase takes the whole match out of every file, and leaves the others', async () => {
  const { run, erase, holding } = await club();
  await run('update', 'T', '--where', 'Name="Annika Quill"', 'Town=Zennor');
  expect(holding('Zennor')).toEqual(['T.DTA', 'T.pcfile-log']);
  expect(await erase('Name="Annika Quill"')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/From T: 1 record\.[\s\S]*Nothing was found/),
  });
  expect(holding('Zennor')).toEqual([]);
  expect((await run('export', 'T')).stdout).toBe('Name,Town\r\nAnnika Quillet,Kent\r\n');
  expect([(await run('check', 'T')).status, (await run('undo', 'T')).status]).toEqual([0, 1]);
});

test('a dry run, and a search that finds nobody, change nothing', async () => {
  const { erase, names, get } = await club();
  const before = names().map(get);
  expect((await erase('Town="Kent"', '--dry-run')).stdout).toContain('From T: 2 records.');
  expect((await erase('Name="Annika"')).status).toBe(1);
  expect(names().map(get)).toEqual(before);
});
