import { expect, test } from 'vitest';
import { shell } from '../../support.ts';

async function survey(...flags) {
  const { run } = shell();
  await run('create', 'T', 'LEVEL:1', 'WHY:5');
  await run('field', 'T', 'LEVEL', '--choices', '1=Low,2=Mid,3=High', ...flags);
  for (const level of ['Low', 'Mid', 'High']) await run('add', 'T', `LEVEL=${level}`);
  return {
    run,
    choose: (choices, ...more) => run('field', 'T', 'LEVEL', '--choices', choices, ...more),
    codes: async () => (await run('export', 'T', '--fields', 'LEVEL')).stdout.replace(/\D/g, ''),
  };
}

test.each([
  ['0=Low,1=Mid,2=High', '012'],
  ['3=Low,2=Mid,1=High', '321'],
  ['1=Small,2=Medium,3=Large', '123'],
  ['1=Small,3=Mid,2=High', '132'],
])('converting to %s gives %s', async (choices, expected) => {
  const { choose, codes } = await survey();
  expect((await choose(choices, '--convert')).status).toBe(0);
  expect(await codes()).toBe(expected);
});

test('without --convert, new codes are asked about and new labels are not', async () => {
  const { choose, codes } = await survey();
  expect(await choose('0=Low,1=Mid,2=High')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('--as-is'),
  });
  expect((await choose('1=Small,2=Mid,3=High')).status).toBe(0);
  expect(await codes()).toBe('123');
});

test('a value is never merged into another choice, or into a code for missing', async () => {
  const { choose, codes } = await survey('--missing', '0');
  expect((await choose('1=Mid,2=High', '--convert')).stderr).toContain('would be taken for Mid');
  expect((await choose('0=Low,1=Mid,2=High', '--convert')).stderr).toContain('is a code for missing');
  expect(await codes()).toBe('123');
});

test('the default, the codes for missing and the conditions follow', async () => {
  const { run, choose } = await survey('--rule', '"2"', '--missing', '3');
  await run('field', 'T', 'WHY', '--skip-if', 'LEVEL="1" | LEVEL="Mid"', '--test', 'LEVEL<>"2"');
  const { stdout, stderr } = await choose('0=Low,1=Mid,2=High', '--convert');
  expect(stdout + stderr).toContain('missing 2, rule "1"');
  expect((await run('field', 'T', 'WHY')).stdout).toContain('LEVEL<>"1", skipped if LEVEL="0" | LEVEL="Mid"');
});

test('a condition that cannot follow is named, and nothing changes', async () => {
  const { run, choose, codes } = await survey();
  await run('field', 'T', 'WHY', '--skip-if', 'LEVEL>"1"');
  expect((await choose('3=Low,2=Mid,1=High', '--convert')).stderr).toContain('The skip of WHY');
  expect(await codes()).toBe('123');
});

test("another field's formula follows, and goes on giving the same", async () => {
  const { run, choose } = await survey();
  await run('field', 'T', 'WHY', '--formula', 'IF(LEVEL="3","top","no")', '--recalculate');
  expect((await choose('3=Low,2=Mid,1=High', '--convert')).status).toBe(0);
  await run('add', 'T', 'LEVEL=High');
  expect((await run('export', 'T')).stdout).toBe('LEVEL,WHY\r\n3,no\r\n2,no\r\n1,top\r\n1,top\r\n');
});
