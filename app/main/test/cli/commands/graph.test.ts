import { expect, test } from 'vitest';
import { shell } from '../../support.ts';

test('graphs stay readable, and their labels stay text', async () => {
  const { run, put, get } = shell();
  put(
    'in.csv',
    `K,N\n<script>&,-5000\n,9000\n${Array.from({ length: 300 }, (_, i) => `k${i},${i}`).join('\n')}\n`,
  );
  await run('import', 'T', 'in.csv', '--create');
  const graph = async (...args) => [
    await run('graph', 'T', 'g.svg', '--by', 'K', '--sum', 'N', ...args),
    get('g.svg'),
  ];
  for (const type of ['bar', 'hbar', 'stacked', 'line', 'scatter']) {
    const [{ status }, svg] = await graph('--type', type, '--mean', '--trend', '--average', '3');
    expect([status, /<script|NaN/.test(svg), svg.includes('(blank)')]).toEqual([0, false, true]);
  }
  expect((await graph())[1]).toMatch(/&lt;script&gt;&amp;.*253 others/s);
  expect((await graph('--type', 'pie'))[1]).toMatch(/291 others.*cannot show the 2 groups/s);
  expect((await graph('--where', 'N>99999'))[1]).toContain('no records');
});
