import fc from 'fast-check';
import { expect, test } from 'vitest';
import { restructure } from '../../../src/definition/restructure.ts';
import * as core from '../../../src/internal.ts';
import { asAnotherUser, database, filesFor, rowsOf, SEEDED } from '../../support.ts';
import { recordIn } from '../record-in.ts';

const FIELDS = ['TAG:4', 'VALUE:6'];
const people = (...names) => names.map((name) => [name, 'x']);
const shown = (db, place) => recordIn(db, db.slotAt(place));

test.each([
  [
    'packs',
    (db) => core.packDatabase(db),
    [
      ['Bo', 'mine'],
      ['Cy', 'x'],
    ],
  ],
  [
    'adds',
    (db) => core.addRecord(db, ['Di', 'x']),
    [
      ['Di', 'x'],
      ['Bo', 'mine'],
      ['Cy', 'x'],
    ],
  ],
])('an edit reaches its own record after someone deletes another and %s', async (_, then, rows) => {
  const { db, open } = await database(FIELDS, people('Ada', 'Bo', 'Cy'));
  const bo = shown(db, 2);
  const other = await open('T', asAnotherUser());
  await core.deleteRecord(other, shown(other, 1));
  await then(other);
  await core.modifyRecord(db, bo, ['Bo', 'mine']);
  expect(rowsOf(db)).toEqual(rows);
});

test("an equal record in a deleted one's slot is another record", async () => {
  const { db, open } = await database(FIELDS, people('Bo'));
  const bo = shown(db, 1);
  const other = await open('T', asAnotherUser());
  await core.deleteRecord(other, shown(other, 1));
  await core.addRecord(other, bo.values);
  await expect(core.deleteRecord(db, bo)).rejects.toThrow('Someone else has deleted this record');
});

test('after the DOS program has packed, a record is found by its content, or is in doubt', async () => {
  const { db, put } = await database(FIELDS, people('Ada', 'Bo', 'Cy'));
  const [ada, bo] = [shown(db, 1), shown(db, 2)];
  for (const [name, bytes] of Object.entries(filesFor(FIELDS, people('Bo', 'Cy')))) put(name, bytes);
  db.refresh();
  expect([core.slotNow(db, bo), core.slotNow(db, ada), core.unidentifiedRecordAt(db, ada)]).toEqual([
    0,
    undefined,
    0,
  ]);
});

test('a global change is refused if as many records match, but others', async () => {
  const { db, open } = await database(FIELDS, [
    ['Ada', 'x'],
    ['Bo', 'y'],
  ]);
  const [selection, action] = [{ kind: 'expression', text: 'VALUE="x"' }, { kind: 'delete' }];
  const { selected, previewSum } = await core.previewGlobal(db, selection, action);
  const other = await open('T', asAnotherUser());
  await core.modifyRecord(other, shown(other, 1), ['Ada', 'y']);
  await core.modifyRecord(other, shown(other, 2), ['Bo', 'x']);
  await expect(core.applyGlobal(db, selection, action, { expected: selected, previewSum })).rejects.toThrow(
    'Other records match',
  );
});

test('model: from stale screens, three clients change only the record that was shown', async () => {
  const kinds = [
    'look',
    'edit',
    'edit',
    'edit',
    'delete',
    'add',
    'add',
    'pack',
    'sort',
    'restructure',
    'undo',
  ];
  const step = fc.record({ client: fc.nat(2), kind: fc.constantFrom(...kinds), pick: fc.nat(99) });
  let [reachedMoved, refused] = [0, 0];
  const property = fc.asyncProperty(fc.array(step, { minLength: 25, maxLength: 40 }), async (steps) => {
    const { open, read } = await database(FIELDS, people('a', 'b', 'c', 'd', 'e'));
    const state = () => new Map(rowsOf(read()));
    const look = (db) => db.hold('shared', () => [...db.slots].map((slot) => recordIn(db, slot)));
    const clients = [];
    for (let i = 0; i < 3; i++) {
      const db = await open('T', asAnotherUser());
      clients.push({ db, screen: await look(db), touched: new Set() });
    }
    for (const [turn, { client, kind, pick }] of steps.entries()) {
      const me = clients[client];
      const { db } = me;
      const seen = me.screen[pick % me.screen.length];
      const [before, tag] = [state(), kind === 'add' ? `n${turn}` : seen?.values[0]];
      const expected = new Map(before);
      const widen = () => {
        const design = core.currentDesign(db.definition);
        return restructure(db, {
          ...design,
          fields: design.fields.with(1, { ...design.fields[1], length: 7 + turn }),
        });
      };
      const actions = {
        look: async () => Object.assign(me, { screen: await look(db) }),
        edit: async () =>
          seen && core.modifyRecord(db, seen, [tag, `v${turn}`]).then(() => expected.set(tag, `v${turn}`)),
        delete: async () => seen && core.deleteRecord(db, seen).then(() => expected.delete(tag)),
        add: () => core.addRecord(db, [tag, 'x']).then(() => expected.set(tag, 'x')),
        pack: () => core.packDatabase(db),
        sort: () => core.sortDatabase(db, [pick % 2 ? 'TAG:desc' : 'TAG']),
        restructure: widen,
        undo: () => core.undo(db, undefined, { anyway: true }),
      };
      db.refresh();
      const moved = seen && core.slotNow(db, seen) !== seen.slot;
      const failure = await actions[kind]().then(
        () => undefined,
        (error) => error,
      );
      if (failure && !(failure instanceof core.PcFileError)) throw failure;
      const onSeen = seen && (kind === 'edit' || kind === 'delete');
      if (onSeen && failure) refused++;
      if (onSeen && moved && !failure) reachedMoved++;
      // An edit of a record that is as it was shown is never refused, wherever it has moved.
      if (onSeen && failure) expect(before.get(tag)).not.toBe(seen.values[1]);
      if (!failure && (onSeen || kind === 'add')) me.touched.add(tag);
      const others = (map) => new Map([...map].filter(([own]) => kind !== 'undo' || !me.touched.has(own)));
      expect(others(state())).toEqual(others(expected));
    }
  });
  await fc.assert(property, { ...SEEDED, numRuns: 30 });
  expect([reachedMoved > 5, refused > 5]).toEqual([true, true]);
});
