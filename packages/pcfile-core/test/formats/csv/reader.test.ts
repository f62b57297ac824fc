import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { created, FIELDS, imported, linesOf, ROWS, table } from '../../operations/support.ts';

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
    [852, 'Antonín Dvořák, Plzeň, Děčín'],
    [1252, 'It’s 5 € — a café'],
  ])('code page %i is recognised', async (page, text) => {
    const { db } = await created(iconv.encode(`A;B\n${text};x\n`, `cp${page}`));
    expect(db.values(0)[0]).toBe(db.page.adapt(text).text);
  });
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
  [
    '"name","note"\n"Ada","said \\"hi\\" twice"\n"Cy","a \\"b\\", c"\n',
    ['Ada|said "hi" twice', 'Cy|a "b", c'],
    /writes \\ before a quote/,
  ],
  ['name,path\nAda,"C:\\docs\\"\n', ['Ada|C:\\docs\\'], /^$/],
  ['name,zip\nAda,="00731"\nBo,"=""02134"""\n', ['Ada|00731', 'Bo|02134'], /^$/],
  ['name,Order #,Ref#\nAda,4471-,(7)\nBo,A-100,8\n', ['Ada|4471-|(7)', 'Bo|A-100|8'], /^$/],
  [
    'id|text|n\n1|"open|2\n2|plain|3\n3|ends 5"|4\n',
    ['1|open|2\n2|plain|3\n3|ends 5|4'],
    /row 2, a quote seems to have swallowed/,
  ],
  [
    'name,note\nAda,a\u200bb\nBo,\u202a555\u202c → ✓\n',
    ['Ada|ab', 'Bo|555 → ✓'],
    /Dropped 3 invisible marks/,
  ],
  ['name,town\nAyşe Yılmaz,İstanbul\n', ['Ayşe Yılmaz|İstanbul'], /code page 857/],
  [
    'name,note\nDvořák Muñoz Nguyễn,Ґудзь 👍\n',
    ['Dvořák Muñoz Nguyễn|Ґудзь 👍'],
    /UTF-8 holds every language/,
  ],
])('%j comes in whole', async (content, records, notices) => {
  const made = await linesOf(content);
  expect([made.lines.slice(1), made.notices]).toEqual([records, expect.stringMatching(notices)]);
});

test('1.234 in a file with semicolons is asked about', async () => {
  const content = 'Ort;Einwohner\nAda;1.234\nCy;800\n';
  await expect(linesOf(content)).rejects.toThrow('decimal point or a decimal comma');
  expect((await linesOf(content, { decimal: ',' })).lines[1]).toBe('Ada|1234');
});
