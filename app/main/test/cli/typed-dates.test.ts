import { join } from 'node:path';
import { expect, test } from 'vitest';
import { shell } from '../support.ts';

async function register(locale, ...days) {
  const sh = shell();
  sh.env.LC_ALL = locale;
  await sh.run('create', 'T', 'DAY:10');
  await sh.run('field', 'T', 'DAY', '--type', 'date');
  for (const day of days) await sh.run('add', 'T', `DAY=${day}`);
  const stored = async () => (await sh.run('export', 'T')).stdout.trim().split('\r\n').slice(1);
  return { ...sh, stored };
}

test.each([
  ['en_GB.UTF-8', ['2024-03-05']],
  ['en_US.UTF-8', ['2024-05-03']],
  ['de_DE.UTF-8', ['2024-03-05']],
  ['sv_SE.UTF-8', ['2005-03-24']],
  ['ja_JP.UTF-8', ['2005-03-24']],
  ['C', []],
])('add reads 050324 as %s does', async (locale, meant) => {
  expect(await (await register(locale, '050324')).stored()).toEqual(meant);
});

test('add takes the year of the last records and says so, and update does not', async () => {
  const { run, stored } = await register('C', '1813-02-02');
  expect((await run('add', 'T', 'DAY=9 Feb')).stderr).toContain('"9 Feb" is taken as 1813-02-09');
  expect((await run('update', 'T', '--where', 'DAY<>""', 'DAY=1 Mar')).stderr).toContain('needs its year');
  await run('add', 'T', 'DAY=1950-01-01');
  expect(await run('add', 'T', 'DAY=9 Feb')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('needs its year'),
  });
  expect(await stored()).toEqual(['1813-02-02', '1813-02-09', '1950-01-01']);
});

test('a file is not read by the locale or by the last records', async () => {
  const { run, put, stored } = await register('en_US.UTF-8', '1813-02-02');
  put('in.csv', 'DAY\n25/03/2024\n05/03/2024\n');
  await run('import', 'T', 'in.csv');
  expect(await stored()).toEqual(['1813-02-02', '2024-03-25', '2024-03-05']);
});

test.each([
  ['en-GB', '2024-03-05'],
  ['en-US', '2024-05-03'],
])('in %s, a filter and the search form read a date as the form does', async (language, meant) => {
  const sh = await register('C', '2005-03-24', '2024-03-05', '2024-05-03', '2024-06-01');
  const call = await sh.window();
  await call('start', { language });
  await call('open', { path: join(sh.cwd, 'T.HDR') });
  for (const value of ['5/3', '050324', '5/3/24']) {
    const filters = [{ kind: 'condition', field: 'DAY', test: 'is', value }];
    for (const selection of [
      { kind: 'simple', values: [value] },
      { kind: 'view', filters, order: [] },
    ]) {
      const reply = await call('rows', { selection, from: 0, count: 9 });
      expect(reply.value?.rows.map(({ values }) => values[0]) ?? reply.error).toEqual([meant]);
    }
  }
});
