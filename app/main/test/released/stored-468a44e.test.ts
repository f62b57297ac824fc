import { join } from 'node:path';
import { expect, test } from 'vitest';
import { inTurn, shell } from '../support.ts';
import { layOutReleased } from './stored.ts';

function released() {
  const sh = shell();
  layOutReleased(sh.cwd, sh.env.PCFILE_STATE_DIR, '468a44e');
  const rows = async (name) => (await sh.run('export', name)).stdout.trim().split('\r\n').slice(1);
  return { ...sh, rows };
}

const GUILD = [
  'Łucja Żak,05.03.2021,full,12.50',
  '李明,17.11.1999,junior,4.00',
  'Ada Quill,01.02.2023,full,31.00',
  'Bo Tarn,24.12.2022,junior,7.25',
];

test('a UTF-8 database opens with its headings, and is left as it was', async () => {
  const { run, rows, get, names } = released();
  const before = names().map(get);
  expect([await rows('GUILD'), (await run('check', 'GUILD')).status]).toEqual([GUILD, 0]);
  expect((await run('export', 'GUILD', '--headings')).stdout).toMatch(/^Name,Date they joined,Kind,Fee\r\n/);
  expect(names().map(get)).toEqual(before);
});

test.each([
  [['Kind=full'], /Name/],
  [['Name=Ada Quill'], /Name/],
  [['Name=Cy', 'Date_they_jo=31.02.2020'], /31\.02\.2020/],
  [['Name=Cy', 'Kind=honorary'], /full, junior/],
  [['Name=Cy', 'Fee#=100'], /At most 99/],
])('its checks refuse %j', async (values, why) => {
  expect(await released().run('add', 'GUILD', ...values)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(why),
  });
});

test('its history is redone, takes a new change, and is undone to the start', async () => {
  const { run, rows } = released();
  expect([(await run('redo', 'GUILD')).status, await rows('GUILD')]).toEqual([0, GUILD.slice(0, 3)]);
  expect((await run('add', 'GUILD', 'Name=Cy', 'Date_they_jo=1.2.2003', 'Fee#=1')).status).toBe(0);
  expect((await rows('GUILD')).at(-1)).toBe('Cy,01.02.2003,,1');
  expect(await inTurn([1, 2, 3, 4, 5], async () => (await run('undo', 'GUILD')).status)).toEqual([
    0, 0, 0, 0, 0,
  ]);
  expect(await rows('GUILD')).toEqual([GUILD[0], GUILD[1], 'Ada Quill,01.02.2023,full,30.00']);
  expect((await run('add', 'GUILD', 'Kind=honorary')).status).toBe(0);
});

test("the original's copy is restored", async () => {
  const { run, rows } = released();
  expect([(await run('undo', 'GUILD', '--original')).status, (await rows('GUILD')).length]).toEqual([0, 3]);
});

test('an interrupted change is taken back, and the steps before it can be undone', async () => {
  const { run, rows, get } = released();
  expect(get('TILL.DTA')).toContain('Torn');
  expect(await rows('TILL')).toEqual(['Pawn,8', 'Rook,2']);
  expect([(await run('undo', 'TILL')).status, await rows('TILL')]).toEqual([0, ['Pawn,8']]);
});

test('a window gets the preferences, the list layout, the graph and the half-typed record', async () => {
  const { window, cwd } = released();
  const call = await window();
  const value = async (name, args) => (await call(name, args)).value;
  expect((await value('start')).appearance).toMatchObject({ keys: 'classic', typing: 'insert' });
  await call('open', { path: join(cwd, 'GUILD') });
  expect((await value('listLayout')).layout).toEqual({
    order: ['Fee#', 'Kind', 'Date_they_jo', 'Name'],
    hidden: ['Kind'],
  });
  expect(await value('formatSelection', { name: 'DUES.REP' })).toEqual({ kind: 'anywhere', text: 'full' });
  const graph = await value('readGraph', { name: 'FEES.pcfile-graph' });
  expect(graph).toMatchObject({ request: { by: 'Kind', sums: ['Fee#'] }, style: { type: 'pie' } });
  expect(JSON.stringify(await value('graph', graph))).toContain('Fees by kind');
  const [draft] = await value('drafts');
  expect([draft.record.place, draft.fields[0]]).toMatchObject([
    1,
    { text: 'Łucja Nowa', refused: [{ text: 'k' }] },
  ]);
});
