import { expect, test, vi } from 'vitest';
import { reachable } from '../../src/api/reachable.ts';

test('a drive that never answers is left out, and is not asked again', async () => {
  const answers = {
    'C:': () => Promise.resolve(),
    'Z:': () => new Promise(() => {}),
    'a.img': () => Promise.resolve(),
  };
  const probe = vi.fn((path) => answers[path]?.() ?? Promise.reject(new Error('missing')));
  const paths = ['Z:', 'A:', 'C:', 'a.img/T.HDR'];
  expect([await reachable(paths, probe), await reachable(paths, probe)]).toEqual([
    ['C:', 'a.img/T.HDR'],
    ['C:', 'a.img/T.HDR'],
  ]);
  expect(probe.mock.calls.filter(([path]) => path === 'Z:')).toHaveLength(1);
});
