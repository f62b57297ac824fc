import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../scripts/project.js';
import { expect, header, test } from './fixture.ts';
import { holdLock } from './hold-lock.ts';

const HOOK = join(ROOT, 'e2e', 'stop-worker.cjs');

test('Esc gives up the wait for a looked-up database, and the record can be saved later @electron', async ({
  desk,
  launch,
}) => {
  desk.cli('create', 'TOWNS', 'ZIP:5', 'TOWN:10');
  desk.cli('add', 'TOWNS', 'ZIP=98004', 'TOWN=Bellevue');
  desk.put('T.HDR', header('ZIP', '5,3,10,5', 'TOWN        (@ZIP,TOWNS,ZIP,TOWN)', '10,4,10,10'));
  desk.put('T.DTA', '');
  const { keys, sees, field, app } = await launch('T');
  await keys('a');
  await expect(field('ZIP')).toBeFocused();
  const release = await holdLock(desk.path('TOWNS.HDR'));
  await keys('98004{F10}');
  await sees('Waiting for another user of TOWNS');
  // The thread that draws the menus still answers.
  if (app) expect(await app.evaluate(({ Menu }) => Menu.getApplicationMenu().items.length)).toBe(5);
  await keys('{Escape}');
  await sees('Cancelled. Nothing was changed.');
  await expect(field('ZIP')).toHaveValue('98004');
  await release();
  expect(desk.rows('T')).toEqual([]);
  await keys('{F10}');
  await expect.poll(() => desk.rows('T')).toEqual([{ ZIP: '98004', TOWN: 'Bellevue' }]);
});

test.describe('when the worker stops', () => {
  async function start(desk, launch) {
    desk.cli('create', 'T', 'NAME:10', 'TOWN:10');
    desk.env.NODE_OPTIONS = `--require ${JSON.stringify(HOOK)}`;
    const window = await launch('T');
    // Playwright starts Electron without NODE_OPTIONS.
    await window.app?.evaluate(
      (_, hook) => process.getBuiltinModule('module').createRequire(hook)(hook),
      HOOK,
    );
    return { ...window, stopAt: (order) => writeFileSync(join(desk.root, 'stop-at'), order) };
  }

  test('the window says so, and the half-typed record is saved once @electron', async ({ desk, launch }) => {
    const { keys, sees, field, stopAt } = await start(desk, launch);
    stopAt('keepDraft after');
    await keys('aAda');
    await sees(/stopped, and was started again/);
    await expect(field('NAME')).toHaveValue('Ada');
    await keys('{Enter}Hull{F10}');
    await expect.poll(() => desk.rows('T')).toEqual([{ NAME: 'Ada', TOWN: 'Hull' }]);
    await keys('{Escape}{Escape}T{Enter}');
    await sees('MASTER MENU');
    await keys('a');
    // No draft of the saved record is offered.
    await expect(field('NAME')).toHaveValue('');
  });

  test('a save that it cut off can be made again @electron', async ({ desk, launch }) => {
    const { keys, sees, stopAt } = await start(desk, launch);
    stopAt('add before');
    await keys('aAda{F10}');
    await sees(/last\s+action\s+may\s+not/);
    expect(desk.rows('T')).toEqual([]);
    await keys('{Escape}{F10}');
    await expect.poll(() => desk.rows('T')).toEqual([{ NAME: 'Ada', TOWN: '' }]);
  });

  test('a save that went through unheard is told by the count @electron', async ({ desk, launch }) => {
    const { keys, sees, stopAt } = await start(desk, launch);
    stopAt('add unheard');
    await keys('aAda{F10}');
    await sees(/were\W+0\W+records,\W+and\W+now\W+there\W+are\W+1/);
  });
});
