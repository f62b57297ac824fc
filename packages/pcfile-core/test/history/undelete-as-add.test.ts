import { expect, test, vi } from 'vitest';
import { LogWriter } from '../../src/database/log/writer.ts';
import { restructure } from '../../src/definition/restructure.ts';
import * as core from '../../src/internal.ts';
import { club } from '../linked-support.ts';
import { database, rowsOf, seen } from '../support.ts';

const date = (form, more = {}) => ({ dataType: { kind: 'date', form, ...more } });
const choice = (...labels) => ({
  dataType: { kind: 'choice', choices: labels.map((label, i) => ({ code: String(i + 1), label })) },
});
const [MDY, DMY] = [date('MM/DD/YYYY'), date('DD/MM/YYYY')];

function redefine(db, more) {
  const design = core.currentDesign(db.definition);
  return restructure(db, { ...design, fields: design.fields.with(1, { ...design.fields[1], ...more }) });
}

/** Ann is deleted, and Bob stays. */
async function withDeleted(type, ann, bob) {
  const rows = [
    ['Ann', ann],
    ['Bob', bob],
  ];
  const { db } = await database(['NAME:6', 'V:10'], rows);
  await redefine(db, type);
  const id = db.idOf(0);
  await core.deleteRecord(db, seen(db, 1));
  const back = async (choices) => {
    await core.undeleteById(db, id, undefined, choices);
    return db.values(db.slotOf(id))[1].trim();
  };
  return { db, id, back };
}
const dated = () => withDeleted(MDY, '03/04/2001', '05/06/2002');

test('a deleted date follows every conversion and rename since', async () => {
  const { db, id, back } = await dated();
  await redefine(db, { ...DMY, convert: true, name: 'DAY' });
  expect(core.deletedValues(db, id).values).toEqual(['Ann', '04/03/2001']);
  await redefine(db, { ...date('YYYY-MM-DD'), convert: true });
  expect(await back()).toBe('2001-03-04');
});

test('it keeps its spelling where the others kept theirs', async () => {
  const { db, back } = await dated();
  await redefine(db, { ...DMY, length: 12 });
  expect(await back()).toBe('03/04/2001');
});

test('a conversion counts while the log is off, and not once it is undone', async () => {
  const off = await dated();
  await core.setLog(off.db, false);
  await redefine(off.db, { ...DMY, convert: true });
  expect(await off.back()).toBe('04/03/2001');
  const undone = await dated();
  await redefine(undone.db, { ...DMY, convert: true });
  await core.undo(undone.db);
  await core.packDatabase(undone.db);
  expect(await undone.back()).toBe('03/04/2001');
});

test('a short year keeps its century, and a choice its label', async () => {
  const born = await withDeleted(date('MM/DD/YY', { pivot: 2010 }), '03/04/25', '05/06/02');
  await redefine(born.db, { ...DMY, convert: true });
  const coded = await withDeleted(choice('Red', 'Blue'), '1', '2');
  await redefine(coded.db, { ...choice('Blue', 'Red'), convert: true });
  expect([await born.back(), await coded.back()]).toEqual(['04/03/1925', '2']);
});

test.each([true, false])(
  'a log that does not say what was converted asks, if anything was (%s)',
  async (convert) => {
    const { db, back } = await dated();
    const { add } = LogWriter.prototype;
    const silent = vi.spyOn(LogWriter.prototype, 'add').mockImplementation(function (facts, ...rest) {
      add.call(this, { ...facts, retyped: undefined }, ...rest);
    });
    await redefine(db, convert ? { ...DMY, convert } : { length: 12 });
    silent.mockRestore();
    if (!convert) return expect(await back()).toBe('03/04/2001');
    await expect(back()).rejects.toThrow('V: "03/04/2001" is from before a change of the fields');
    expect(await back({ mended: [['V', '04/03/2001']] })).toBe('04/03/2001');
  },
);

test('an old version is put back in the form of today', async () => {
  const { db } = await dated();
  const id = db.idOf(db.slotAt(1));
  await core.modifyRecord(db, seen(db, 1), ['Bob', '07/08/2003']);
  const [{ position }] = core.recordHistory(db, id);
  await redefine(db, { ...DMY, convert: true });
  expect(core.recordVersion(db, id, position)).toEqual(['Bob', '06/05/2002']);
  expect(core.valueToday(db, 1, '05/06/2002', position)).toBe('06/05/2002');
});

test.each([true, false])('a repeat is refused, and can be mended (packed: %s)', async (packed) => {
  const { db, back } = await withDeleted({ checks: { noRepeats: true } }, 'a', 'b');
  await core.modifyRecord(db, seen(db, 1), ['Bob', 'a']);
  if (packed) await core.packDatabase(db);
  await expect(back()).rejects.toMatchObject({ message: 'V: another record has "a".', place: { field: 1 } });
  expect(rowsOf(db)).toEqual([['Bob', 'a']]);
  expect(await back({ mended: [['V', 'c']] })).toBe('c');
});

async function withoutAnn() {
  const made = await club();
  const [id, before] = [made.db.idOf(0), made.payers().toSorted()];
  await core.deleteRecord(made.db, seen(made.db, 1), 'carry');
  const back = (choices) => core.undeleteById(made.db, id, undefined, choices);
  return { ...made, before, back };
}

test('the records that went with it are offered, and come back in one undo step', async () => {
  const { db, back, before, payers, everything } = await withoutAnn();
  const [deleted, left] = [everything(), payers()];
  await expect(back()).rejects.toMatchObject({
    code: 'has-related',
    message: 'PAID had 2 records deleted with it.',
  });
  expect(everything()).toEqual(deleted);
  await back({ related: 'carry' });
  expect([db.count, payers().toSorted()]).toEqual([3, before]);
  await core.undo(db);
  expect([db.count, payers()]).toEqual([2, left]);
  await back({ related: 'leave' });
  expect([db.count, payers()]).toEqual([3, left]);
});

test('they follow a mended key', async () => {
  const { db, back, payers } = await withoutAnn();
  await back({ related: 'carry', mended: [[db.fields[0].name, '7']] });
  expect(payers().filter((key) => key === '7')).toHaveLength(2);
});

test('those that went with an earlier holder of the key are not offered', async () => {
  const { db, payers } = await withoutAnn();
  const left = payers();
  vi.setSystemTime(Date.now() + 1000);
  const id = db.idOf(await core.addRecord(db, ['1', 'Eve', '5']));
  await core.deleteRecord(db, seen(db, db.placeOf(db.slotOf(id))));
  vi.useRealTimers();
  await core.undeleteById(db, id);
  expect([db.count, payers()]).toEqual([3, left]);
});

test('a growing field grows for it', async () => {
  const { db, back } = await withDeleted({ grows: true }, 'abcdefghij', 'b');
  await redefine(db, { length: 2 });
  expect(await back()).toBe('abcdefghij');
});
