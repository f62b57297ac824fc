import { expect, test } from 'vitest';
import { restructure } from '../../../src/definition/restructure.ts';
import * as core from '../../../src/internal.ts';
import { database, desk, rowsOf } from '../../support.ts';

function changing(db, index, change) {
  const design = core.currentDesign(db.definition);
  return { ...design, fields: design.fields.with(index, { ...design.fields[index], ...change }) };
}
const planned = (db, design, answers = {}, more = {}) =>
  core.planRedefinition(db, design, { answer: ({ id }) => answers[id], ...more });
const asked = (plan) => plan.questions.map(({ id }) => id);
const dated = (form) => ({ dataType: { kind: 'date', form } });

test('a change that loses nothing asks nothing', async () => {
  const { db } = await database(['NAME:6'], [['Robert']]);
  const plan = await planned(db, changing(db, 0, { length: 9 }));
  expect(plan).toMatchObject({ questions: [], losses: [], definition: { fields: [{ length: 9 }] } });
  await core.applyRedefinition(db, plan);
  expect(db.fields[0].length).toBe(9);
});

test('a value is cut only after a yes, and planning writes nothing', async () => {
  const { db, snapshot } = await database(['NAME:6'], [['Robert']]);
  const [before, design] = [snapshot(), changing(db, 0, { length: 3 })];
  const plan = await planned(db, design);
  expect(asked(plan)).toEqual(['loss']);
  expect(plan.questions[0].findings[0]).toContain('Robert');
  expect(plan.questions[0].safeAnswer).toBeUndefined();
  await expect(core.applyRedefinition(db, plan)).rejects.toThrow('would be cut');
  expect(snapshot()).toEqual(before);
  await core.applyRedefinition(db, await planned(db, design, { loss: true }));
  expect(rowsOf(db)).toEqual([['Rob']]);
});

test.each([
  [true, '04/03/21'],
  [false, '03/04/21'],
])('a new form for dates has no safe answer, and converts on %s', async (answer, stored) => {
  const { db } = await database(['BORN:8'], [['03/04/21']]);
  const typed = await planned(db, changing(db, 0, dated('MM/DD/YY')));
  expect(asked(typed)).toEqual([]);
  await core.applyRedefinition(db, typed);

  const design = changing(db, 0, dated('DD/MM/YY'));
  const open = await planned(db, design);
  expect(asked(open)).toEqual(['convert 0']);
  expect(open.questions[0].safeAnswer).toBeUndefined();
  expect(open.definition).toBeUndefined();
  await core.applyRedefinition(db, await planned(db, design, { 'convert 0': answer }));
  expect(rowsOf(db)).toEqual([[stored]]);
});

test('only the values that still do not fit after converting are listed', async () => {
  const { db } = await database(['BORN:10'], [['12/25/2021'], ['soon']]);
  await restructure(db, changing(db, 0, dated('MM/DD/YYYY')));
  const design = changing(db, 0, dated('DD/MM/YYYY'));
  const listed = async (answer) => (await planned(db, design, { 'convert 0': answer })).questions[0].findings;
  expect((await listed(false)).join()).toContain('12/25/2021');
  expect((await listed(true)).join()).not.toContain('12/25/2021');
  expect((await listed(true)).join()).toContain('soon');
});

test.each([
  [true, '  36.0'],
  [false, '  24.0'],
])('a changed calculation is worked out afresh on %s', async (answer, stored) => {
  const { db } = await database(['QTY#:4', 'TOTAL#:6 (Q*2).1'], [['  12', '  24.0']]);
  const design = changing(db, 1, { rule: '(Q*3).1' });
  expect(asked(await planned(db, design))).toEqual(['recalculate']);
  expect(asked(await planned(db, design, {}, { keepValues: true }))).toEqual([]);
  await core.applyRedefinition(db, await planned(db, design, { recalculate: answer }));
  expect(rowsOf(db)).toEqual([['  12', stored]]);
});

test('a field that a clone leaves out is no loss', async () => {
  const { db } = await database(['NAME:6', 'TOWN:4'], [['Robert', 'Kent']]);
  const current = core.currentDesign(db.definition);
  const design = { ...current, fields: current.fields.slice(0, 1) };
  expect(asked(await planned(db, design))).toContain('loss');
  const selection = core.ALL_RECORDS;
  const plan = await planned(db, design, {}, { selection });
  expect(asked(plan)).toEqual([]);
  const clone = { path: `${db.files.folder}/COPY`, selection };
  expect(await core.applyRedefinition(db, plan, { clone })).toMatchObject({ count: 1 });
  expect(rowsOf(db)).toEqual([['Robert', 'Kent']]);
});

test('an older header is upgraded only where the design needs it, and after a yes', async () => {
  const { open, text } = desk({ 'T.HDR': 'NAME\r\n20,4,10\r\n' });
  const db = await open();
  expect(asked(await planned(db, changing(db, 0, { name: 'WHO' })))).toEqual([]);
  const design = changing(db, 0, { window: 8 });
  expect(asked(await planned(db, design))).toEqual(['upgrade']);
  await expect(planned(db, design, { upgrade: false })).rejects.toThrow('Upgrade it to 3.0 first');
  await core.applyRedefinition(db, await planned(db, design, { upgrade: true }));
  expect(text('T.HDR')).toMatch(/^PCF\+3;/);
});

test.each([
  [true, '[WHO]\r\n'],
  [false, '[NAME]\r\n'],
])('a report follows a renamed field on %s', async (answer, report) => {
  const { db, text } = await database(['NAME:6'], [['Robert']], { 'LIST.REP': '[NAME]\r\n' });
  const design = changing(db, 0, { name: 'WHO' });
  expect(asked(await planned(db, design))).toContain('rename');
  await core.applyRedefinition(db, await planned(db, design, { rename: answer }));
  expect(text('LIST.REP')).toBe(report);
});
