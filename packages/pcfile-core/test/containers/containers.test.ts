import { join } from 'node:path';
import { expect, test } from 'vitest';
import { listContainer, openContainer } from '../../src/containers/containers.ts';
import { readWhole } from '../../src/internal.ts';
import { floppyImage } from './floppy.ts';

test('an image is known by its contents', () => {
  const container = openContainer(floppyImage({ 'A.TXT': Buffer.from('abc') }).bytes, 'disk');
  const path = join('disk', 'SUB', 'A.TXT');
  expect(listContainer(container)).toMatchObject({
    files: [{ path, size: 3, deleted: false }],
    problems: [],
  });
  expect(Buffer.from(readWhole(container, path)).toString()).toBe('abc');
  expect(openContainer(Buffer.alloc(368_640, 7), 'disk.img')).toBeUndefined();
});
