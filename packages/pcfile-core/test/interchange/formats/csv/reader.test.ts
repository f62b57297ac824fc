import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { created, FIELDS, imported, ROWS, table } from '../../support.ts';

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

test('a cell may begin with a quotation, and a quoted one may hold an inch mark', async () => {
  expect((await imported(['A:12', 'B:4'], 'A,B\n"Big" nail,3"\n"x,""y"" z",1\n"Al" B,"c"')).rows).toEqual([
    ['"Big" nail', '3"'],
    ['x,"y" z', '1'],
    ['"Al" B', 'c'],
  ]);
  expect((await imported(['A:12', 'B:4'], 'A,B\n"12" pipe, x",1\n')).rows).toEqual([['12" pipe, x', '1']]);
});
