import { expect, test } from 'vitest';
import { people } from '../../support.ts';

test('check exits with 1 until repair has run', () => {
  const { run, put } = people();
  put('T.INX', '');
  expect(run('check', 'T')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('leaves out 2 records'),
  });
  expect([run('repair', 'T').status, run('check', 'T').status]).toEqual([0, 0]);
});
