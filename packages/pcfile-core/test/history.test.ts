import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as core from '../src/index.ts';
import { database, filesFor, rowsOf, SEEDED, seen } from './support.ts';

const FIELDS = ['NAME:6', 'N:2'];
const ROWS = [
  ['Ann', '1'],
  ['Bob', '2'],
  ['Cy', '3'],
];

test('model: random add, modify, delete, undo, redo, pack and reopen agree with an array', async () => {
  const name = fc.stringMatching(/^[a-z]{1,6}$/);
  const kind = fc.constantFrom('add', 'add', 'modify', 'delete', 'undo', 'redo', 'pack', 'reopen');
  const steps = fc.array(fc.tuple(kind, name, fc.nat()), { minLength: 20, maxLength: 60 });
  const property = fc.asyncProperty(steps, async (script) => {
    const folder = await database(FIELDS);
    let { db } = folder;
    // A deleted record is a null that keeps its place.
    let model = [];
    const past = [];
    const future = [];
    const change = async (next, run) => {
      await run();
      if (JSON.stringify(next) === JSON.stringify(model)) return;
      past.push(model);
      future.length = 0;
      model = next;
    };
    for (const [step, text, pick] of script) {
      const live = model.flatMap((row, i) => (row ? [i] : []));
      const place = (pick % live.length) + 1;
      const row = [text, 'x'];
      if (step === 'add') {
        const gap = model.indexOf(null);
        await change(gap < 0 ? [...model, row] : model.with(gap, row), () => core.addRecord(db, row));
      } else if (step === 'modify' && place) {
        await change(model.with(live[place - 1], row), () => core.modifyRecord(db, seen(db, place), row));
      } else if (step === 'delete' && place) {
        await change(model.with(live[place - 1], null), () => core.deleteRecord(db, seen(db, place)));
      } else if (step === 'pack') await change(model.filter(Boolean), () => core.packDatabase(db));
      else if (step === 'reopen') {
        db.close();
        db = await folder.open();
      } else if (step === 'undo' || step === 'redo') {
        const [from, to, replay] = step === 'undo' ? [past, future, core.undo] : [future, past, core.redo];
        if (from.length === 0) await expect(replay(db)).rejects.toThrow(`nothing to ${step}`);
        else {
          await replay(db);
          to.push(model);
          model = from.pop();
        }
      }
      expect(rowsOf(db)).toEqual(model.filter(Boolean));
    }
    expect((await core.checkDatabase(folder.read())).findings).toEqual([]);
    expect(folder.names()).toEqual(['T.DTA', 'T.HDR', 'T.INX']);
  });
  await fc.assert(property, SEEDED);
});

describe('undo', () => {
  test('refuses when the contents have changed, but not when the files were only touched', async () => {
    const { db, put, get, text } = await database(FIELDS, ROWS);
    await core.addRecord(db, ['Di', '4']);
    await core.addRecord(db, ['Ed', '5']);
    put('T.DTA', get('T.DTA'));
    expect(await core.undo(db)).toBe('add a record');
    put('T.DTA', text('T.DTA').replace('Bob', 'Rob'));
    await expect(core.undo(db)).rejects.toThrow('changed by another program');
    expect(db.count).toBe(4);
  });

  test('keeps a bounded number of steps, and the original for good', async () => {
    const { db, snapshot } = await database(FIELDS, ROWS);
    const before = snapshot();
    for (let i = 0; i < core.HISTORY_LIMITS.steps + 5; i++) await core.addRecord(db, [String(i), '']);
    expect([...db.store.disk.find(db.store.folder, '*.patch')]).toHaveLength(core.HISTORY_LIMITS.steps);
    await core.restoreOriginal(db);
    expect(snapshot()).toEqual(before);
  });

  test('a failing state folder never stops a save', async () => {
    const { db, options } = await database(FIELDS, ROWS);
    options.state.disk.inject = () => 'disk-full';
    await core.addRecord(db, ['Di', '4']);
    expect([db.count, db.takeNotices().at(-1)]).toEqual([4, expect.stringContaining('cannot be undone')]);
  });

  test('undelete gets the first character from the history, else from the user', async () => {
    const { db } = await database(FIELDS, [...ROWS, ['/ld', '0'], ['//////', '//']]);
    await core.deleteRecord(db, seen(db, 2));
    expect(await core.undeletableSlots(db)).toEqual([1, 3]);
    expect([core.deletedRecord(db, 1).first, core.deletedRecord(db, 3).first]).toEqual(['B', undefined]);
    await expect(core.undeleteRecord(db, 3, '/')).rejects.toThrow('cannot start with /');
    await core.undeleteRecord(db, 3, 'O');
    expect(rowsOf(db).at(-1)).toEqual(['Old', '0']);
  });
});

describe('other writers', () => {
  test('a second window is read-only until the first closes', async () => {
    const { db, open } = await database(FIELDS, ROWS);
    const second = await open();
    await expect(core.addRecord(second, ['Di', '4'])).rejects.toThrow('open in another window');
    db.close();
    await core.addRecord(second, ['Di', '4']);
    expect(second.count).toBe(4);
  });

  test("another program's record is noticed and kept", async () => {
    const { db, put } = await database(FIELDS, ROWS);
    const shown = seen(db, 1);
    const theirs = [['Anna', '1'], ...ROWS.slice(1), ['Dos', '9']];
    for (const [name, bytes] of Object.entries(filesFor(FIELDS, theirs))) put(name, bytes);
    await core.addRecord(db, ['Di', '4']);
    expect([rowsOf(db), db.takeNotices()]).toEqual([
      [...theirs, ['Di', '4']],
      [expect.stringContaining('read again')],
    ]);
    await expect(core.modifyRecord(db, shown, ['Ann', '7'])).rejects.toMatchObject({
      code: 'record-changed',
    });
  });
});

describe('whole databases', () => {
  test('copy, rename and delete take the files that belong, and overwrite nothing', async () => {
    const { db, path, names, open, options } = await database(FIELDS, ROWS, {
      'T.KEY': '"x"',
      'T.TXT': 'other',
    });
    await core.copyDatabase(db, path('U'));
    await expect(core.copyDatabase(db, path('u'))).rejects.toThrow('already exists');
    await expect(core.copyDatabase(db, path('CON'))).rejects.toThrow('cannot name a file');
    await core.renameDatabase(db, path('V'));
    const binned = await core.deleteDatabase(await open('U'));
    expect(names()).toEqual(['T.TXT', 'V.DTA', 'V.HDR', 'V.INX', 'V.KEY']);
    expect(rowsOf(core.Database.read(binned, { disk: options.state.disk }))).toEqual(ROWS);
  });
});
