import { join } from 'node:path';
import { expect, test } from 'vitest';
import { inTurn, shell } from '../support.ts';
import { layOutReleased } from './stored.ts';

function released() {
  const sh = shell();
  layOutReleased(sh.cwd, sh.env.PCFILE_STATE_DIR);
  const rows = async (name) => (await sh.run('export', name)).stdout.trim().split('\r\n').slice(1);
  return { ...sh, rows };
}

const CLUB = ['Ada Quill,Kent,9', 'Søren Vig,Århus,12.50'];

test('a database opens in its code page, and is left as it was', async () => {
  const { run, rows, get, names } = released();
  const files = () => names().map(get);
  const before = files();
  expect([await rows('CLUB'), (await run('check', 'CLUB')).status]).toEqual([CLUB, 0]);
  expect(files()).toEqual(before);
});

test('its history is redone to the end, and undone to the start', async () => {
  const { run, rows } = released();
  const replay = (direction, times) =>
    inTurn(Array.from({ length: times }), async () => (await run(direction, 'CLUB')).stdout);
  expect((await replay('redo', 3)).join('')).toBe(
    'Redone: add a record.\nRedone: modify a record.\nRedone: delete a record.\n',
  );
  expect(await rows('CLUB')).toEqual(['Edla Quill,Hult,9', 'Cy Marsh,Kent,250']);
  await replay('undo', 6);
  expect(await rows('CLUB')).toEqual(['Ada Quill,Kent,7', 'Bo Tarn,Leeds,30', CLUB[1]]);
  expect([await replay('undo', 2), await rows('CLUB')]).toEqual([
    ['Undone: sort.\n', 'Undone: import 3 records.\n'],
    [],
  ]);
});

test('a new change goes on top of the old history', async () => {
  const { run, rows } = released();
  expect((await run('add', 'CLUB', 'NAME=Di')).status).toBe(0);
  expect((await inTurn([1, 2, 3], async () => (await run('undo', 'CLUB')).stdout)).at(-1)).toBe(
    'Undone: delete 1 record.\n',
  );
  expect(await rows('CLUB')).toEqual([CLUB[0], 'Bo Tarn,Leeds,30', CLUB[1]]);
});

test("the original's copy is restored, and that is undone", async () => {
  const { run, rows, get } = released();
  expect([(await run('undo', 'CLUB', '--original')).status, await rows('CLUB')]).toEqual([0, []]);
  expect(JSON.parse(get('CLUB.pcfile'))).toEqual({ version: 1, codePage: 850 });
  await run('undo', 'CLUB');
  expect(await rows('CLUB')).toEqual(CLUB);
});

test("an interrupted change is taken back, past the dead process's lock", async () => {
  const { run, rows, get, names } = released();
  expect(get('TILL.DTA')).toContain('Torn');
  expect(await run('add', 'TILL', 'ITEM=King')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('has been taken back'),
  });
  expect(await rows('TILL')).toEqual(['Pawn,8', 'Rook,2', 'King,']);
  expect(names().filter((name) => name.includes('journal'))).toEqual([]);
  await run('undo', 'TILL');
  await run('undo', 'TILL');
  expect(await rows('TILL')).toEqual(['Pawn,8']);
});

test('the report and the label print', async () => {
  const { run } = released();
  const lines = async (format) =>
    (await run('report', 'CLUB', format, '--utf8')).stdout.trimEnd().split('\r\n');
  expect((await lines('DUES')).slice(4)).toEqual([
    'Ada Quill    Kent            9.00',
    'Søren Vig    Århus          12.50',
    '                      -----------',
    '                            21.50',
    'Total, records: 2',
  ]);
  expect((await lines('POST')).map((line) => line.split(/ {2,}/))).toEqual([
    ['Ada Quill', 'Søren Vig'],
    ['Kent', 'Århus'],
    ['9', '12.50'],
  ]);
});

test('a window gets the preferences, the settings, the profile, the smart keys and the next unique number', async () => {
  const { window, cwd } = released();
  const call = await window();
  expect((await call('start')).value.appearance).toMatchObject({ theme: 'amber', font: 'smooth' });
  expect((await call('places')).value.recent).toEqual([{ name: 'CLUB', path: join(cwd, 'CLUB.HDR') }]);
  const { database } = await call('open', { path: join(cwd, 'CLUB') });
  expect(database).toMatchObject({ codePage: 850, yearPivot: 1999, profile: { caseSort: true } });
  expect(database.smartKeys[1]).toEqual({ title: 'Join', keys: 'aCy Marsh[9][6][9]100[327]25[1][27]' });
  const format = (await call('readFormat', { name: 'DUES.REP' })).value;
  expect((await call('printSetup', { format })).value.options.subtotal).toBe('TOWN');
  await call('open', { path: join(cwd, 'OLD') });
  expect((await call('form')).value.values).toEqual(['42']);
});
