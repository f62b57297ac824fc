import { expect, test } from 'vitest';
import { restructure } from '../../../src/definition/restructure.ts';
import * as core from '../../../src/internal.ts';
import { exported, rowsOf } from '../../support.ts';
import { created, imported } from '../support.ts';

test('a new database gets names, lengths, numeric fields, a code page and a frame', async () => {
  const long = 'x'.repeat(300);
  const { db } = await created(
    `Customer name (full),Notes,2nd,Zip,Amount,Amount\nŁukasz,${long},007,98101,1.50,2\nAnn,,12,10001,-20,3\n`,
  );
  const shapes = db.fields.map(({ name, length }) => `${name}:${length}`);
  expect(shapes).toEqual(['Customer_nam:30', '_2nd:10', 'Zip:10', 'Amount#:6', 'Amount2#:3', 'Notes:600']);
  expect([db.page.number, db.definition.picture[0][0]]).toEqual([852, '╔']);
  expect(db.values(0)).toEqual(['Łukasz', '007', '98101', '  1.50', '  2', long]);
});

test('headings are shown in full, match again in any order, and go out on request', async () => {
  const headings = 'Customer first name,Customer first order,E-mail Address,Город';
  const { db, open, put, path } = await created(`${headings}\nAda,tea,a@example.test,Тверь\n`);
  expect(headings.split(',').filter((heading) => !db.definition.picture.join().includes(heading))).toEqual(
    [],
  );
  put('swap.csv', Buffer.from('Город,Customer first order,Customer first name\nОмск,jam,Christopher\n'));
  const writable = await open();
  await core.importFile(writable, path('swap.csv'));
  expect(String(await exported(writable, { headings: true }))).toBe(
    `${headings}\r\nAda,tea,a@example.test,Тверь\r\nChristopher,jam,,Омск\r\n`,
  );
  expect(String(await exported(writable))).toMatch(/^Customer_fir,Customer_fi2,E_mail_Addre,FIELD4\r/);
  const design = core.currentDesign(db.definition);
  await restructure(writable, {
    ...design,
    fields: design.fields.with(2, { ...design.fields[2], name: 'EMAIL' }),
  });
  expect(writable.fields[2].heading).toBe('E-mail Address');
});

test('long names that begin alike are never matched by their order alone', async () => {
  const swapped = 'Customer first order,Customer first name\ntea,Ada\n';
  await expect(imported(['Customer_fir:5', 'Customer_fi2:5'], swapped)).rejects.toThrow(
    'Column 1, "Customer first order", matches no field',
  );
});

test.each([
  [['2021-03-09', '1999-12-31'], 'YYYY-MM-DD'],
  [['01.12.2020', '02.03.1999'], 'DD.MM.YYYY'],
  [['25/12/2020', '1/2/2020'], 'DD/MM/YYYY'],
  [['12/25/20', '', '01/02/20'], 'MM/DD/YY'],
  [['2021-03-09', 'soon'], undefined],
  [['1.2.10', '3.4.11'], undefined],
  [['25/12/2020', '12/25/2020'], undefined],
])('a column of %j is a date field as %s', async (values, form) => {
  const { db } = await created(`Name,When\n${values.map((value) => `x,${value}\n`).join('')}`);
  expect([db.fields[1].dataType?.form, rowsOf(db).map((row) => row[1])]).toEqual([form, values]);
});

test('each column can be renamed, resized, given a kind, or left out', async () => {
  const columns = [
    { name: 'WHO', heading: 'Member', length: 4 },
    { kind: 'text' },
    { leftOut: true },
    { kind: 'YYYY-MM-DD' },
  ];
  const { db, report } = await created('Name,No,Junk,Born\nAda,7,x,1990/1/2\nBo,8,y,soon\n', { columns });
  expect([db.layout, db.fields[0].heading, rowsOf(db)]).toEqual([
    'WHO:4|No:10|Born:10',
    'Member',
    [
      ['Ada', '7', '1990-01-02'],
      ['Bo', '8', 'soon'],
    ],
  ]);
  expect(report.notices.join()).toMatch(/Born: kept 1 value that its checks would refuse/);
});

test.each([
  [80, 1, '10 columns would be left out', ['1-69', 'q79'], 70],
  [25, 200, '5 columns would be left out', ['q24', '2'], 2],
])('of %i columns of %i characters, some must be chosen', async (count, length, problem, only, taken) => {
  const content = `${Array.from({ length: count }, (_, i) => `q${i}`)}\n${Array(count).fill('a'.repeat(length))}\n`;
  await expect(created(content)).rejects.toThrow(problem);
  expect((await created(content, { only })).db.fields).toHaveLength(taken);
  expect((await created(content, { ignoreUnmatched: true })).db.recordLength).toBeLessThanOrEqual(4_001);
});
