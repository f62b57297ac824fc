import { expect, test } from 'vitest';
import { created, FIELDS, imported, linesOf } from '../support.ts';

test.each([
  [',Total\nAnn,one\nBob,two\n', ['FIELD1', 'Total']],
  ['Ann Lee,12 High St\nBob Ray,4 Low Rd\n', ['FIELD1', 'FIELD2']],
  ['Item,Price\nGum,£5\nPen,$2\n', ['Item', 'Price']],
])('a new database from %j keeps both records', async (content, names) => {
  const { db } = await created(content);
  expect([db.fields.map(({ name }) => name), db.count]).toEqual([names, 2]);
});

test('a first row like those below is a record, though one of its words stands above a code', async () => {
  expect((await created('1,Ann,late,12.50\n2,Bo,,3.00\n3,Cy,007,0.00\n')).db.count).toBe(3);
});

test('a row that is taken as names without matching any is told of, and one column with commas is not split', async () => {
  const { report } = await imported(FIELDS, 'Ann,Rome\nBob,Oslo\n', { byPosition: true });
  expect(report.notices).toEqual(['Row 1 is taken as the names, not as a record: "Ann, Rome".']);
  const content = 'Name\nSmith, John\nDoe, Jane\n';
  await expect(created(content)).rejects.toThrow('Row 1 may be');
  expect((await linesOf(content, { delimiter: 'tab' })).lines).toEqual(['Name', 'Smith, John', 'Doe, Jane']);
});

test.each([
  [
    'Stock list,,,2024-05-01\n\nItem,Qty,Price,Bin\nbolt,2,1.5,A\nnut,3,2.5,B\n',
    {},
    ['Item|Qty|Price|Bin', 'bolt|2|1.5|A', 'nut|3|2.5|B'],
    /^$/,
  ],
  ['Ada,Voss,Kent\nBo,Lund,Bath\n', {}, ['Ada|Voss|Kent', 'Bo|Lund|Bath'], /^$/],
  [
    'name,town\nAda,Kent,x\nBo,Bath,y\n',
    { padRows: true },
    ['name|town|FIELD3', 'Ada|Kent|x', 'Bo|Bath|y'],
    /^$/,
  ],
  ['name,qty,note\nAda,1\nBo,2,x\n', { padRows: true }, ['name|qty|note', 'Ada|1|', 'Bo|2|x'], /^$/],
  ['Name\nVoss,Ada\nLund,Bo\n', { delimiter: 'tab' }, ['Name', 'Voss,Ada', 'Lund,Bo'], /^$/],
  ['Friends\nWho,Where\nAda,Kent\nBo,Bath\n', { headerRow: 2 }, ['Who|Where', 'Ada|Kent', 'Bo|Bath'], /^$/],
  [
    'Ada,,\nBo,Lund,Bath\nCy,Moor,York\n',
    { header: false },
    ['FIELD1|FIELD2|FIELD3', 'Ada||', 'Bo|Lund|Bath', 'Cy|Moor|York'],
    /^$/,
  ],
])('%j with %j loses no record', async (content, options, lines, notices) => {
  expect(await linesOf(content, options)).toMatchObject({ lines, notices: expect.stringMatching(notices) });
  if (Object.keys(options).length > 0)
    await expect(linesOf(content)).rejects.toThrow(/may be a record|cells where/);
});

test.each([
  ['Probe;Masse\n;in kg\nA;1\nB;2\n', 'Probe|Masse (in kg)'],
  ['Land,People,GDP\n,thousands,US$ bn\nA,1,3\nB,2,4\n', 'Land|People (thousands)|GDP (US$ bn)'],
  ['Site,Rain,Wind\n-,millimetres,knots\nA,1,3\nB,2,4\n', 'Site|Rain (millimetres)|Wind (knots)'],
  ['Area,Sales,\n,2023,2024\nA,1,3\nB,2,4\n', 'Area|Sales 2023|Sales 2024'],
  [
    ',Home,,Work,\nName,Phone,Town,Phone,Town\nA,1,x,2,y\nB,3,x,4,y\n',
    'Name|Home Phone|Home Town|Work Phone|Work Town',
  ],
  [
    'Crop,Q1,,,Q2,,\n,Ja,Fe,Mr,Ap,My,Jn\nA,1,2,3,4,5,6\nB,1,2,3,4,5,6\n',
    'Crop|Q1 Ja|Q1 Fe|Q1 Mr|Q2 Ap|Q2 My|Q2 Jn',
  ],
  ['# from the logger, v2\n# by hand\nid,v,w\n1,2,3\n4,5,6\n', 'id|v|w'],
  [
    'Konto:;DE12;\nVon:;01.01.2024;\nBis:;31.01.2024;\n\nTag;Text;Betrag\nMo;x;1\nDi;y;2\n',
    'Tag|Text|Betrag',
  ],
  ['Who:,Age:\nAl,secret\nBo,5\n', 'Who|Age'],
])('%j has two records, under the right names', async (content, names) => {
  const { lines } = await linesOf(content);
  expect([lines[0]?.replaceAll(':', ''), lines.length]).toEqual([names, 3]);
});

test.each([
  'Allotments,Spring,Draft\nHolder,Plot,Rent\nAl,1,2\nBo,2,3\n',
  'Liste des élèves, classe de CM2\nÉlève,Commune\nAl,Lyon\nBo,Nice\n',
])('where either of two rows could be the names, as in %j, the person is asked', async (content) => {
  await expect(linesOf(content)).rejects.toThrow(
    /Row 1 may be a record, the names, or a title above those in row 2/,
  );
  expect((await linesOf(content, { headerRow: 2 })).lines).toHaveLength(3);
  expect((await linesOf(content, { header: true })).lines).toHaveLength(4);
});

test("an accountant's dash leaves a column one of numbers", async () => {
  const { lines } = await linesOf('Who,Owes\nAl," $(1,200.00)"\nBo, $-   \nCy, $3.50 \n');
  expect(lines).toEqual(['Who|Owes', 'Al|-1200.00', 'Bo|$-', 'Cy|3.50']);
});

test.each([
  ['Report,2024\nName,City,Town\nA,B,C\nD,E,F\n', { headerRow: 2 }, 'Name|City|Town', 2],
  ['Member,Amount\nNumber,Owing\n1,3\n2,4\n', { headerRow: 2 }, 'Number|Owing', 2],
  ['Stock,Printed 3/5/2024,Page 1\nCode,Item,Qty\nA,x,1\nB,y,2\n', { headerRow: 2 }, 'Code|Item|Qty', 2],
  ['Members, in May, by town\nName,Town,Fee\nAl,Ely,1\nBo,Rye,2\n', { headerRow: 2 }, 'Name|Town|Fee', 2],

  ['Name,Fee,Paid\nAl,waived,never\nBo,5,5\nCy,6,6\n', { header: true }, 'Name|Fee|Paid', 3],
  ['Land,2019,2020,2021\nA,1510,1620,1730\nB,2011,2090,2140\n', { header: true }, 'Land|2019|2020|2021', 2],
  ['Name,2023\nAl,5\nBo,2001\nCy,17\n', { header: true }, 'Name|2023', 3],
  ['Al,Kent\nBo,Bath\nCy,Kent\n', { header: false }, 'FIELD1|FIELD2', 3],
])('the first row of %j is asked about, and %j answers', async (content, answer, names, records) => {
  await expect(linesOf(content)).rejects.toThrow('Row 1 may be');
  const { lines } = await linesOf(content, answer);
  expect([lines[0], lines.length - 1]).toEqual([names, records]);
});

test('titles are listed, also where a page repeats them', async () => {
  const page = 'Club fees,\nWho,Fee\nAl,4\nBo,7\n';
  const { rows } = await linesOf(page + page);
  expect(rows).toMatchObject({ total: 8, imported: 4, heading: 4 });
  expect(rows.listed[0]).toMatchObject({ row: 1, reason: 'is a title' });
});
