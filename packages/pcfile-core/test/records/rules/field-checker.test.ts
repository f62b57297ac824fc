import { expect, test } from 'vitest';
import { cloneDatabase } from '../../../src/definition/clone.ts';
import { restructure } from '../../../src/definition/restructure.ts';
import * as core from '../../../src/internal.ts';
import { database, rowsOf, seen } from '../../support.ts';

const FIELDS = ['ID:4', 'BORN:10', 'KIND:5', 'AGE#:5'];
const CHECKS = {
  ID: { required: true, noRepeats: true },
  BORN: { date: 'YYYY-MM-DD' },
  KIND: { choices: ['Adult', 'Child'] },
  'AGE#': { test: 'AGE<120', message: 'Nobody is that old.' },
};
const OLD = [
  ['a', 'spring', 'other', '  500'],
  ['b', '', '', ''],
];
const checked = (checks = CHECKS) =>
  database(FIELDS, OLD, { 'T.pcfile': JSON.stringify({ version: 2, checks }) });
const redesigned = (db, change) => {
  const design = core.currentDesign(db.definition);
  return { ...design, fields: change(design.fields) };
};

test.each([
  [['', '', '', ''], 0, 'ID is required.'],
  [['A', '', '', ''], 0, 'ID: another record has "A".'],
  [['c', '1980-02-30', '', ''], 1, 'BORN: "1980-02-30" is no date in the order YYYY-MM-DD.'],
  [['c', '', 'Baby', ''], 2, 'KIND: "Baby" is not one of Adult, Child.'],
  [['c', '', '', '120'], 3, 'AGE#: Nobody is that old.'],
])('%j stops an add, a modify and a global change at its field', async (values, field, message) => {
  const { db, snapshot } = await checked();
  const before = snapshot();
  const refusal = { message: expect.stringContaining(message), place: { field } };
  const named = db.fields.map(({ name }, i) => [name, values[i]]);
  await expect(core.addRecord(db, values)).rejects.toMatchObject(refusal);
  await expect(core.addTyped(db, named)).rejects.toMatchObject(refusal);
  await expect(core.modifyRecord(db, seen(db, 2), values)).rejects.toMatchObject(refusal);
  await expect(
    core.applyGlobal(db, { kind: 'expression', text: '#=2' }, { kind: 'modify', values: named }),
  ).rejects.toMatchObject(refusal);
  expect(snapshot()).toEqual(before);
});

test('dates and choices are put right, and untouched old values block nothing', async () => {
  const { db } = await checked();
  await core.addRecord(db, ['c', '1980/2/3', 'child', '']);
  await core.modifyRecord(db, seen(db, 1), OLD[0].with(0, 'A'));
  await core.applyGlobal(
    db,
    { kind: 'expression', text: '#<3' },
    { kind: 'modify', values: [['BORN', '19991231']] },
  );
  expect(rowsOf(db)).toEqual([
    ['A', '1999-12-31', 'other', '  500'],
    ['b', '1999-12-31', '', ''],
    ['c', '1980-02-03', 'Child', ''],
  ]);
});

test('repeats are found within one global change, and among numbers however written, but not among deleted records', async () => {
  const { db } = await checked({ 'AGE#': { noRepeats: true } });
  await expect(
    core.applyGlobal(db, core.ALL_RECORDS, { kind: 'modify', values: [['AGE', '7']] }),
  ).rejects.toThrow('Record 2, AGE#: another');
  await expect(core.addTyped(db, [['AGE', '500.0']])).rejects.toThrow('another record');
  await core.addTyped(db, [['AGE', '50']]);
  await core.deleteRecord(db, seen(db, 1));
  await core.addTyped(db, [['AGE', '500']]);
  expect(db.count).toBe(3);
});

test('a lone point is no number', async () => {
  const { db } = await database(FIELDS);
  await expect(core.addTyped(db, [['AGE', '.']])).rejects.toThrow('AGE#: "." is no number.');
});

test('an import keeps what fails a check, and reports it', async () => {
  const { db, put, path } = await checked();
  put('in.csv', 'ID,BORN,AGE\nb,1980.2.3,7\nx,soon,130\nX,,140\n');
  const { notices, badValues } = await core.importFile(db, path('in.csv'), { doubtfulRows: 'keep' });
  expect(notices).toEqual([
    "Gave 1 value the field's own spelling.",
    'ID: kept 2 values that its checks would refuse.',
    'BORN: kept 1 value that its checks would refuse, as its type is date YYYY-MM-DD.',
    'AGE#: kept 2 values that its checks would refuse.',
  ]);
  expect(badValues.map((bad) => bad.message ?? bad)).toEqual([
    'Row 2, ID: another record has "b".',
    expect.stringMatching(/^Row 3, BORN: "soon" is no date/),
    'Row 3, AGE#: Nobody is that old.',
    'Row 4, ID: another record has "X".',
    'Row 4, AGE#: Nobody is that old.',
  ]);
  expect(rowsOf(db).map((row) => row[1])).toEqual(['spring', '', '1980-02-03', 'soon', '']);
});

test('checks live in NAME.pcfile only while there are any', async () => {
  const checks = { ID: CHECKS.ID, 'AGE#': CHECKS['AGE#'] };
  const { db, text, snapshot } = await database(FIELDS, OLD, {
    'T.pcfile': '{"version":4,"codePage":850}\n',
  });
  const before = snapshot();
  await restructure(
    db,
    redesigned(db, (fields) => fields.map((field) => ({ ...field, checks: checks[field.name] }))),
  );
  expect(JSON.parse(text('T.pcfile'))).toEqual({ version: 4, codePage: 850, checks });
  expect(text('T.HDR')).toBe(before['T.HDR']);
  await restructure(
    db,
    redesigned(db, (fields) => fields.map((field) => ({ ...field, checks: {} }))),
  );
  expect(snapshot()).toEqual({ ...before, 'T.pcfile-ids': expect.any(String) });
});

test('checks follow a renamed field and a clone, and hold on to the fields that they use', async () => {
  const { db, path, read } = await checked({ KIND: { test: 'AGE>17' } });
  const rename = (fields) => fields.map((field) => ({ ...field, name: `N${field.name}`, checks: undefined }));
  await restructure(db, redesigned(db, rename));
  await cloneDatabase(db, path('U'), core.currentDesign(db.definition));
  expect(read('U').contents.settings.checks).toEqual({ NKIND: { test: 'CLASSIC(NAGE#>17)' } });
  await expect(
    restructure(
      db,
      redesigned(db, (fields) => fields.slice(0, 3)),
    ),
  ).rejects.toThrow('The test of NKIND uses NAGE#');
});

test.each([
  [{ dataType: { kind: 'date', form: 'YYYY-MM-DD' } }, 'ID needs 10 characters'],
  [{ dataType: { kind: 'choice', choices: [{ code: 'Adult' }] } }, 'ID cannot hold its choice "Adult"'],
  [{ checks: { test: 'NOPE>1' } }, 'The test of ID: There is no field "NOPE"'],
])('a field with %j is refused', async (given, message) => {
  const { db } = await database(FIELDS);
  await expect(
    restructure(
      db,
      redesigned(db, (fields) => fields.with(0, { ...fields[0], ...given })),
    ),
  ).rejects.toThrow(message);
});

test('checks that another program has left without their field are reported, and damaged ones refused', async () => {
  const { db } = await checked({ GONE: { required: true }, ID: { test: 'GONE>1' } });
  expect(core.openForm(db).problems).toEqual([
    expect.stringContaining('checks for GONE'),
    expect.stringContaining('ID is not tested'),
  ]);
  await expect(checked({ ID: { choices: 'a' } })).rejects.toThrow('T.pcfile is damaged');
});
