import { describe, expect, test } from 'vitest';
import { cloneDatabase } from '../../../src/definition/clone.ts';
import { deletedRecord } from '../../../src/history/deleted-values.ts';
import * as core from '../../../src/internal.ts';
import { LONG, redesign, rewriteAsDos, withNotes } from '../../notes-support.ts';
import { asAnotherUser, rowsOf, seen } from '../../support.ts';

const ROWS = [
  ['Ada', 'Paris', LONG],
  ['Bo', 'Rome', 'short'],
  ['Cy', 'Oslo', 'a\nb'],
];
const memos = (db) => rowsOf(db).map((row) => row[2]);
const problems = async (db) => (await core.checkDatabase(db)).findings.map(({ problem }) => problem);
const retyped = (db, change, options) =>
  redesign(db, (all) => all.with(2, { ...all[2], ...change }), options);

test('the DTA holds plain starts, and the note file only what is more', async () => {
  const { read, text } = await withNotes(ROWS);
  expect(text('T.DTA').split('\r').slice(0, 3)).toEqual([
    'Ada     Paris   Met at the f',
    'Bo      Rome    short       ',
    'Cy      Oslo    a b         ',
  ]);
  expect([rowsOf(read()), text('T.pcfile-notes').includes('short')]).toEqual([ROWS, false]);
});

test('several notes take any characters up to the limit, and more is refused by name', async () => {
  const row = ['/ é “日本” 🙂\tx', `${'Жж🙂'.repeat(core.NOTE_LIMIT / 4)}`];
  const { db, read, text } = await withNotes([row], ['A:9', 'B:5'], ['A', 'B']);
  expect([rowsOf(read()), text('T.DTA').slice(0, 14)]).toEqual([[row], '  é "??" ?????']);
  await expect(core.addRecord(db, ['', 'x'.repeat(100_001)])).rejects.toThrow(
    'B: the note has 100,001 characters; a note holds 100,000.',
  );
  await expect(core.addRecord(db, ['\ud83d', ''])).rejects.toThrow('A: the note has half of a character');
});

test('a change past the start is saved, undone and seen by others; a note can become short again', async () => {
  const { db, open } = await withNotes(ROWS);
  const other = await open('T', asAnotherUser());
  const stale = seen(other, 1);
  await core.modifyRecord(db, seen(db, 1), ['Ada', 'Paris', `${LONG}\r\nMore.`]);
  await expect(core.modifyRecord(other, stale, ROWS[1])).rejects.toThrow('Someone else has changed');
  expect(memos(other)[0]).toBe(`${LONG}\nMore.`);
  await core.modifyRecord(db, seen(db, 1), ['Ada', 'Paris', 'Met at the f']);
  expect(memos(db)[0]).toBe('Met at the f');
  await core.undo(db);
  await core.undo(db);
  expect(rowsOf(db)).toEqual(ROWS);
});

test('the form, a typed record, a global change and undelete carry whole notes', async () => {
  const { db } = await withNotes(ROWS);
  await core.addTyped(db, [['MEMO', LONG]]);
  expect(core.openForm(db, 0)).toMatchObject({ values: ROWS[0], previous: ['', '', LONG], problems: [] });
  const zebras = { kind: 'expression', text: 'MEMO=~zebra~' };
  const { samples } = await core.applyGlobal(db, zebras, { kind: 'modify', values: [['MEMO', `${LONG}!`]] });
  expect([samples[0].before[2], samples[0].after[2]]).toEqual([LONG, `${LONG}!`]);
  await core.deleteRecord(db, seen(db, 1));
  expect(deletedRecord(db, 0).values).toEqual(['Ada', 'Paris', `${LONG}!`]);
  await core.undeleteById(db, db.idOf(0), 'A');
  expect(memos(db)).toEqual([`${LONG}!`, 'short', 'a\nb', `${LONG}!`]);
});

test('adding a record reads no more of the note file when that is ten times as long', async () => {
  const reads = [];
  for (const count of [3, 30]) {
    const { disk, open } = await withNotes(new Array(count).fill(['Ada', '', 'x'.repeat(90_000)]));
    let own = 0;
    disk.inject = ({ name, path }) => void (name === 'read' && path.endsWith('notes') && own++);
    await core.addTyped(await open(), [['MEMO', LONG]]);
    reads.push(own);
  }
  expect(reads[1]).toBe(reads[0]);
});

test('a record in a reused slot has no note of the old one, and a pack leaves only what is in use', async () => {
  const { db, text } = await withNotes(ROWS);
  await core.modifyRecord(db, seen(db, 3), ['Cy', 'Oslo', 'c\nd']);
  await core.deleteRecord(db, seen(db, 1));
  await core.addRecord(db, ['Ada', 'Paris', 'Met at the f']);
  expect([memos(db)[0], await problems(db)]).toEqual(['Met at the f', []]);
  await core.deleteRecord(db, seen(db, 2));
  await core.packDatabase(db);
  expect([memos(db), text('T.pcfile-notes').length]).toEqual([['Met at the f', 'c\nd'], 8 + 20 + 4 + 3 + 3]);
});

describe("taking back one's own change after another's", () => {
  const anyway = (db, replay = core.undo) => replay(db, undefined, { anyway: true });

  test('restores the earlier note, and refuses if they changed that note', async () => {
    const { db, open } = await withNotes(ROWS);
    const other = await open('T', asAnotherUser());
    await core.modifyRecord(db, seen(db, 1), ['Ada', 'Paris', `${LONG} Mine.`]);
    await core.addRecord(other, ['Di', 'Bern', 'x\ny']);
    await anyway(db);
    expect(memos(db)).toEqual([LONG, 'short', 'a\nb', 'x\ny']);
    await anyway(db, core.redo);
    other.refresh();
    await core.modifyRecord(other, seen(other, 1), ['Ada', 'Paris', `${LONG} Theirs.`]);
    await expect(anyway(db)).rejects.toThrow('someone else has changed or moved that note since');
  });

  test('can be redone after they have saved', async () => {
    const { db, open } = await withNotes(ROWS);
    await core.modifyRecord(db, seen(db, 1), ['Ada', 'Paris', `${LONG} Mine.`]);
    await core.undo(db);
    await core.addRecord(await open('T', asAnotherUser()), ['Di', 'Bern', 'x\ny']);
    await anyway(db, core.redo);
    expect(memos(db)).toEqual([`${LONG} Mine.`, 'short', 'a\nb', 'x\ny']);
  });

  test('brings a deleted record back with its note, though its slot was taken', async () => {
    const filler = Array.from({ length: 30 }, (_, i) => [`N${i}`, '', '']);
    const { db, open } = await withNotes([...ROWS, ...filler]);
    const id = db.idOf(0);
    await core.deleteRecord(db, seen(db, 1));
    await core.addRecord(await open('T', asAnotherUser()), ['Di', 'Bern', '']);
    await anyway(db);
    expect([db.slotOf(id), db.values(33)]).toEqual([33, ROWS[0]]);
  });
});

describe('a new definition', () => {
  test.each([
    ['renamed', { name: 'REMARKS' }, 'Met at the f'],
    ['narrowed', { length: 3 }, 'Met'],
    ['widened and renamed', { length: 25, name: 'REMARKS' }, 'Met at the fair.  Wants t'],
  ])('keeps the notes of a field that is %s', async (_, change, start) => {
    const { db, read, text } = await withNotes(ROWS);
    await retyped(db, change);
    expect([rowsOf(read()), await problems(db)]).toEqual([ROWS, []]);
    expect(text('T.DTA').split('\r')[0].slice(16)).toBe(start);
  });

  test('keeps the notes of two fields that swap names', async () => {
    const { db } = await withNotes([['a\n1', 'b\n2']], ['A:5', 'B:5'], ['A', 'B']);
    await redesign(db, ([a, b]) => [
      { ...a, name: 'B' },
      { ...b, name: 'A' },
    ]);
    expect(rowsOf(db)).toEqual([['a\n1', 'b\n2']]);
  });

  test('loses nothing of a text that becomes a shorter note', async () => {
    const { db } = await withNotes(ROWS);
    await redesign(db, (all) => all.with(1, { ...all[1], length: 2, dataType: { kind: 'note' } }));
    expect(rowsOf(db)).toEqual(ROWS);
  });

  test('shows the loss first where a note becomes text or is dropped, and can be undone', async () => {
    const { db, names } = await withNotes(ROWS);
    const asText = { dataType: { kind: 'text' } };
    await expect(retyped(db, asText)).rejects.toThrow(
      'MEMO: 2 values would be cut, such as "Met at the fair.',
    );
    await expect(redesign(db, (all) => all.slice(0, 2))).rejects.toThrow('MEMO: 3 values would be dropped');
    await retyped(db, asText, { allowLoss: true });
    expect([memos(db), names().includes('T.pcfile-notes')]).toEqual([
      ['Met at the f', 'short', 'a b'],
      false,
    ]);
    await core.undo(db);
    expect(rowsOf(db)).toEqual(ROWS);
  });
});

test('a copy, a clone, a renamed and a deleted database, and the original, have the notes', async () => {
  const { db, open, read, path, names, options } = await withNotes(ROWS);
  await core.copyDatabase(db, path('COPY'));
  await cloneDatabase(db, path('CLONE'), core.currentDesign(db.definition));
  await core.renameDatabase(await open('COPY'), path('MOVED'));
  const clone = await open('CLONE');
  await core.applyGlobal(clone, { kind: 'all' }, { kind: 'modify', values: [['MEMO', 'x\ny']] });
  await core.restoreOriginal(clone);
  const binned = core.Database.read(await core.deleteDatabase(db), { disk: options.state.disk });
  expect([read('MOVED'), clone, binned].map(rowsOf)).toEqual([ROWS, ROWS, ROWS]);
  expect(names().filter((name) => /^(T|COPY)\./.test(name))).toEqual([]);
});

describe('after the DOS program', () => {
  const [BO, CY] = [ROWS[1], ['Cy', 'Oslo', 'a b']];
  const BOTH = `Has moved\n[The note before its start was changed in another program:]\n${LONG}`;

  test('has changed a start, both texts are shown, and outlast other changes', async () => {
    const made = await withNotes(ROWS);
    const { db, text } = made;
    rewriteAsDos(made, [['Ada', 'Paris', 'Has moved'], BO, CY]);
    expect(core.openForm(db, 0).problems).toEqual([expect.stringContaining('the note shows both texts')]);
    await core.modifyRecord(db, seen(db, 1), ['Ann', 'Paris', BOTH]);
    await core.deleteRecord(db, seen(db, 2));
    await core.packDatabase(db);
    expect([memos(db), text('T.DTA').slice(16, 28)]).toEqual([[BOTH, 'a\nb'], 'Has moved   ']);
    await retyped(db, { length: 4 });
    expect(memos(db)[0]).toBe(BOTH);
  });

  test('has removed a record, its note outlasts a pack, is named, and is moved out by a repair', async () => {
    const made = await withNotes(ROWS);
    const { db, text } = made;
    rewriteAsDos(made, [BO, CY]);
    await core.deleteRecord(db, seen(db, 1));
    await core.packDatabase(db);
    expect([memos(db), await problems(db)]).toEqual([
      ['a\nb'],
      [
        expect.stringMatching(
          /^The note "Met at the fair.*" is kept, but its record cannot be found \(field MEMO\)/,
        ),
      ],
    ]);
    await core.repairDatabase(db);
    expect([text('T.LOST.TXT').includes('and a zebra.'), await problems(db)]).toEqual([true, []]);
  });
});

test('without the note file it opens only for repair', async () => {
  const { disk, path, read } = await withNotes(ROWS);
  disk.remove(path('T.pcfile-notes'));
  expect(read).toThrow('T.pcfile-notes is missing');
  expect(memos(read('T', { forRepair: true }))).toEqual(['Met at the f', 'short', 'a b']);
});

test('without the ids it is refused, and a repair returns the notes that only one record can own', async () => {
  const { disk, path, open, text } = await withNotes([...ROWS, ['Di', 'Bern', 'a b\n']]);
  disk.remove(path('T.pcfile-ids'));
  await expect(open()).rejects.toThrow('T.pcfile-ids is missing');
  const db = await open('T', { forRepair: true });
  await core.repairDatabase(db);
  expect([memos(db), await problems(db)]).toEqual([[LONG, 'short', 'a b', 'a b'], []]);
  expect(text('T.LOST.TXT')).toContain('a\r\nb');
});

test('damage to the note file costs only the note that it hits, and later saves are safe', async () => {
  const { open, get, put, text } = await withNotes([...ROWS, ['Di', 'Bern', 'cut\noff']]);
  put('T.pcfile-notes', get('T.pcfile-notes').fill('#', 50, 51).subarray(0, -2));
  const db = await open('T', { forRepair: true });
  await db.transact(() => ({ label: 'accept', patches: [], mends: true }));
  await core.addRecord(db, ['Ed', 'Kiev', 'e\nf']);
  expect([memos(db), await problems(db)]).toEqual([
    ['Met at the f', 'short', 'a\nb', 'cut off', 'e\nf'],
    [expect.stringMatching(/^T.pcfile-notes has \d+ damaged bytes/)],
  ]);
  await core.repairDatabase(db);
  expect([text('T.LOST.TXT').includes('and a zebra.'), memos(db)[4], await problems(db)]).toEqual([
    true,
    'e\nf',
    [],
  ]);
});

test('every change has a patch of version 3, whichever files it touches', async () => {
  const { db } = await withNotes(ROWS);
  await core.sortDatabase(db, ['CITY']);
  const { disk, folder } = db.store;
  const versions = db.undoSteps
    .steps('undo')
    .map(({ id }) => core.readWhole(disk, `${folder}/${id}.patch`)[4]);
  expect(versions).toEqual([3, 3, 3, 3]);
});

test.each([
  [{ kind: 'expression', text: 'MEMO=~ZEBRA~' }, [0]],
  [{ kind: 'expression', text: 'MEMO="Met at the fence"' }, []],
  [{ kind: 'expression', text: 'MEMO=~日本~' }, [3]],
  [{ kind: 'simple', values: ['', '', '~fair.  wants'] }, [0]],
  [{ kind: 'anywhere', text: 'zebra paris' }, [0]],
  [{ kind: 'anywhere', text: 'zebra rome' }, []],
  [{ kind: 'anywhere', text: 'cafe 日本' }, [3]],
  [{ kind: 'duplicates', parts: ['MEMO'] }, []],
])('a search looks through the whole note: %j', async (selection, slots) => {
  const { db } = await withNotes([...ROWS, ['Di', 'Bern', 'Met at the fair café in 日本']]);
  expect([...(await core.selectSlots(db, selection))]).toEqual(slots);
});
