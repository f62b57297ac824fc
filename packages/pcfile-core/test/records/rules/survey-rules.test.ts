import { expect, test } from 'vitest';
import { restructure } from '../../../src/definition/restructure.ts';
import * as core from '../../../src/internal.ts';
import { database, rowsOf, seen } from '../../support.ts';

/** `rules` gives the checks of some fields, by name. */
async function survey(fields, rules, rows = []) {
  const made = await database(fields, rows);
  const design = core.currentDesign(made.db.definition);
  await restructure(made.db, {
    ...design,
    fields: design.fields.map((field) => ({ ...field, checks: rules[field.name] })),
  });
  const add = (values) => core.addTyped(made.db, Object.entries(values));
  const trimmed = () => rowsOf(made.db).map((row) => row.map((value) => value.trim()));
  return { ...made, add, trimmed };
}

test('a test is judged when any field that it names changes', async () => {
  const { db } = await survey(['AGE#:2', 'YEARS#:2', 'NOTE:2'], { 'YEARS#': { test: 'YEARS<AGE' } }, [
    ['40', '30'],
    ['10', '30'],
  ]);
  await expect(core.modifyRecord(db, seen(db, 1), ['20', '30', ''])).rejects.toThrow(
    'fails the test YEARS<AGE',
  );
  const lower = { kind: 'modify', values: [['AGE', '20']] };
  await expect(core.applyGlobal(db, core.ALL_RECORDS, lower)).rejects.toThrow('Record 1, YEARS#');
  await core.modifyRecord(db, seen(db, 2), ['10', '30', 'ok']);
  expect(db.values(1)).toEqual(['10', '30', 'ok']);
});

test('a default fills only a new record, unless the header asks for it on modifying', async () => {
  const { db } = await database(
    ['TOWN:5 "Leeds"', 'BY:2 "me"*M', 'SAME:3 :DUPE*:'],
    [
      ['Hull', '', ''],
      ['York', '', 'abc'],
    ],
  );
  expect([core.openForm(db).values, core.openForm(db, 0).values]).toEqual([
    ['Leeds', '', 'abc'],
    ['Hull', 'me', ''],
  ]);
});

test('a skipped field stays blank, and is required only on its path', async () => {
  const rules = { 'DAILY#': { skipIf: 'SMOKES!="Y"', required: true }, BRAND: { skipIf: 'DAILY=0' } };
  const { db, add, trimmed } = await survey(['SMOKES:1', 'DAILY#:2', 'BRAND:4 "none"'], rules);
  await add({ SMOKES: 'N' });
  await add({ SMOKES: 'Y', DAILY: '5' });
  await expect(add({ SMOKES: 'Y' })).rejects.toThrow('DAILY# is required');
  await expect(add({ SMOKES: 'N', DAILY: '5' })).rejects.toThrow('DAILY# is skipped when SMOKES!="Y"');
  await expect(core.modifyRecord(db, seen(db, 1), ['Y', '', ''])).rejects.toThrow('DAILY# is required');
  await expect(core.modifyRecord(db, seen(db, 2), ['N', '5', 'none'])).rejects.toThrow('is skipped');
  expect(trimmed()).toEqual([
    ['N', '', ''],
    ['Y', '5', 'none'],
  ]);
  expect((await core.judgeRecord(db, ['N', '5', ''])).skipped).toEqual([1, 2]);
});

test('codes for missing pass a range and a test, and are neither more nor less', async () => {
  const rules = { 'AGE#': { min: '18', max: '90', missing: ['99', 'NA'] }, 'YEARS#': { test: 'YEARS<AGE' } };
  const { db, add, text } = await survey(['AGE#:2', 'YEARS#:2'], rules);
  await expect(add({ AGE: '17' })).rejects.toThrow('AGE#: "17" is not from 18 to 90.');
  for (const AGE of ['99', 'na', '70']) await add({ AGE, YEARS: '5' });
  const found = async (source) => [...(await core.selectSlots(db, { kind: 'expression', text: source }))];
  expect([await found('AGE>65'), await found('AGE=99'), await found('AGE="NA"')]).toEqual([[2], [0], [1]]);
  expect(JSON.parse(text('T.pcfile')).version).toBe(4);
});

test('a warning lets the record in, and is told', async () => {
  const { db, add, trimmed } = await survey(['KG#:3'], { 'KG#': { max: '150', warns: true } });
  await add({ KG: '200' });
  expect([trimmed(), db.takeNotices()]).toEqual([[['200']], ['KG#: "200" is not at most 150.']]);
});

test('on leaving a field, a test waits for the last field that it names', async () => {
  const { db } = await survey(['YEARS#:2', 'AGE#:2'], { 'YEARS#': { test: 'YEARS<AGE' } });
  const due = async (left) =>
    (await core.judgeRecord(db, ['30', '20'], { left })).breaches.map(({ field }) => field);
  expect([await due(0), await due(1)]).toEqual([[], [0]]);
});

test('a value is carried over, and a skip follows a renamed field', async () => {
  const { db, add, trimmed } = await survey(['BY:3', 'NOTE:3'], {
    BY: { carriesOver: true },
    NOTE: { skipIf: 'BY="x"' },
  });
  await add({ BY: 'Ann' });
  await add({ NOTE: 'b' });
  const design = core.currentDesign(db.definition);
  await restructure(db, {
    ...design,
    fields: design.fields.with(0, { ...design.fields[0], name: 'WHO' }),
  });
  expect([trimmed()[1], db.fields[1].checks.skipIf]).toEqual([['Ann', 'b'], 'WHO="x"']);
});

test.each([
  [{ min: '5', max: '1' }, 'ends before it begins'],
  [{ min: 'x' }, '"x" is no number'],
  [{ missing: ['999'] }, 'cannot hold its code'],
  [{ skipIf: 'N>1' }, 'cannot depend on N# itself'],
])('the rule %j is refused', async (checks, message) => {
  await expect(survey(['N#:2'], { 'N#': checks })).rejects.toThrow(message);
});

test('a value that cannot be stored does not make the rest of the form look blank', async () => {
  const { db } = await database(['FEE:6', 'PAID:1', 'PART#:3', 'WHY:3'], []);
  const design = core.currentDesign(db.definition);
  const rules = { PAID: { required: true }, 'PART#': { test: 'PART<FEE' }, WHY: { skipIf: 'PAID="Y"' } };
  const fields = design.fields.map((field) => ({ ...field, checks: rules[field.name] }));
  await restructure(db, {
    ...design,
    fields: fields.with(0, core.withType(fields[0], { kind: 'number', decimals: 2 })),
  });
  for (const fee of ['1000', '1000.00'])
    for (const left of [1, 2])
      expect(await core.judgeRecord(db, [fee, 'Y', '500', ''], { left })).toEqual({
        skipped: [3],
        breaches: [],
      });
  const { breaches } = await core.judgeRecord(db, ['100.00', 'Y', '500', ''], { left: 2 });
  expect(breaches).toMatchObject([{ field: 2, rule: 'test' }]);
});
