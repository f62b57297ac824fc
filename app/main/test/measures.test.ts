import { expect, test } from 'vitest';
import { shell } from './support.ts';

/** A database N, made from one column V. */
async function made(...values) {
  const sh = shell();
  const file = (name, cells) => sh.put(name, `Who;V\n${cells.map((cell, i) => `p${i};${cell}\n`).join('')}`);
  const ok = async (...args) => {
    const { status, stdout, stderr } = await sh.run(...args);
    expect(status, stderr).toBe(0);
    return stdout;
  };
  file('in.csv', values);
  await ok('import', 'N', 'in.csv', '--create');
  const column = async (name = 'N', ...flags) =>
    (await ok('export', name, '--raw', '--format', 'tsv', ...flags))
      .split('\r\n')
      .slice(1, -1)
      .map((line) => line.split('\t')[1]);
  const type = async (name = 'N') => JSON.parse(await ok('info', name, '--json')).fields[1].dataType;
  return { ...sh, file, ok, column, type };
}

const INSTANTS = ['2024-03-10T23:30:00+03:00', '2024-03-10T21:00:00.481Z', '2024-03-10T18:45:00-05:00'];

test.each([
  [{ kind: 'percent' }, ['-24%', '-3%', '5%', '12.5%']],
  [{ kind: 'duration', form: 'H:MM' }, ['3:45', '9:58', '25:31', '101:05']],
  [{ kind: 'duration', form: 'M:SS' }, ['0:58.25', '59:10.5', '62:03']],
  [{ kind: 'duration', form: 'H:MM:SS' }, ['1:02:03', '9:00:00', '26:00:01']],
  [{ kind: 'instant' }, INSTANTS],
  [{ kind: 'number', currency: '€' }, ['-€3.00', '€9.00', '€12.50']],
  [{ kind: 'number', currency: 'zł' }, ['-3.00 zł', '9.00 zł', '12.50 zł']],
])('%j is guessed, sorts by value, and comes back from each export', async (type, sorted) => {
  const db = await made(...sorted.toReversed());
  expect(await db.type()).toMatchObject(type);
  await db.ok('sort', 'N', 'V');
  expect(await db.column()).toEqual(sorted);
  for (const format of ['csv', 'xlsx']) {
    await db.ok('export', 'N', `out.${format}`);
    await db.ok('import', format, `out.${format}`, '--create');
    expect(await db.type(format)).toMatchObject(type);
    expect(await db.column(format)).toEqual(sorted);
  }
});

test.each([
  [['2:1', '3:16', '25:23']],
  [['3:16', '119:105']],
  [['58:10', '1:02:03']],
  [['3:45', '1:02:03']],
  [['1,250%', '2,500%']],
  [[...Array(12).fill('5%'), '0.5']],
  [['12,50 €', '50,00 zł']],
  [['$5', 'US$6']],
])('%j stays text, as written', async (values) => {
  const db = await made(...values);
  expect(await db.type()).toBeUndefined();
  expect(await db.column()).toEqual(values);
});

test('beside a fraction of a second, two parts are minutes and three begin with hours', async () => {
  const db = await made('1:02:03', '59:10.5');
  await db.ok('sort', 'N', 'V');
  expect(await db.column()).toEqual(['59:10.5', '1:02:03']);
});

test('what may be a time, a length or a verse gains no zero', async () => {
  const db = await made('3:45', '12:10', '0:58');
  await db.ok('sort', 'N', 'V');
  expect(await db.column()).toEqual(['0:58', '3:45', '12:10']);
});

test('clock times stay times', async () => {
  expect(await (await made('09:30', '14:00')).type()).toEqual({ kind: 'time', form: 'HH:MM' });
});

test.each([
  [['5%', '12%'], 'V>0.1', ['12%']],
  [['5%', '12%'], 'V>10%', ['12%']],
  [['5%', '12%'], 'V="12"', ['12%']],
  [['5%', '7%'], 'V*200=14', ['7%']],
  [['9:58', '101:05'], 'V>"20:00"', ['101:05']],
  [['1:30', '25:00'], 'V*24=1.5', ['1:30']],
  [INSTANTS, 'V="2024-03-10T20:30Z"', [INSTANTS[0]]],
])('among %j, %s finds %j', async (values, where, found) => {
  expect(await (await made(...values)).column('N', '--where', where)).toEqual(found);
});

test('another currency is refused however it comes, and a bare number is not', async () => {
  const db = await made('12,50 €', '3,00 EUR');
  db.file('more.csv', ['50,00 zł']);
  await db.ok('import', 'Z', 'more.csv', '--create');
  for (const args of [
    ['add', 'N', 'V=50 zł'],
    ['import', 'N', 'more.csv'],
    ['import', 'N', 'more.csv', '--match', 'Who'],
    ['import', 'N', 'Z.HDR'],
  ]) {
    const { status, stderr } = await db.run(...args);
    expect([status, stderr]).toEqual([1, expect.stringContaining('is in zł, and the field is in €')]);
  }
  await db.ok('add', 'N', 'V=7.00');
  expect(await db.column()).toEqual(['€12.50', '€3.00', '€7.00']);
  await db.ok('field', 'N', 'V', '--currency', '');
  expect(await db.column()).toEqual(['12.50', '3.00', '7.00']);
  db.file('two.csv', ['1,00 €', '2,00 zł']);
  expect((await db.run('import', 'N', 'two.csv')).stderr).toContain('is in zł, and those above are in €');
});

test('a formula gives a number field the fraction of a percentage', async () => {
  const db = await made('12.5%');
  await db.ok('field', 'N', 'Who', '--type', 'number', '--as-is');
  await db.ok('field', 'N', 'Who', '--formula', 'V', '--recalculate');
  expect(await db.ok('export', 'N')).toContain('0.125,12.5%');
});
