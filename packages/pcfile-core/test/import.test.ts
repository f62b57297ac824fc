import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import * as core from '../src/index.ts';
import { created, database, imported, rowsOf } from './support.ts';

const FIELDS = ['NAME:16', 'ZIP:6', 'SALES#:9'];
const ROWS = [
  ['Jörg Müller', '00501', '1234.50'],
  ['Café, 12" "x"', 'MAR-12', '-3'],
  ['señor', '1E5', ''],
];
const table = (d = ',', end = '\r\n') =>
  [
    `Name${d}zip${d}Sales`,
    `Jörg Müller${d}00501${d}1234.50`,
    `"Café, 12"" ""x"""${d}MAR-12${d}-3`,
    `señor${d}1E5${d}`,
    '',
  ].join(end);

describe('the same table gives the same database', () => {
  test.each([
    ['UTF-8', table()],
    ['UTF-8 with a BOM', `\ufeff${table()}`],
    ['decomposed accents', table().normalize('NFD')],
    ['UTF-16 with a BOM', iconv.encode(table('\t'), 'utf-16le', { addBOM: true })],
    ['UTF-16 big-endian without one', iconv.encode(table(), 'utf-16be')],
    ['Windows-1252', iconv.encode(table(), 'cp1252')],
    ['code page 437', iconv.encode(table(), 'cp437')],
    ['semicolons', table(';')],
    ['bars', table('|')],
    ['a blank after each comma', table(', ')],
    ['an exponent', table().replace('-3', '-3.000e+00')],
    ['a sep= line', `sep=^\r\n${table('^')}`],
    ['LF', table(',', '\n')],
    ['CR', table(',', '\r')],
    ['mixed line ends', table().replace('\r\n', '\n')],
    ['no last line end', table().trimEnd()],
    ['Ctrl+Z', `${table()}\x1a\x1a\0\0`],
    ['blank rows', `\r\n${table().replace('\r\n', '\r\n,,\r\n\r\n')},,\r\n`],
    ['title rows', `Sales report\r\nMarch,,\r\n\r\n${table()}`],
    ['no names', table().replace(/.*\r\n/, '')],
    ['a trailing delimiter', table(',', ',\r\n')],
    ['bare inch marks', table(';').replace('"Café, 12"" ""x"""', 'Café, 12" "x"')],
    [
      'columns in another order',
      'SALES#, Zip ,N a m e\n1234.50,00501,Jörg Müller\n-3,MAR-12,"Café, 12"" ""x"""\n,1E5,señor\n',
    ],
    ['written numbers', table(';').replace('1234.50', '1.234,50 €').replace('-3', '(3)')],
    ['dollars', table().replace('1234.50', '"$1,234.50"')],
  ])('%s', async (_, content) => {
    expect((await imported(FIELDS, content)).rows).toEqual(ROWS);
  });

  test('rows that straddle the pieces in which a file is read', async () => {
    const rows = Array.from({ length: 9_000 }, (_, i) => [`é"${i},`, 'ñ', String(i)]);
    const lines = rows.map(([name, zip, sales]) => `"${name.replace('"', '""')}",${zip},"${sales}"`);
    expect((await imported(FIELDS, ['NAME,ZIP,SALES', ...lines].join('\r\n'))).rows).toEqual(rows);
  });

  test.each([
    [866, 'Привет, это база данных'],
    [852, 'Příliš žluťoučký kůň úpěl'],
    [1252, 'It’s 5 € — naïve'],
  ])('code page %i is recognised', async (page, text) => {
    const { db } = await created(iconv.encode(`A;B\n${text};x\n`, `cp${page}`));
    expect(db.values(0)[0]).toBe(db.page.adapt(text).text);
  });
});

describe('nothing is cut or dropped in silence', () => {
  test.each([
    ['NAME,ZIP\nAnn,1234567\n', /Row 2, ZIP: "1234567" has 7 characters; the field holds 6/],
    ['NAME\nŁukasz\n', /Row 2, NAME: code page 437 has no "Ł".*852/],
    ['NAME\nok\n/x\n', /Row 3, NAME: the first field cannot start with \//],
    ['NAME,EXTRA\nAnn,x\n', /Column 2, "EXTRA", matches no field/],
    ['NAME,ZIP\nAnn,1\nBob,2,3\n', /Row 3: it has 3 cells where the table has 2/],
    ['NAME,ZIP\nAnn,1\nBob\n', /Row 3: it has 1 cell/],
    ['NAME,ZIP\nAnn,1\n"Bob,2\nCy,3\n', /row 3: a cell opens with a quote/],
    ['NAME,ZIP\n"Big Al,1\n"Cy",3\n', /row 2: a cell opens with a quote/],
    ['Ann,1\nName,Zip\nCy,3\n', /Row 1: "Ann, 1" looks like a record, but stands above the names/],
    ['NAME;SALES\nAnn;1,234\n', /Row 2, SALES#: "1,234" could have a decimal point or a decimal comma/],
    [
      Buffer.concat([Buffer.from('NAME\nZoë\n'), Buffer.from('Zo\xeb\n', 'latin1')]),
      /line 3 is not valid UTF-8/,
    ],
    ['', /is empty/],
    ['%PDF-1.4', /it is a PDF/],
  ])('problem %# stops the import', async (content, message) => {
    const { db, put, path, snapshot } = await database(FIELDS, [['Old']]);
    put('in.csv', Buffer.from(content));
    const before = snapshot();
    await expect(core.importFile(db, path('in.csv'), { replace: true })).rejects.toThrow(message);
    expect(snapshot()).toEqual(before);
  });

  test('the record limit', async () => {
    await expect(imported(['A:1'], `A\n${'x\n'.repeat(65_534)}`)).rejects.toThrow(
      'Row 65535: a database holds at most',
    );
  });

  test('the rest of a column settles a doubtful number, else the user does', async () => {
    const sales = async (content, options) =>
      (await imported(FIELDS, content, options)).rows.map((row) => row[2]);
    expect(await sales('NAME;SALES\na;1.234\nb;2,5\n')).toEqual(['1234', '2.5']);
    expect(await sales('NAME;SALES\na;1,234\nb;2.5\n')).toEqual(['1234', '2.5']);
    expect(await sales('NAME;SALES\na;1,234\n', { decimal: ',' })).toEqual(['1.234']);
  });

  test('cutting is counted, and never takes digits from a number', async () => {
    const { rows, report } = await imported(FIELDS, 'ZIP,SALES\n1234567,1234567.891\n', { truncate: true });
    expect([rows, report.notes]).toEqual([[['', '123456', '1234567.9']], ['Cut 2 values to fit.']]);
    await expect(imported(FIELDS, 'SALES\n1234567890\n', { truncate: true })).rejects.toThrow('never cut');
  });

  test('skipped rows go to a rejects file that can be imported again', async () => {
    const { db, put, path, get } = await database(FIELDS);
    put('in.csv', 'NAME,ZIP\nAnn,1\n=Bob,1234567\n');
    await core.importFile(db, path('in.csv'), { rejects: path('bad.csv') });
    expect([db.count, get('bad.csv').toString()]).toEqual([1, "\ufeffNAME,ZIP\r\n'=Bob,1234567\r\n"]);
  });

  test('line breaks, plain forms and mask breaches are counted', async () => {
    const { rows, report } = await imported(['A:9', 'B:3 :09:'], 'A,B\n"a\r\nb’\nc",x\n');
    expect(rows).toEqual([["a b' c", 'x']]);
    expect(report.notes.join('\n')).toMatch(/2 line breaks.*\n.*1 typographic character.*\nB: kept 1 value/);
  });
});

test('rules run only for fields that the file does not supply', async () => {
  const fields = ['A#:4 (A*2)', 'B#:4 (A+1)', 'ID:3 :UNIQUE*:', 'C:2 "ok"'];
  const { rows, db } = await imported(fields, 'A\n5\n7\n');
  expect([rows, db.definition.nextUnique]).toEqual([
    [
      ['5', '6', '1', 'ok'],
      ['7', '8', '2', 'ok'],
    ],
    3,
  ]);
});

test('an import is one undo step, and a cancelled one changes nothing', async () => {
  const { db, put, path, snapshot } = await database(FIELDS, [['Old'], ['/x']]);
  put('in.csv', Buffer.from(table()));
  const before = snapshot();
  const job = new core.Job();
  job.cancel();
  await expect(core.importFile(db, path('in.csv'), { job })).rejects.toMatchObject({ code: 'cancelled' });
  await core.importFile(db, path('in.csv'));
  expect(rowsOf(db).map(([name]) => name)).toEqual(['Old', ...ROWS.map(([name]) => name)]);
  await core.undo(db);
  expect(snapshot()).toEqual(before);
});

test('a new database gets names, lengths, numeric fields, a code page and a frame', async () => {
  const long = 'x'.repeat(300);
  const { db } = await created(
    `Customer name (full),Notes,2nd,Zip,Amount,Amount\nŁukasz,${long},007,98101,1.50,2\nAnn,,12,10001,-20,3\n`,
  );
  const shapes = db.fields.map(({ name, length }) => `${name}:${length}`);
  expect(shapes).toEqual(['Customer_nam:6', '_2nd:3', 'Zip:5', 'Amount#:4', 'Amount2#:1', 'Notes:300']);
  expect([db.page.number, db.definition.picture[0][0]]).toEqual([852, '╔']);
  expect(db.values(0)).toEqual(['Łukasz', '007', '98101', '1.50', '2', long]);
});

test('a cell may begin with a quotation, and a quoted one may hold an inch mark', async () => {
  expect((await imported(['A:12', 'B:4'], 'A,B\n"Big" nail,3"\n"x,""y"" z",1\n"Al" B,"c"')).rows).toEqual([
    ['"Big" nail', '3"'],
    ['x,"y" z', '1'],
    ['"Al" B', 'c'],
  ]);
  expect((await imported(['A:12', 'B:4'], 'A,B\n"12" pipe, x",1\n')).rows).toEqual([['12" pipe, x', '1']]);
});

test.each([
  [',Total\nAnn,one\nBob,two\n', ['FIELD1', 'Total']],
  ['Report,2024\nName,City,Town\nA,B,C\nD,E,F\n', ['Name', 'City', 'Town']],
  ['Ann Lee,12 High St\nBob Ray,4 Low Rd\n', ['FIELD1', 'FIELD2']],
  ['Item,Price\nGum,£5\nPen,$2\n', ['Item', 'Price']],
])('a new database from %j keeps both records', async (content, names) => {
  const { db } = await created(content);
  expect([db.fields.map(({ name }) => name), db.count]).toEqual([names, 2]);
});

test('a row that is taken as names without matching any is told of, and one column with commas is not split', async () => {
  const { report } = await imported(FIELDS, 'Ann,Rome\nBob,Oslo\n', { byPosition: true });
  expect(report.notes).toEqual(['Row 1 is taken as the names, not as a record: "Ann, Rome".']);
  await expect(created('Name\nSmith, John\nDoe, Jane\n')).rejects.toThrow(
    'Row 2: it has 2 cells where the table has 1',
  );
});

test("SDF is read in the database's code page, warns if it looks otherwise, and skips spacing", async () => {
  const { rows, report } = await imported(
    ['A:12'],
    iconv.encode('Jörg Müller\r\n  \r\n', 'cp1252'),
    {},
    'in.sdf',
  );
  expect([rows.length, report.notes]).toEqual([1, [expect.stringContaining('more like code page 1252')]]);
});

test('JSON keeps numbers as written, and refuses what is not a table', async () => {
  const json = (text) => imported(FIELDS, text, {}, 'in.json');
  expect((await json('[{"SALES": 1.50, "ZIP": null}, {"NAME": "a\\"}, :", "ZIP": true}]')).rows).toEqual([
    ['', '', '1.50'],
    ['a"}, :', 'true', ''],
  ]);
  await expect(json('[{"NAME": {"first": "a"}}]')).rejects.toThrow('a value is a list or an object');
  await expect(json('')).rejects.toThrow('it is empty');
  await expect(json('[{"NAME": "a"},')).rejects.toThrow('cut short');
});
