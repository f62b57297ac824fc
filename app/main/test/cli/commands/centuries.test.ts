import { mkdirSync, renameSync, rmSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { shell } from '../../support.ts';

const goTo = (year) => vi.setSystemTime(new Date(year, 5, 15));
beforeEach(() => {
  vi.useFakeTimers({ toFake: ['Date'], shouldAdvanceTime: true });
  goTo(2027);
});
afterEach(() => vi.useRealTimers());

/** A database T that someone else wrote, in that year. */
async function holding(field, values, year = 2027) {
  const desk = shell();
  const maker = desk.asUser('maker');
  await maker.run('create', 'T', `${field}:10`);
  for (const value of values) await maker.run('add', 'T', `${field}=${value}`);
  utimesSync(join(desk.cwd, 'T.DTA'), new Date(year, 2), new Date(year, 2));
  return { ...desk, type: (...flags) => desk.run('field', 'T', field, '--form', 'MM/DD/YY', ...flags) };
}

const countIn = async ({ run }, field, year) =>
  (await run('export', 'T', '--where', `YEAR(${field})=${year}`)).stdout.trim().split('\n').length - 1;

test('a date of birth is in the past, and still is thirty years on', async () => {
  const desk = await holding('BORN', ['03/04/35']);
  expect((await desk.type()).status).toBe(0);
  goTo(2057);
  expect(await countIn(desk, 'BORN', 1935)).toBe(1);
  for (const command of ['info', 'codebook'])
    expect((await desk.run(command, 'T')).stdout).toContain('date MM/DD/YY, years 1928 to 2027');
  for (const typed of ['2035-03-04', 't'])
    expect((await desk.run('add', 'T', `BORN=${typed}`)).stderr).toContain('would be taken for 19');
  await desk.run('field', 'T', 'BORN', '--form', 'YYYY-MM-DD', '--convert');
  expect((await desk.run('export', 'T')).stdout).toBe('BORN\r\n1935-03-04\r\n');
});

test('an automatic date that the century cannot hold is refused', async () => {
  const { run } = shell();
  await run('create', 'T', 'NAME:5', 'SEEN:8');
  await run('field', 'T', 'SEEN', '--form', 'MM/DD/YY', '--rule', ':DATE*:');
  expect((await run('add', 'T', 'NAME=Ann')).status).toBe(0);
  goTo(2057);
  expect((await run('add', 'T', 'NAME=Bo')).stderr).toContain('would be taken for 1957');
});

test('text is converted to four digits by the same evidence', async () => {
  const { run } = await holding('SEEN', ['03/04/35'], 1989);
  await run('field', 'T', 'SEEN', '--form', 'MM/DD/YYYY', '--convert');
  expect((await run('export', 'T')).stdout).toBe('SEEN\r\n03/04/1935\r\n');
});

test('a copy made today proves nothing, so the command asks and names the flag', async () => {
  const desk = await holding('SEEN', ['03/04/35']);
  const { status, stderr } = await desk.type();
  expect(status).toBe(1);
  expect(stderr).toMatch(/last year 2027.*"03\/04\/35" is in 1935[\s\S]*is in 2035[\s\S]*--pivot/);
  await desk.type('--pivot', '2027');
  expect(await countIn(desk, 'SEEN', 1935)).toBe(1);
});

test("the file's date outlasts our writes, for the dates that it held", async () => {
  const desk = await holding('SEEN', ['03/04/35'], 1989);
  await desk.run('add', 'T', 'SEEN=01/01/88');
  expect((await desk.type()).stderr).toContain('last written in 1989');
  expect(await countIn(desk, 'SEEN', 1935)).toBe(1);

  const added = await holding('SEEN', ['03/04/35', '03/04/44'], 1989);
  await added.run('add', 'T', 'SEEN=01/01/26');
  expect((await added.type()).status).toBe(1);
});

test.each([
  [{}, 2035],
  [{ yearPivot: 1999 }, 1935],
])(
  'a type stored without a century, with %j, keeps its meaning from the next write on',
  async (rest, year) => {
    const desk = await holding('BORN', ['03/04/35', '03/04/50']);
    // That release kept no ids.
    for (const name of ['T.pcfile-ids', 'T.pcfile-log']) rmSync(join(desk.cwd, name));
    desk.put('T.pcfile', JSON.stringify({ version: 3, checks: { BORN: { date: 'MM/DD/YY' } }, ...rest }));
    await desk.run('field', 'T', 'BORN', '--required');
    goTo(2057);
    expect([await countIn(desk, 'BORN', year), await countIn(desk, 'BORN', 1950)]).toEqual([1, 1]);
  },
);

test('an import decides as the command does, for a new database and for one that is there', async () => {
  const desk = shell();
  const { run, put } = desk;
  put('born.csv', 'Name,Born\nAgnes,14/03/31\nBert,25/12/35\nCleo,30/06/68\nDov,17/01/04\n');
  await run('import', 'T', 'born.csv', '--create');
  for (const year of [1931, 1935, 1968, 2004]) expect(await countIn(desk, 'Born', year)).toBe(1);

  await run('create', 'LONG', 'NAME:9', 'BORN:10');
  await run('field', 'LONG', 'BORN', '--form', 'DD.MM.YYYY');
  await run('import', 'LONG', 'born.csv');
  expect((await run('export', 'LONG')).stdout).toMatch(/14.03.1931[\s\S]*25.12.1935[\s\S]*17.01.2004/);
});

test('an import asks where nothing settles it, but not of an old file or of due dates', async () => {
  const desk = shell();
  const { run, put, cwd } = desk;
  put('seen.csv', 'Name,Seen\nAgnes,14/03/33\nBert,25/12/35\n');
  const asked = await run('import', 'T', 'seen.csv', '--create');
  expect(asked).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/is in 1933[\s\S]*--century past/),
  });
  await run('import', 'T', 'seen.csv', '--create', '--century', 'past');
  expect(await countIn(desk, 'Seen', 1933)).toBe(1);
  utimesSync(join(cwd, 'seen.csv'), new Date(1991, 0), new Date(1991, 0));
  expect((await run('import', 'OLD', 'seen.csv', '--create')).stderr).toContain('last written in 1991');
  put('due.csv', 'Name,Seen\nAgnes,14/03/26\nBert,25/12/29\n');
  expect((await run('import', 'DUE', 'due.csv', '--create')).status).toBe(0);
});

test.each([
  [1989, { firstYear: 1935, lastYear: 2034, why: 'The file was last written in 1989.' }],
  [2027, { why: expect.stringMatching(/is in 1935 or .* is in 2035. The text is kept/) }],
])("a box's manifest says what a file of %i gave", async (year, century) => {
  const { run, get, cwd } = await holding('SEEN', ['03/14/35'], year);
  mkdirSync(join(cwd, 'box'));
  for (const name of ['T.HDR', 'T.DTA', 'T.INX']) renameSync(join(cwd, name), join(cwd, 'box', name));
  await run('export', 'box', 'out', '--recursive');
  expect(JSON.parse(get('out/manifest.json')).databases[0].fields[0].century).toEqual(century);
  expect(get('out/T.csv')).toContain('03/14/35');
});

test('t and +7 are dates when typed, and never in a file', async () => {
  const { run, put } = shell();
  await run('create', 'T', 'N:1', 'DAY:10');
  await run('field', 'T', 'DAY', '--type', 'date');
  for (const [n, day] of ['t', '+7', '-1', 'T'].entries()) await run('add', 'T', `N=${n}`, `DAY=${day}`);
  await run('update', 'T', '--where', 'N="3"', 'DAY=+30');
  put('in.csv', 'N,DAY\n4,t\n5,+7\n');
  await run('import', 'T', 'in.csv');
  await run('update', 'T', '--where', 'N="4"', 'N=6');
  expect((await run('export', 'T', '--fields', 'DAY', '--raw')).stdout.trim().split('\r\n').slice(1)).toEqual(
    '2027-06-15 2027-06-22 2027-06-14 2027-07-15 t +7'.split(' '),
  );
});

test("the database's setting moves a field that has the usual last year, and no other", async () => {
  const { run, window } = shell();
  await run('create', 'T', 'SEEN:8', 'BORN:8');
  for (const field of ['SEEN', 'BORN']) await run('field', 'T', field, '--form', 'MM/DD/YY');
  const call = await window();
  await call('open', { path: 'T' });
  await call('setYearPivot', { year: 2050 });
  expect((await run('info', 'T')).stdout).toMatch(/SEEN.*1951 to 2050\nBORN.*1928 to 2027/);
});
