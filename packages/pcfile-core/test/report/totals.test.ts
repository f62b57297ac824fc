import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as core from '../../src/internal.ts';
import { columnTotal } from '../../src/records/query/columns.ts';
import { TYPE_KINDS } from '../../src/types/kinds.ts';
import { database, printed } from '../support.ts';
import { typedDatabase } from '../typed-support.ts';

const report = (text) => ({ name: 'R', kind: 'report', text });
const rowReport = async (db) => report(core.rowReport(db.fields, await core.columnDecimals(db), 'T'));
const textOf = async (db, format, options) => (await printed(db, { format, options })).toString();

test('for every type, the list, a report and a graph give the same total', async () => {
  const amount = fc.integer({ min: -99_999, max: 99_999 }).map((cents) => String(cents / 100));
  const odd = fc.constantFrom(
    '',
    'n/a',
    '5 or so',
    '$1,200.50',
    '(4.50)',
    '3-',
    '2024-03-12',
    '09:05',
    'Y',
    '007',
  );
  const rows = fc.array(fc.oneof(amount, odd), { minLength: 1, maxLength: 12 });
  for (const kind of [undefined, ...TYPE_KINDS])
    await fc.assert(
      fc.asyncProperty(rows, fc.constantFrom('V', 'V#'), async (values, name) => {
        const types = kind ? { [name]: { kind, choices: [{ code: 'Y' }] } } : {};
        const { db } = await typedDatabase(
          [`${name}:16`],
          types,
          values.map((value) => [value]),
        );
        const { measure, shown, text: amount } = await columnTotal(db, db.fields[0], db.slots);
        const text = await textOf(db, report(`:DETAIL\n[${name}]:zzzzz#.##:\`a\n/1\n:TOTAL\n"="\n[\`a]\n/1`));
        const { series } = await core.graphData(db, { sums: [name] });
        const printed = text.split('=')[1].trim();
        // A percentage or a length of time is printed as its values are, and graphed in its unit.
        if (measure) expect(printed).toBe(shown);
        else expect(Number(printed)).toBe(Number(shown));
        expect(series[0].values[0]).toBe(Number(amount) / (measure?.perUnit ?? 1));
      }),
      { seed: 22, numRuns: 12 },
    );
});

test('what is no number is shown, left out of a total, and counted', async () => {
  const { db } = await typedDatabase(['DUES:8'], { DUES: { kind: 'number' } }, [['10'], ['25'], ['5 or so']]);
  const notice = 'DUES: 1 value is no number, and left out of the total.';
  const format = await rowReport(db);
  expect(await textOf(db, format)).toMatch(/5 or so\s+-+\s+35\s/);
  expect((await core.printTextTo(db, { format }, () => {})).warnings).toEqual([notice]);
  expect((await core.graphData(db, { sums: ['DUES'] })).series[0].values).toEqual([35]);
  expect(db.takeNotices()).toEqual([notice]);
});

test('a total is exact beyond 15 digits', async () => {
  const { db } = await typedDatabase(['V:22'], { V: { kind: 'number' } }, [
    ['12345678901234567.01'],
    ['0.01'],
  ]);
  expect(await textOf(db, await rowReport(db))).toContain('12345678901234567.02');
});

test('a column gets a total by its type and values, never by its name', async () => {
  const { db } = await database(
    ['DUES_YEAR#:4', 'A#:5', 'B#:8'],
    [
      ['10', '00501', '555-1234'],
      ['25', '10001', '7'],
    ],
  );
  const fields = db.fields.map((field) => ({ ...field, heading: 'Dues this year' }));
  const text = await textOf(db, report(core.rowReport(fields, await core.columnDecimals(db), 'T')));
  expect(text).toMatch(/00501 +555-1234.*-\s+35\s+Total/s);
});

test('subtotals and graph groups go by value, and a graph can take dates by month or year', async () => {
  const types = {
    D: { kind: 'date', form: 'DD.MM.YYYY' },
    K: { kind: 'choice', choices: [{ code: 'A', label: 'Adult' }] },
  };
  const rows = [
    ['01.02.2024', 'A'],
    ['1.2.2024', 'A'],
    ['soon', '0'],
    ['31.12.1999', 'a'],
    ['15.02.2024'],
    ['', 'A'],
  ];
  const { db } = await typedDatabase(['D:10', 'K:1'], types, rows);
  const groups = async (request) => {
    const { labels, series } = await core.graphData(db, request);
    return labels.map((label, i) => `${label}=${series[0].values[i]}`).join(' ');
  };
  const busy = async (request) => (await groups(request)).replace(/ \S+=0/g, '');
  expect(await busy({ by: 'D' })).toBe('31.12.1999=1 01.02.2024=2 15.02.2024=1');
  expect(await busy({ by: 'D', per: 'month' })).toBe('1999-12=1 2024-02=3');
  expect(await groups({ by: 'D', per: 'year' })).toMatch(/^1999=1( 20\d\d=0){24} 2024=3$/);
  expect(await groups({ by: 'K' })).toBe('(blank)=1 Adult=4 0=1');
  await expect(groups({ by: 'K', per: 'year' })).rejects.toThrow('K is no date field');
  expect(
    (await textOf(db, report(':SUBTOTAL\n[SUBCOUNT*]\n/1'), { subtotal: 'D' })).match(/\d/g).join(''),
  ).toBe('21111');
});

test('labels are on a sheet of the paper that is given', async () => {
  const { db } = await database(['A:1'], []);
  const sheets = [{}, { paper: 'a4' }, { paper: 'a4', sheet: '5160' }].map(
    (given) => core.reportOptions(db, given).sheet,
  );
  expect(sheets).toEqual(['5160', 'L7160', '5160']);
});

test('a code for no answer is in no total', async () => {
  const { put, path, disk } = await database(['V#:4'], [['10'], ['-99']]);
  put('T.pcfile', JSON.stringify({ version: 3, checks: { 'V#': { missing: ['-99'] } } }));
  const db = core.Database.read(path('T'), { disk });
  expect((await columnTotal(db, db.fields[0], db.slots)).shown).toBe('10');
  expect((await core.graphData(db, { sums: ['V'] })).series[0].values).toEqual([10]);
  expect(await textOf(db, await rowReport(db))).toMatch(/-\s+10\s+Total/);
});
