import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as core from '../../src/internal.ts';
import { database, rowsOf, SEEDED, seen } from '../support.ts';

const FIELDS = ['NAME:6', 'N:2'];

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
    expect(folder.names()).toEqual([
      'T.DTA',
      'T.HDR',
      'T.INX',
      ...(past.length > 0 ? ['T.pcfile-ids'] : []),
      ...(past.length + future.length > 0 ? ['T.pcfile-log'] : []),
    ]);
  });
  await fc.assert(property, SEEDED);
});
