import { expect, test } from 'vitest';
import * as core from '../../src/internal.ts';
import { club } from '../linked-support.ts';
import { rowsOf, seen } from '../support.ts';

const FAULTS = [
  ['write-fault', () => false],
  ['power-cut', () => false],
  ['power-cut', () => true],
  ['power-cut', (i) => i % 2 === 0],
];

/** The one that is opened first recovers first, before the other has been looked at. */
function shown(folder, order) {
  const rows = Object.fromEntries(order.map((name) => [name, rowsOf(folder.read(name))]));
  expect(folder.names().filter((name) => name.endsWith('journal'))).toEqual([]);
  return rows;
}

async function interrupted(call, fault, survives) {
  const folder = await club();
  let [calls, writes] = [0, 0];
  const ann = seen(folder.db, 1);
  folder.disk.inject = (one) => (CHANGING.test(one.name) && calls++ === call ? fault : undefined);
  const saved = await core.modifyRecord(folder.db, ann, ['7', 'Ann', '30'], 'carry').then(
    () => true,
    (error) => (error instanceof core.PcFileError ? false : Promise.reject(error)),
  );
  folder.disk.restart(() => survives(writes++));
  return { folder, saved, reached: calls > call };
}

const CHANGING = /create|write|flush|resize|rename|remove/i;

test.each(FAULTS)(
  'both databases show a change or neither does, at each %s',
  async (fault, survives) => {
    const before = shown(await club(), ['CLUB', 'PAID']);
    const after = shown((await interrupted(-1, fault, survives)).folder, ['CLUB', 'PAID']);
    expect([after.CLUB[0][0].trim(), after.PAID[0][0]]).toEqual(['7', '7']);
    const outcomes = new Set();
    for (const order of [
      ['CLUB', 'PAID'],
      ['PAID', 'CLUB'],
    ]) {
      for (let call = 0; ; call++) {
        const { folder, saved, reached } = await interrupted(call, fault, survives);
        if (!reached) break;
        const now = shown(folder, order);
        if (saved || fault !== 'power-cut') expect(now).toEqual(saved ? after : before);
        else expect([before, after]).toContainEqual(now);
        outcomes.add(now.PAID[0][0]);
      }
    }
    expect([...outcomes].sort()).toEqual(['001', '7']);
  },
  60_000,
);

test('a finished change leaves no file of its own behind', async () => {
  const { folder } = await interrupted(-1, 'power-cut', () => true);
  expect(folder.names().filter((name) => /saved|journal|part/.test(name))).toEqual([]);
});
