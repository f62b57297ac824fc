import { expect, test } from 'vitest';
import { fromHostError } from '../../src/disk/host-errors.ts';

test.each([
  ['EROFS', true, 0x13],
  ['ENODEV', false, 0x15],
  ['EIO', true, 0x1d],
  ['EIO', false, 0x1e],
  ['ENOSPC', true, 20],
  ['EACCES', true, 5],
])('%s maps to its DOS error', (code, writing, dosCode) => {
  expect(fromHostError(Object.assign(new Error(), { code }), 'X', writing)).toMatchObject({
    dosCode,
    retryable: true,
  });
});
