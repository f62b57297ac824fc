import { expect, test } from 'vitest';
import { importFile } from '../../../src/operations/import/import.ts';
import { exported } from '../../support.ts';
import { created, imported, linesOf } from '../support.ts';

test.each([
  [
    'units',
    'Part,Mass,Volume\n,kg,ml\nA,1.5,10\nB,9,80\n',
    'Part|Mass (kg)|Volume (ml) A|1.5|10 B|9|80',
    /^$/,
  ],
  ['units in brackets', 'Day;Rain\n[-];[mm]\nMon;3\nTue;4\n', 'Day [-]|Rain [mm] Mon|3 Tue|4', /^$/],
  [
    'two headings',
    'Who,Who,Dues,Dues\nFirst,Last,Paid,Owed\nAl,Ek,1,0\nBo,Ny,5,5\n',
    'Who First|Who Last|Dues Paid|Dues Owed Al|Ek|1|0 Bo|Ny|5|5',
    /^$/,
  ],
  [
    'a merged heading',
    'Name,Dues,\n,Paid,Owed\nAl,1,0\nBo,5,5\n',
    'Name|Dues Paid|Dues Owed Al|1|0 Bo|5|5',
    /^$/,
  ],
  [
    'a title with more commas',
    'Fees, May, by town, final\nName,Fee\nAl,1\nBo,2\n',
    'Name|Fee Al|1 Bo|2',
    /^$/,
  ],
  ['a row of blanks', ' , \nName,Fee\nAl,1\n , \nBo,2\n', 'Name|Fee Al|1 Bo|2', /^$/],
  [
    'single quotes',
    "'Name','Town'\n'Ek, Al','Ely'\n'O''Hara','Rye'\n",
    "Name|Town Ek, Al|Ely O'Hara|Rye",
    /single quotes/,
  ],
  [
    'single quotes round text alone',
    "'Name';'Fee'\r\n'Al';1\r\n'O\\'Hara';2",
    "Name|Fee Al|1 O'Hara|2",
    /single quotes/,
  ],
  [
    'apostrophes that are no quotes',
    "Name,Town\nAl,'s-Hertogenbosch\n'Bo',Rye\n",
    "Name|Town Al|'s-Hertogenbosch 'Bo'|Rye",
    /^$/,
  ],
  [
    'backslashes',
    'Name,Town\nEk\\, Al,Ely\nNy\\, Bo,Rye\n',
    'Name|Town Ek, Al|Ely Ny, Bo|Rye',
    /writes \\ before/,
  ],
  [
    'a blank after most commas',
    'Who, Town, Fee\nAl, Ely, 1\nBo,"Rye, Kent", 2\nCy, "Hove, Sussex", 3\nDi, Deal, 4\n',
    'Who|Town|Fee Al|Ely|1 Bo|Rye, Kent|2 Cy|Hove, Sussex|3 Di|Deal|4',
    /a blank after most separators/,
  ],
  ['folders', 'Path,Name\nC:\\A\\,Al\nC:\\B\\,Bo\n', 'Path|Name C:\\A\\|Al C:\\B\\|Bo', /^$/],
  [
    'guarded columns',
    "Phone,Zip\n'+44 1,'00501\n'0171,'02134\n",
    'Phone|Zip +44 1|00501 0171|02134',
    /Took the ' off the front of each value of "Zip"/,
  ],
  [
    'a column that is guarded in part',
    "Name,Year\nAl,'98\nBo,2001\n",
    "Name|Year Al|'98 Bo|2001",
    /text field/,
  ],
])('a file with %s', async (_, content, lines, notices) => {
  const made = await linesOf(content);
  expect(made.lines.join(' ')).toBe(lines);
  expect(made.notices).toMatch(notices);
});

test('what was detected can be overruled', async () => {
  const lines = async (...given) => (await linesOf(...given)).lines.join(' ');
  expect(await lines('Who,Fee\nAl,1\nTotal,1\n', { keepTotals: true })).toBe('Who|Fee Al|1 Total|1');
  expect(await lines('Part,Mass\nx,g\nA,1\nB,2\n', { headerRow: 1 })).toBe('Part|Mass x|g A|1 B|2');
  expect(await lines("Who,Zip\nAl,'01\n", { raw: true })).toBe("Who|Zip Al|'01");
});

test('a row of units is no record of a database that has the bare names', async () => {
  const { rows } = await imported(['PART:5', 'MASS#:5'], 'Part,Mass\n,g\nA,1\nB,2\n');
  expect(rows).toEqual([
    ['A', '1'],
    ['B', '2'],
  ]);
});

test('a dialect is read across the pieces of a long file', async () => {
  const { lines } = await linesOf(`'Name','Town'\n${"'O''Ek, Al','Ely'\n".repeat(9_000)}`);
  expect([lines.length, ...new Set(lines)]).toEqual([9_001, 'Name|Town', "O'Ek, Al|Ely"]);
});

test('empty columns give way where there are too many, and the file can be imported again', async () => {
  const spare = Array.from({ length: 89 }, (_, i) => `Spare ${i}`);
  const made = await created(`First,Last,${spare},Fee\nAl,Ek,${','.repeat(89)}5\n`);
  expect(made.db.fields.map(({ name }) => name)).toEqual(['First', 'Last', 'Fee#']);
  expect(made.report.notices).toEqual(['Left out 89 empty columns, the first being "Spare 0".']);
  expect(
    (await importFile(made.db, made.path('in.csv'), { dryRun: true, addAnyway: true })).problems,
  ).toEqual([]);
});

test('typographic marks are kept, unless the person says otherwise', async () => {
  const content = 'Name,Member’s own notice\r\nO’Neill,“Paid” – twice…\r\n';
  const { db } = await created(content);
  expect([db.page.number, (await exported(db, { headings: true })).toString()]).toEqual([65001, content]);
  expect((await created('Name\nO’Neill\n')).db.page.number).toBe(65001);
  const plain = await linesOf(content, { plainLetters: true });
  expect([plain.db.page.number, plain.lines[1]]).toEqual([437, 'O\'Neill|"Paid" - twice...']);
  await expect(imported(['NAME:9'], 'Name\nO’Neill\n')).rejects.toThrow(/Row 2, NAME: .*’/);
  expect((await imported(['NAME:9'], 'Name\nO’Neill\n', { plainLetters: true })).rows).toEqual([["O'Neill"]]);
});

test.each([
  [';', 'Name;Fee\r\nToo long a name;1.250\r\n'],
  ['\t', 'Name\tFee\r\nToo long a name\t1250\r\n'],
])('the rejects of a file with %j and decimal commas mean what they meant', async (d, expected) => {
  const made = await created(`Name${d}Fee\nAl${d}2,50\n`, {
    beside: { 'more.csv': Buffer.from(`Name${d}Fee\nAl${d}2,50\nToo long a name${d}1.250\n`) },
    columns: [{ length: 4 }],
  });
  await importFile(await made.open(), made.path('more.csv'), {
    rejects: made.path('bad.csv'),
    addAnyway: true,
  });
  expect(Buffer.from(made.get('bad.csv')).toString()).toBe(`\ufeff${expected}`);
});
