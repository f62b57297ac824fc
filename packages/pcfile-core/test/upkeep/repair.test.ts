import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as core from '../../src/internal.ts';
import { desk, filesFor, rowsOf, SEEDED } from '../support.ts';

const FIELDS = ['NAME:8', 'N:3'];
const ROWS = Array.from({ length: 20 }, (_, i) => [`Name ${i}`, String(i)]);
const ORDER = [...ROWS.keys()].reverse();
const SOUND = filesFor(FIELDS, ROWS, ORDER);
const DATA = SOUND['T.DTA'].toString('latin1');
const latin1 = (text) => Buffer.from(text, 'latin1');
const asText = (bytes) => latin1(bytes.toString('latin1').replaceAll('\r', '\r\n'));

async function repaired(files, options = []) {
  const folder = desk({ ...SOUND, ...files });
  const before = folder.snapshot();
  const db = await folder.open('T', { forRepair: true });
  try {
    const { findings } = await core.checkDatabase(db);
    expect(folder.snapshot()).toEqual(before);
    await core.repairDatabase(db, options);
    expect((await core.checkDatabase(folder.read())).findings.filter((finding) => finding.damage)).toEqual(
      [],
    );
    const mended = folder.snapshot();
    if (findings.some((finding) => finding.damage)) {
      for (const replay of [core.undo, core.redo]) await replay(await folder.open('T', { forRepair: true }));
      expect(folder.snapshot()).toEqual(mended);
      // As in a window, which opens the mended files in the ordinary way.
      const window = await folder.open();
      for (const replay of [core.undo, core.redo]) await replay(window);
      expect(folder.snapshot()).toEqual(mended);
    }
    return {
      ...folder,
      found: findings.map((finding) => finding.problem).join('\n'),
      rows: rowsOf(folder.read()),
    };
  } finally {
    db.close();
  }
}

test.each([
  ['a stale key', { 'T.INX': Buffer.from(SOUND['T.INX']).fill('x', 0, 1) }, /stale key for record 20/],
  ['no end record', { 'T.DTA': latin1(DATA.slice(0, -12)) }, /no end record/],
  [
    'a lost carriage return',
    { 'T.DTA': latin1(DATA.replace('3  \r', '3  x')) },
    /no carriage return after record 4/,
  ],
  ['a stray end mark', { 'T.DTA': latin1(DATA.replace('Name 5', '\\ame 5')) }, /15 whole records hidden/],
  [
    'a stray end mark on the last record',
    { 'T.DTA': latin1(DATA.replace('Name 19', '\\ame 19')) },
    /1 whole record hidden/,
  ],
  [
    'two lost carriage returns in a row',
    { 'T.DTA': latin1(DATA.replace('3  \r', '3  x').replace('4  \r', '4  x')) },
    /changed in 2 places/,
  ],
  [
    'CR to CRLF in both files',
    { 'T.DTA': asText(SOUND['T.DTA']), 'T.INX': asText(SOUND['T.INX']) },
    /added a line feed/,
  ],
  ['CR to LF', { 'T.DTA': latin1(DATA.replaceAll('\r', '\n')) }, /into line feeds/],
  ['CRs removed', { 'T.DTA': latin1(DATA.replaceAll('\r', '')) }, /removed the carriage returns/],
])('%s is found, and mended to the very bytes', async (_, files, finding) => {
  const { found, get } = await repaired(files);
  expect(found).toMatch(finding);
  expect([get('T.DTA'), get('T.INX')]).toEqual([SOUND['T.DTA'], SOUND['T.INX']]);
});

test.each([1, 2])('a text copy of only %i records is still recognised', async (count) => {
  const files = filesFor(FIELDS, ROWS.slice(0, count));
  expect((await repaired({ ...files, 'T.DTA': asText(files['T.DTA']) })).get('T.DTA')).toEqual(
    files['T.DTA'],
  );
});

test('a missing or short index is rebuilt, keeping the order that is valid', async () => {
  expect((await repaired({ 'T.INX': undefined })).rows).toEqual(ROWS);
  const { rows } = await repaired({ 'T.INX': SOUND['T.INX'].subarray(0, 14) });
  expect(rows).toEqual([ROWS[19], ROWS[18], ...ROWS.slice(0, 18)]);
});

test('a torn last record blocks adding, and is saved to a side file', async () => {
  const torn = { 'T.DTA': latin1(`${DATA.slice(0, -12)}Half`) };
  const db = await desk({ ...SOUND, ...torn }).open();
  await expect(core.addRecord(db, ['x', ''])).rejects.toThrow('torn record');
  db.close();
  const { rows, text } = await repaired(torn);
  expect([rows.length, text('T.LOST.TXT')]).toEqual([20, expect.stringContaining('Half')]);
});

test('bytes lost in the middle cost one record, which goes to the side file', async () => {
  const { rows, text } = await repaired({ 'T.DTA': latin1(DATA.replace('Name 7  ', 'Nam7')) });
  expect(rows).toEqual(ROWS.filter((_, i) => i !== 7).reverse());
  expect(text('T.LOST.TXT')).toContain('Nam7');
});

test('leftovers behind the end mark outlive an add, and come back only when asked for', async () => {
  const files = { 'T.DTA': latin1(`${DATA}Old     9  \r`) };
  expect((await repaired(files)).rows).toHaveLength(20);
  const folder = desk({ ...SOUND, ...files });
  const db = await folder.open();
  await core.addRecord(db, ['New', '']);
  await core.repairDatabase(db, ['hidden']);
  db.close();
  expect(rowsOf(db).slice(20)).toEqual([
    ['New', ''],
    ['Old', '9'],
  ]);
});

test('while the index lists hidden records, nothing but a repair may rewrite it', async () => {
  const db = await desk({ ...SOUND, 'T.DTA': latin1(DATA.replace('Name 5', '\\ame 5')) }).open();
  await expect(core.sortDatabase(db, ['NAME'])).rejects.toThrow('Run a check and repair first');
  db.close();
});

test('a backslash that a shift brings to the start of a slot is not taken for the end', async () => {
  const paths = ROWS.map(([, n]) => [`C:\\F${n}`, n]);
  const files = filesFor(FIELDS, paths);
  const damaged = { ...files, 'T.DTA': latin1(files['T.DTA'].toString('latin1').replace('F3   ', 'F3 ')) };
  expect(() => desk(damaged).read()).toThrow('record 4 is not');
  expect((await repaired(damaged)).rows).toEqual(paths.toSpliced(3, 1));
});

test('control bytes are blanked only when asked for', async () => {
  const files = { 'T.DTA': latin1(DATA.replace('Name 19', 'Name\x0719')) };
  expect((await repaired(files)).rows[0][0]).toBe('Name\x0719');
  const { rows, text } = await repaired(files, ['controls']);
  expect([rows[0][0], text('T.LOST.TXT')]).toEqual(['Name 19', expect.stringContaining('Name\x0719')]);
});

test('data for another header is not guessed at', async () => {
  await expect(repaired({ 'T.HDR': 'A\r\n30\r\n' })).rejects.toThrow('No repair is safe');
});

test('property: random damage never crashes open, check or repair, and a repair leaves none', async () => {
  const byte = fc.oneof(fc.constantFrom(0, 10, 13, 26, 47, 92), fc.nat(255));
  const edit = fc.tuple(
    fc.constantFrom('T.HDR', 'T.DTA', 'T.DTA', 'T.DTA', 'T.INX'),
    fc.nat(),
    fc.nat(30),
    fc.array(byte, { maxLength: 4 }),
    fc.boolean(),
  );
  let mended = 0;
  const property = fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 4 }), async (edits) => {
    const files = { ...SOUND };
    for (const [name, position, removed, added, inPlace] of edits) {
      const bytes = [...files[name]];
      bytes.splice(position % (bytes.length + 1), inPlace ? added.length : removed, ...added);
      files[name] = Buffer.from(bytes);
    }
    try {
      await repaired(files, ['hidden', 'controls']);
      mended++;
    } catch (error) {
      if (!(error instanceof core.PcFileError)) throw error;
      expect(error.message).toMatch(/T\.HDR/);
    }
  });
  await fc.assert(property, { ...SEEDED, numRuns: 1_500 });
  expect(mended).toBeGreaterThan(500);
});

test('while the repair of shifted records is undone, nothing else is saved', async () => {
  const folder = await repaired({ 'T.DTA': asText(SOUND['T.DTA']) });
  const window = await folder.open();
  await core.undo(window);
  const damaged = folder.snapshot();
  await expect(core.sortDatabase(window, ['NAME'])).rejects.toThrow('Redo the repair first');
  expect([window.takeNotices().join(), folder.snapshot()]).toEqual([
    expect.stringContaining('Redo mends it'),
    damaged,
  ]);
});
