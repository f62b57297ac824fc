import fc from 'fast-check';
import { expect, test } from 'vitest';
import { numberText } from '../../../src/formats/xlsx/numbers.ts';
import * as core from '../../../src/internal.ts';
import { entryReader } from '../../../src/language/entered-value.ts';
import { exported, rowsOf, SEEDED } from '../../support.ts';
import { created } from '../support.ts';

const file = (heading, values) => `Name,${heading}\n${values.map((value) => `x,"${value}"\n`).join('')}`;
const column = (db, i = 1) => rowsOf(db).map((row) => row[i].trim());

test.each([
  ['Amount', '($4.50)|$12.00|($1,250.00)', 'number, 2 decimals, in $', '-4.50|12.00|-1250.00'],
  ['Betrag', '450,00-|12,50|1.200,00-', 'number, 2 decimals', '-450.00|12.50|-1200.00'],
  ['Cost', '£6,755|£420', 'number, in £', '6755|420'],
  ['Weight', '9.5|n/a|1.5E3|#DIV/0!|１２', 'number', '9.5|n/a|1500|#DIV/0!|12'],
  ['Phone bill', '12|30', 'number', '12|30'],
  ['Phone', '12.50|3.25', 'number, 2 decimals', '12.50|3.25'],
  ['Home phone', '5551234|5559876', 'text', '5551234|5559876'],
  ['Cost', '$5|€6', 'text', '$5|€6'],
  [
    'Joined',
    'March 4, 2021|Sat, 25 Dec 1999|2005-04-01',
    'date YYYY-MM-DD',
    '2021-03-04|1999-12-25|2005-04-01',
  ],
  ['Day', '1900-02-28|1900-02-29|1900-03-01', 'date YYYY-MM-DD', '1900-02-28|1900-02-29|1900-03-01'],
  ['At', '1:05 PM|12:10 am', 'time HH:MM', '13:05|00:10'],
  [
    'At',
    '3/14/2021 1:05 PM|3/14/2021 9:30 AM',
    'date and time YYYY-MM-DD HH:MM',
    '2021-03-14 13:05|2021-03-14 09:30',
  ],
  ['Paid', 'yes|no|YES', 'yes or no yes/no', 'yes|no|YES'],
  ['Paid', '1|0', 'number', '1|0'],
])('%s of %s is %s', async (heading, values, title, stored) => {
  const { db, report } = await created(file(heading, values.split('|')));
  expect([report.fields[1].title, column(db).join('|')]).toEqual([title, stored]);
});

test('every odd cell is listed, and the type is stated so that it is marked', async () => {
  const { db, report } = await created(file('Weight', ['1', 'n/a', '2', '#N/A']));
  expect([db.fields[1].dataType, report.badValues]).toEqual([
    { kind: 'number' },
    ['Row 3, Weight: "n/a" is no number.', 'Row 5, Weight: "#N/A" is no number.'],
  ]);
});

test("Excel's day 60 is kept as it is shown", () => {
  expect(['59', '60', '61'].map((day) => numberText(day, 'yyyy-mm-dd', 'excel'))).toEqual([
    '1900-02-28',
    '1900-02-29',
    '1900-03-01',
  ]);
});

test('each column in doubt is asked about with its own values', async () => {
  const content = 'Name;Born;Paid;Sum\nx;03/04/2021;05/06/2021;1.250\n';
  await expect(created(content)).rejects.toThrow(
    /3 problems[\s\S]*3 April 2021.*4 March 2021[\s\S]*"1.250" is 1.250.*"1.250" is 1250/,
  );
  const { db } = await created(content, { answers: { Born: 'dmy', 3: 'mdy' }, decimal: ',' });
  expect([db.fields[1].dataType.form, db.fields[2].dataType.form, column(db, 3)]).toEqual([
    'DD/MM/YYYY',
    'MM/DD/YYYY',
    ['1250'],
  ]);
});

test('two long columns are notes, whole', async () => {
  const [history, plans] = [`Joined.\n${'Kept books. '.repeat(40)}End`, 'p'.repeat(2_000)];
  const { db } = await created(`Name,History,Plans\nAda,"${history}",${plans}\n`);
  expect(String(await exported(db))).toContain(`"${history}",${plans}`);
});

test('a date in a file needs its year, and a bad row can be set aside', async () => {
  const { open, put, path, get } = await created(file('Day', ['25/12/2020']));
  const db = await open();
  put('more.csv', file('Day', ['3/4', '3/4/21', 'soon']));
  await core.importFile(db, path('more.csv'), { rejects: path('bad.csv') });
  expect([column(db), String(get('bad.csv'))]).toEqual([
    ['25/12/2020', '03/04/2021'],
    '\ufeffName,Day\r\nx,3/4\r\nx,soon\r\n',
  ]);
});

const [n, day, hour] = [fc.nat(999), fc.integer({ min: 1, max: 28 }), fc.integer({ min: 1, max: 12 })];
const spelt = (...ways) =>
  fc.tuple(fc.constantFrom(...ways), n, day, hour).map(([way, ...parts]) => way(...parts));
test.each([
  [{ kind: 'text' }, spelt((a, d) => `00${a} é${d}`)],
  [
    { kind: 'number', decimals: 2 },
    spelt(
      (a) => `${a}`,
      (a, d) => `($${a}.${d})`,
      (a, d) => `${a},${d}-`,
      (a) => `${a}e2`,
    ),
  ],
  [
    { kind: 'date', form: 'DD.MM.YYYY' },
    spelt(
      (_, d, m) => `${d}/${m}/99`,
      (_, d) => `March ${d}, 2021`,
      (_, d, m) => `2020-${m}-${d}`,
    ),
  ],
  [
    { kind: 'time', form: 'HH:MM' },
    spelt(
      (_, __, h) => `${h}:05 pm`,
      (_, __, h) => `${h}h30`,
    ),
  ],
  [
    { kind: 'datetime', form: 'MM/DD/YYYY HH:MM' },
    spelt(
      (_, d, h) => `${h}/${d}/2021 ${h}:15 AM`,
      (_, d) => `${d} May 2020`,
    ),
  ],
  [{ kind: 'yesno', form: 'Y/N' }, fc.constantFrom('yes', 'FALSE', 'n', '1')],
  [
    { kind: 'choice', choices: [{ code: 'A', label: 'Adult' }, { code: 'C' }] },
    fc.constantFrom('adult', 'a', 'c'),
  ],
  [{ kind: 'note' }, spelt((a, d) => `line ${a}\nand ${'more '.repeat(d)}end`)],
])('property: the form, add and an import store the same bytes for %j', async (type, values) => {
  const { open, put, path } = await created('Name,Value\nx,\n', {
    columns: [null, { type, name: 'V', length: 20 }],
  });
  const db = await open();
  const field = db.fields[1];
  const read = entryReader(field, '', db.page, { pivot: core.defaultPivot(new Date()), now: new Date() });
  const property = fc.asyncProperty(values, async (value) => {
    await core.addRecord(db, ['x', read(value).text]);
    await core.addTyped(db, [
      ['Name', 'x'],
      [field.name, value],
    ]);
    put('one.csv', Buffer.from(file('Value', [value])));
    await core.importFile(db, path('one.csv'), { addAnyway: true });
    const [form, ...others] = [...db.slots.slice(-3)].map((slot) => [...db.readSlot(slot)]);
    expect(others).toEqual([form, form]);
  });
  await fc.assert(property, { ...SEEDED, numRuns: 12 });
});
