import { expect, test } from 'vitest';
import { people } from '../../support.ts';

test('check exits with 1 until repair has run', async () => {
  const { run, put } = await people();
  put('T.INX', '');
  expect(await run('check', 'T')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('leaves out 2 records'),
  });
  expect([(await run('repair', 'T')).status, (await run('check', 'T')).status]).toEqual([0, 0]);
});
