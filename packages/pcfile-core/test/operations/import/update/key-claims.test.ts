import { expect, test } from 'vitest';
import { importAsNew, importFile, LIMITS, recordHistory, undo } from '../../../../src/internal.ts';
import { database, desk, rowsOf } from '../../../support.ts';

/** A database made from rows of a key and a name, and a way to update it with others. */
async function keyed(first, columns?) {
  const made = desk();
  const write = (rows) => made.put('in.csv', Buffer.from(['Key,Name', ...rows].join('\n')));
  write(first);
  await importAsNew(made.path('T'), made.path('in.csv'), { columns }, made.options);
  const db = await made.open();
  const run = (rows, { absent, ...options } = {}) => {
    write(rows);
    return importFile(db, made.path('in.csv'), { update: { match: ['Key'], absent }, ...options });
  };
  return { ...made, run, lines: () => rowsOf(db).map((values) => values.map((one) => one.trim()).join()) };
}

test.each([
  ['007', '7'],
  ['7', '007'],
  ['2.1', '2.10'],
  ['2.10', '2.1'],
  ['7', '7.0'],
])('a record %s and a row %s are asked about', async (stored, given) => {
  const other = stored.includes('.') ? '3.2,Bo' : '105,Bo';
  const { run, lines } = await keyed([`${stored},Ann`, other]);
  await expect(run([`${given},Cy`])).rejects.toThrow(
    `Row 2 has Key "${given}", and record 1 has Key "${stored}".`,
  );
  await run([`${given},Cy`], { nearKeys: 'same' });
  expect(lines()).toEqual([`${stored},Cy`, other]);
  await run([`${given},Di`], { nearKeys: 'new' });
  expect(lines()).toEqual([`${stored},Cy`, other, `${given},Di`]);
  expect((await run([`${given},Di`, `${stored},Cy`])).update.unchanged).toBe(2);
});

test('ordinary new keys, and amounts in a field of numbers, are not asked about', async () => {
  const codes = await keyed(['007,Ann', '1.5,Bo', 'A01,Cy']);
  expect((await codes.run(['70,Di', '008,Ed', '1.05,Flo', '15,Gus', 'A1,Hal'])).update.added).toBe(5);
  const amounts = await keyed(['2.5,Ann', '7,Bo'], [{ type: { kind: 'number', decimals: 2 } }]);
  expect((await amounts.run(['2.5,Cy', '07,Di'])).update).toMatchObject({ added: 0, changed: 2 });
});

test('a column that was only guessed to hold numbers is asked about, whatever else it holds', async () => {
  const { run } = await keyed(['2.1,Ann', '2.2,Bo', 'n/a,Cy']);
  await expect(run(['2.10,Di'])).rejects.toThrow('Row 2 has Key "2.10", and record 1 has Key "2.1".');
});

test('a row that nearly matches two records is not given to either', async () => {
  const { run } = await keyed(['007,Ann', '07,Bo']);
  await expect(run(['7,Cy'], { nearKeys: 'same' })).rejects.toThrow('could mean any of records 1 and 2');
});

test.each(['\u00a0Zoë Lee', 'Zoë\u00a0Lee', 'Zoë  Lee', 'Zoë Lee\u200b', 'Zoe\u0308 Lee'])(
  '%j is the key that it looks like',
  async (key) => {
    const { run, lines } = await keyed(['Zoë Lee,Ann', 'Al Roe,Bo']);
    await run([`${key},Cy`, 'Al  Roe,Di']);
    expect(lines()).toEqual(['Zoë Lee,Cy', 'Al Roe,Di']);
  },
);

test('rows with a repeated key go to the rejects file together, and their record stays', async () => {
  const { run, lines, path, get } = await keyed(['a,Ann', 'b,Bo']);
  const report = await run(['a,Cy', 'b,Di', 'a,Ed'], { rejects: path('out.csv'), absent: 'delete' });
  expect(report.rows).toMatchObject({ changed: 1, setAside: 2, unchanged: 0 });
  expect(get('out.csv').toString()).toContain('a,Cy\r\na,Ed');
  expect(lines()).toEqual(['a,Ann', 'b,Di']);
});

test('the record of a row that is set aside by its number is not absent', async () => {
  const { run, lines } = await keyed(['a,Ann', 'b,Bo', 'c,Cy']);
  const report = await run(['a,Cy', 'b,Di', 'a,Ed'], { setAside: [2, 4], absent: 'delete' });
  expect(report.rows).toMatchObject({ changed: 1, setAside: 2 });
  expect(lines()).toEqual(['a,Ann', 'b,Di']);
});

test('a full database takes as many new rows as the update deletes, and no more', async () => {
  const rows = Array.from({ length: LIMITS.records }, (_, i) => [String(i), 'a']);
  const { db, put, path, snapshot } = await database(['NO:5', 'NAME:1'], rows);
  const run = (added) => {
    put('in.csv', ['No,Name', ...added, '2,b', ...rows.slice(3)].join('\n'));
    return importFile(db, path('in.csv'), { update: { match: ['NO'], absent: 'delete' } });
  };
  const stored = () => ({ ...snapshot(), 'in.csv': '' });
  const before = stored();
  await expect(run(['x,n', 'y,n', 'z,n'])).rejects.toThrow('a database holds at most');
  expect(stored()).toEqual(before);
  expect((await run(['x,n', 'y,n'])).update).toMatchObject({ added: 2, changed: 1, deleted: 2 });
  const after = rowsOf(db);
  expect([after.length, after[0], ...after.slice(-2)].join(' ')).toBe('65533 2,b x,n y,n');
  const historyOf = async (slot) => JSON.stringify(await recordHistory(db, db.idOf(slot)));
  expect(await historyOf(0)).toMatch(/"a".*"b"/);
  expect(await historyOf(LIMITS.records - 1)).not.toContain('"a"');
  await undo(db);
  expect([stored()['T.DTA'] === before['T.DTA'], stored()['T.INX'] === before['T.INX']]).toEqual([
    true,
    true,
  ]);
}, 60_000);
