// Files in which a release stored Classic expressions.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { restructure } from '../../src/definition/restructure.ts';
import { readWhole, replaceFile } from '../../src/disk/io.ts';
import * as core from '../../src/internal.ts';
import { findDependents } from '../../src/report/dependents.ts';
import { database, exported } from '../support.ts';

const expression = (text) => ({ kind: 'expression', text });
const viewOf = (text) => ({ filters: [expression(text)], order: ['(QTY/0):desc', 'NAME'] });
const released = (more = {}) =>
  database(
    ['NAME:8', 'QTY:3'],
    [
      ['Ann', '1'],
      ['Anna', '0'],
      ['Bo', '2'],
    ],
    {
      'T.pcfile': JSON.stringify({
        version: 3,
        types: { QTY: { kind: 'number' } },
        checks: { QTY: { test: 'QTY', skipIf: 'NAME="X"' } },
      }),
      'T.pcfile-views': JSON.stringify({
        version: 1,
        views: { A: viewOf('NAME="An"'), B: viewOf('NAME="B"') },
        selections: { 'T.REP': { kind: 'condition', field: 'NAME', test: 'matches', value: 'A' } },
        unknown: { kept: expression('NAME="An"') },
      }),
      ...more,
    },
  );
const filtersOf = (db) => core.savedViews(db).map(({ filters }) => filters[0].text);

function renaming(db) {
  const design = core.currentDesign(db.definition);
  return { ...design, fields: design.fields.with(0, { ...design.fields[0], name: 'WHO' }) };
}

test('they are read as formulas, and no byte changes', async () => {
  const { open, snapshot } = await released();
  const before = snapshot();
  const db = await open();
  expect(db.fields[1].checks).toEqual({ test: 'QTY<>0', skipIf: 'STARTS(NAME,"X")' });
  expect(core.savedViews(db)[0]).toEqual({
    name: 'A',
    filters: [expression('STARTS(NAME,"An")')],
    order: ['(CLASSIC(QTY/0)):desc', 'NAME'],
  });
  expect(core.readViews(db, 'selections').get('T.REP').asStored).toBe(true);
  expect(snapshot()).toEqual(before);
});

test("a save writes today's version, which is not translated again", async () => {
  const { db, open, text } = await released();
  await core.saveView(db, 'C', { filters: [expression('NAME="Ann"')], order: [] });
  expect(JSON.parse(text('T.pcfile-views'))).toMatchObject({
    version: 2,
    unknown: { kept: expression('NAME="An"') },
  });
  expect(filtersOf(await open())).toEqual(['STARTS(NAME,"An")', 'STARTS(NAME,"B")', 'NAME="Ann"']);
});

test('a renamed field is followed into them, and back by undo', async () => {
  const { db } = await released();
  const design = renaming(db);
  await restructure(db, design, { edits: findDependents(db, design).edits });
  expect(filtersOf(db)).toEqual(['STARTS(WHO,"An")', 'STARTS(WHO,"B")']);
  expect(db.fields[1].checks.skipIf).toBe('STARTS(WHO,"X")');
  await core.undo(db);
  expect(filtersOf(db)).toEqual(['STARTS(NAME,"An")', 'STARTS(NAME,"B")']);
  expect([db.fields[1].checks.skipIf, db.takeNotices()]).toEqual(['STARTS(NAME,"X")', []]);
});

test("a release's undo step, whose edits are in Classic, still finds its view", async () => {
  const { db } = await released();
  const [before, after] = ['NAME="An"', 'WHO="An"'].map((text) => JSON.stringify(viewOf(text)));
  await restructure(db, renaming(db), { edits: [{ file: 'A', section: 'views', before, after }] });
  expect(filtersOf(db)[0]).toBe('STARTS(WHO,"An")');
  await core.undo(db);
  expect([filtersOf(db)[0], db.takeNotices()]).toEqual(['STARTS(NAME,"An")', []]);
});

test.each([
  [2, 'NAME (CLASSIC(QTY/0))'],
  [3, 'NAME (QTY/0)'],
])('the keys of a sort in version %i of the undo steps are %s', async (version, keys) => {
  const { db, open } = await released();
  await core.sortDatabase(db, ['NAME:desc']);
  const { disk, folder } = db.store;
  const path = join(folder, 'history.json');
  const list = JSON.parse(Buffer.from(readWhole(disk, path)).toString());
  const undo = [{ ...list.undo[0], sortedBy: 'NAME (QTY/0)' }];
  await replaceFile(disk, path, (sink) => sink(Buffer.from(JSON.stringify({ ...list, version, undo }))));
  expect(core.sortedBy(await open())).toBe(keys);
});

test('a calculated column keeps its heading and its values in an export', async () => {
  const views = { A: { filters: [], order: [], columns: [{ field: '(2/QTY)' }] } };
  const { db } = await released({ 'T.pcfile-views': JSON.stringify({ version: 1, views }) });
  const fields = core.savedViews(db)[0].columns.map(({ field }) => field);
  expect(String(await exported(db, { fields }))).toBe('2/QTY\r\n2\r\n0\r\n1\r\n');
});
