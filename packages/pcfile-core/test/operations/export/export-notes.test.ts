import { expect, test } from 'vitest';
import * as core from '../../../src/internal.ts';
import { LONG, withNotes } from '../../notes-support.ts';
import { exported, rowsOf } from '../../support.ts';

const ROWS = [
  ['Ada', 'Paris', LONG],
  ['Bo', 'Rome', 'a "b~c", é'],
];
const FOREIGN = [['Cy', 'Oslo', 'Said “日本”, and left early.']];

test.each(['csv', 'tsv', 'json', 'xlsx', 'dbf'])(
  'notes go out as %s and come in again whole',
  async (format) => {
    const rows = format === 'dbf' ? ROWS : [...ROWS, ...FOREIGN];
    const { db, path } = await withNotes(rows);
    expect((await core.exportFile(db, path(`out.${format}`), { flip: true })).notices).toEqual([]);
    await core.importFile(db, path(`out.${format}`), { addAnyway: true });
    expect(rowsOf(db)).toEqual([...rows, ...rows]);
    await core.importFile(db, path(`out.${format}`), { replace: true });
    expect([rowsOf(db), (await core.checkDatabase(db)).findings]).toEqual([rows, []]);
  },
);

test.each(['dif', 'prn', 'sdf', 'lines', 'fixed'])(
  '%s has all the text, and refuses a character that it cannot hold',
  async (format) => {
    const { db, path, text } = await withNotes([...ROWS, ['Cy', 'Oslo', 'Moved to Łódź today']]);
    await expect(core.exportFile(db, path('out.x'), { format })).rejects.toThrow(
      'cannot hold "Łódź" in MEMO',
    );
    expect(db.disk.stat(path('out.x'))).toBeUndefined();
    const selection = { kind: 'expression', text: 'NAME!="Cy"' };
    const { notices } = await core.exportFile(db, path('out.x'), { format, selection });
    expect(text('out.x')).toMatch(/fair\.\s+Wants.*a zebra\./s);
    expect(notices.join().includes('cannot hold line breaks')).toBe(format !== 'fixed');
  },
);

test('a DBF is in UTF-8 only while its notes need that', async () => {
  const rows = [['éééééé', 'Oslo', 'Łódź'], ...FOREIGN];
  const { db, path, text } = await withNotes(rows);
  await core.exportFile(db, path('out.dbf'));
  expect(text('out.cpg')).toBe('UTF-8');
  await core.importFile(db, path('out.dbf'), { replace: true });
  expect(rowsOf(db)).toEqual(rows);
  await core.exportFile(db, path('out.dbf'), { fields: ['NAME'] });
  expect(text('out.cpg')).toBe('CP437');
});

test('a fixed-width column is as wide as its longest note', async () => {
  const { db } = await withNotes(ROWS);
  const lines = (await exported(db, { format: 'sdf' })).toString('latin1').split('\r\n');
  expect(lines.map(({ length }) => length)).toEqual([16 + LONG.length, 16 + LONG.length, 0]);
});

test('a note that is too long for a cell of a workbook goes on in the next columns', async () => {
  const note = `${'x'.repeat(32_766)}🙂${'y'.repeat(40_000)}`;
  const { db, path } = await withNotes([['Ada', 'Paris', note]]);
  expect((await core.exportFile(db, path('out.xlsx'))).notices.join()).toContain('go on in the next columns');
  const { names, sample } = await core.importFile(db, path('out.xlsx'), { dryRun: true });
  expect(names).toEqual(['NAME', 'CITY', 'MEMO', 'MEMO (2)', 'MEMO (3)']);
  expect([sample[0].slice(2).join(''), sample[0][2].length]).toEqual([note, 32_766]);
});

test('an import takes the notes of another database, and refuses one over the limit by its row', async () => {
  const { db, path, put } = await withNotes(ROWS);
  await core.importFile(db, path('T.HDR'), { addAnyway: true });
  expect(rowsOf(db)).toEqual([...ROWS, ...ROWS]);
  put('in.csv', `NAME,MEMO\nEd,${'x'.repeat(100_001)}\n`);
  await expect(core.importFile(db, path('in.csv'))).rejects.toThrow(
    'Row 2, MEMO: the note has 100,001 characters',
  );
});
