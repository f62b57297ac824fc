import { expect, test } from 'vitest';
import { shell } from '../support.ts';

const LONG = 'Alexandra Featherstonehaugh-Cholmondeley';

async function made(...fields) {
  const here = shell();
  const ok = async (...args) => {
    const { status, stdout, stderr } = await here.run(...args);
    expect(status, stderr).toBe(0);
    return stdout;
  };
  if (fields.length > 0) await ok('create', 'T', ...fields);
  const records = async () => JSON.parse(await ok('export', 'T', '--format', 'json'));
  const stored = () => ['T.HDR', 'T.DTA', 'T.INX', 'T.pcfile'].map(here.get);
  return { ...here, ok, records, stored, column: async (name) => (await records()).map((one) => one[name]) };
}

test('a field grows in the undo step of the change, and keeps order, notes and history', async () => {
  const { ok, column, stored } = await made('NAME', 'QTY:number', 'MORE:note');
  await ok('add', 'T', 'NAME=Gone');
  await ok('add', 'T', 'NAME=Cy', 'QTY=1', 'MORE=one\ntwo');
  await ok('add', 'T', 'NAME=Bo', 'QTY=2');
  await ok('sort', 'T', 'NAME');
  await ok('delete', 'T', '--where', 'NAME="Gone"');
  const before = stored();
  await ok('add', 'T', `NAME=${LONG}`, 'QTY=123456789012345');
  expect(await column('NAME')).toEqual(['Bo', 'Cy', LONG]);
  expect(await column('QTY')).toEqual(['2', '1', '123456789012345']);
  expect(await column('MORE')).toEqual(['', 'one\ntwo', '']);
  expect(await ok('log', 'T', '--where', 'NAME="Cy"')).toContain('Cy');
  await ok('check', 'T');
  await ok('undo', 'T');
  expect(stored()).toEqual(before);
  await ok('redo', 'T');
  expect(await column('NAME')).toEqual(['Bo', 'Cy', LONG]);
  expect(await ok('log', 'T', '--where', 'QTY>9')).toContain(LONG);
  await ok('check', 'T');
});

test('a field grows with room to spare', async () => {
  const { ok, get } = await made('NAME');
  await ok('add', 'T', `NAME=${LONG}`);
  const header = get('T.HDR');
  await ok('add', 'T', `NAME=${LONG} the Younger`);
  expect(get('T.HDR')).toBe(header);
});

test('nothing grows for a change that is refused', async () => {
  const { run, stored } = await made('NAME', 'CODE:2');
  const before = stored();
  expect((await run('add', 'T', `NAME=Ж${LONG}`, 'CODE=abc')).stderr).toContain('the field holds 2');
  expect(stored()).toEqual(before);
});

test('text past the limit becomes a note, and a key or a number is refused', async () => {
  const { ok, run, column } = await made('NAME', 'KEY', 'N#');
  await ok('field', 'T', 'KEY', '--unique');
  await ok('add', 'T', 'NAME=Bo', 'KEY=a');
  await ok('add', 'T', `NAME=${LONG.repeat(9)}`, 'KEY=b');
  expect(await column('NAME')).toEqual(['Bo', LONG.repeat(9)]);
  expect((await run('add', 'T', `KEY=${LONG.repeat(9)}`)).stderr).toContain('A key cannot become a note');
  expect((await run('add', 'T', `N#=${'1'.repeat(300)}`)).status).toBe(1);
  await ok('undo', 'T');
  expect(await column('NAME')).toEqual(['Bo']);
  await ok('check', 'T');
});

test('text becomes a note when the record is full', async () => {
  const fixed = Array.from({ length: 16 }, (_, i) => `F${i}:245`);
  const { ok, column } = await made('NAME', ...fixed);
  await ok('add', 'T', `NAME=${LONG.repeat(3)}`);
  expect(await column('NAME')).toEqual([LONG.repeat(3)]);
});

test('an update and a formula make fields grow', async () => {
  const { ok, records } = await made('NAME', 'TWICE');
  await ok('field', 'T', 'TWICE', '--formula', 'NAME & NAME');
  await ok('add', 'T', 'NAME=Bo');
  await ok('update', 'T', '--where', 'NAME="Bo"', `NAME=${LONG}`);
  expect(await records()).toEqual([{ NAME: LONG, TWICE: LONG + LONG }]);
});

test.each([[[]], [['--truncate']], [['--replace']], [['--match', 'ID']]])(
  'a database made by an import takes longer values and other letters: %j',
  async (flags) => {
    const { ok, put, column, stored } = await made();
    put('a.csv', 'ID,NAME\nk1,Bo\n');
    put('b.csv', `ID,NAME\nk1,Жанна ${LONG}\nk2,${LONG.repeat(9)}\n`);
    await ok('import', 'T', 'a.csv', '--create');
    const before = stored();
    await ok('import', 'T', 'b.csv', '--dry-run', ...flags);
    expect(stored()).toEqual(before);
    await ok('import', 'T', 'b.csv', ...flags);
    expect((await column('NAME')).slice(-2)).toEqual([`Жанна ${LONG}`, LONG.repeat(9)]);
    await ok('check', 'T');
    await ok('undo', 'T');
    expect(stored()).toEqual(before);
  },
);

test('a chosen code page or length refuses, and a length can be freed again', async () => {
  const { ok, run } = await made('NAME', '--codepage', '437');
  expect((await run('add', 'T', 'NAME=Жанна')).status).toBe(1);
  await ok('field', 'T', 'NAME', '--length', '5');
  expect((await run('add', 'T', `NAME=${LONG}`)).status).toBe(1);
  await ok('field', 'T', 'NAME', '--grow');
  await ok('add', 'T', `NAME=${LONG}`);
});

test('a field grows for the results of a new formula', async () => {
  const { ok, column } = await made('NAME', 'TWICE');
  await ok('add', 'T', `NAME=${LONG}`);
  await ok('field', 'T', 'TWICE', '--formula', 'NAME & NAME', '--recalculate');
  expect(await column('TWICE')).toEqual([LONG + LONG]);
});

test('fields stay where they are on a screen of several columns', async () => {
  const { ok, get } = await made(...Array.from({ length: 40 }, (_, i) => `F${i}`));
  const places = () => get('T.HDR').match(/(?<=^ *\d+,) *\d+, *\d+/gm);
  const before = places();
  expect(before).toHaveLength(40);
  await ok('add', 'T', `F0=${LONG.repeat(3)}`, 'F39=Жанна');
  expect(places()).toEqual(before);
});

test('a linked field grows with its key', async () => {
  const { ok } = await made('KEY');
  await ok('create', 'U', 'OWNER');
  await ok('add', 'T', 'KEY=a');
  await ok('add', 'U', 'OWNER=a');
  await ok('link', 'T', 'KEY', 'U', 'OWNER');
  await ok('update', 'T', '--where', 'KEY="a"', `KEY=Ж${LONG}`, '--related', 'carry');
  expect(await ok('export', 'U')).toContain(`Ж${LONG}`);
  await ok('undo', 'T');
  expect(await ok('export', 'U')).not.toContain(LONG);
});

test('the conversion to UTF-8 leaves room for as many letters as were chosen', async () => {
  const { ok, run, column } = await made('NAME:6');
  expect((await run('add', 'T', 'NAME=Dvořákx')).status).toBe(1);
  await ok('add', 'T', 'NAME=Dvořák');
  expect(await column('NAME')).toEqual(['Dvořák']);
});
