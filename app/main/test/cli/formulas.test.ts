import { expect, test } from 'vitest';
import { shell } from '../support.ts';

async function club() {
  const { run, put } = shell();
  put(
    'in.csv',
    'NAME,TOWN,EMAIL,OWED,VISITS\nAnn,Kent,ann.lee@example.org,150,3\nAnna,Kenton,,20,0\nAnnette,Kent,,0,2\n',
  );
  await run('import', 'T', 'in.csv', '--create');
  const column = async (field, ...flags) =>
    (await run('export', 'T', '--fields', field, ...flags)).stdout.trim().split(/\r?\n/).slice(1);
  return { run, column };
}

test('= deletes the whole name, and with --classic all that begin so', async () => {
  const { run, column } = await club();
  await run('delete', 'T', '--where', 'NAME="Ann"');
  expect(await column('NAME')).toEqual(['Anna', 'Annette']);
  expect((await run('delete', 'T', '--classic', '--where', 'NAME="Ann"')).stdout).toBe(
    'Deleted 2 records.\n',
  );
});

test.each([
  [[], 'bo_lee@example.org'],
  [['--classic'], 'bonlee@example.org'],
  [['--classic', '--literal'], 'bo_lee@example.org'],
])('update %j stores %s', async (flags, stored) => {
  const { run, column } = await club();
  await run('update', 'T', '--where', 'OWED>100', 'EMAIL=bo_lee@example.org', ...flags);
  expect(await column('EMAIL', '--where', 'OWED>100')).toEqual([stored]);
});

test('what a shell leaves of OWED>100 deletes nothing', async () => {
  const { run, column } = await club();
  const { status, stderr } = await run('delete', 'T', '--where', 'OWED');
  expect([status, stderr]).toEqual([1, expect.stringMatching(/is a number[\s\S]*A shell takes >/)]);
  expect(await column('NAME')).toHaveLength(3);
});

test('10/0 has no value, and is 0 with --classic', async () => {
  const { run } = shell();
  expect((await run('calc', '10/0')).stdout).toBe('#N/A\n');
  expect((await run('calc', '10/0', '--classic')).stdout).toBe('0\n');
});

test('and, and single quotes', async () => {
  const { column } = await club();
  expect(await column('NAME', '--where', "town='Kent' and owed>0")).toEqual(['Ann']);
});

test('a record with no value is not deleted, and is counted', async () => {
  const { run, column } = await club();
  const { stderr } = await run('delete', 'T', '--where', 'NOT OWED/VISITS>10');
  expect(stderr).toContain('has no value for 1 record, which is left out');
  expect(await column('NAME')).toEqual(['Ann', 'Anna']);
});

test('no value shows in an export, sorts last either way, and stays out of a graph', async () => {
  const { run, column } = await club();
  for (const [key, order] of [
    ['(OWED/VISITS)', ['0', '50', '#N/A']],
    ['(OWED/VISITS):desc', ['50', '0', '#N/A']],
  ]) {
    expect((await run('sort', 'T', key)).stderr).toContain('has no value for 1 record, which comes last');
    expect(await column('(OWED/VISITS)')).toEqual(order);
  }
  const { stderr } = await run('graph', 'T', 'g.svg', '--by', 'TOWN', '--sum', '(OWED/VISITS)');
  expect(stderr).toContain('1 value is no number, and left out');
});
