import { expect, test } from 'vitest';
import { firstRows } from '../../src/formats/table/table.ts';
import { sheetTable } from '../../src/formats/workbook.ts';
import { Job } from '../../src/job.ts';
import { zipOf } from '../containers/zip.ts';
import { created, linesOf } from '../operations/support.ts';

const source = { name: 'in.ods', disk: { stat: () => ({ size: 500 }) } };

function sheetOf(width) {
  const cells = new Array(width).fill('x');
  const sheet = {
    name: 'S',
    rowsRead: 0,
    async read(visit, _, enough) {
      for (let row = 1; row < 1e6 && !enough?.(); row++, sheet.rowsRead++) visit(cells, row);
    },
  };
  return sheet;
}

test('a wide sheet that is past a limit is refused before any row is worked on', async () => {
  await expect(sheetTable(source, [sheetOf(16_384)], new Set(), new Job())).rejects.toThrow('1,000 times');
});

test('cells count towards a limit even if they are empty', async () => {
  const larger = { ...source, disk: { stat: () => ({ size: 500_000 }) } };
  await expect(sheetTable(larger, [sheetOf(16_384)], new Set(), new Job())).rejects.toThrow(
    '33,554,432 cells',
  );
});

test('a file far wider than a database is refused from its first rows, unless its columns are chosen', async () => {
  const line = (cell) => `${Array.from({ length: 300 }, (_, i) => cell(i)).join()}\n`;
  const file = line((i) => `Q${i}`) + line((i) => `a${i}`).repeat(200);
  const { report } = await created(file).catch((error) => error);
  expect([report.problems[0].message, report.records]).toEqual([
    expect.stringContaining('230 columns would be left out'),
    20,
  ]);
  for (const options of [{ only: ['1-3', '300'] }, { ignoreUnmatched: true }])
    expect((await created(file, options)).db.count).toBe(200);
});

test('an ordinary sheet is not read through to be counted', async () => {
  const sheet = sheetOf(70);
  await sheetTable(source, [sheet], new Set(), new Job());
  expect(sheet.rowsRead).toBe(40);
});

test('a sample of very wide rows is short', async () => {
  expect(await firstRows(sheetOf(16_384), 100, new Job())).toHaveLength(5);
  expect(await firstRows(sheetOf(500), 100, new Job())).toHaveLength(100);
});

test.each(['', '<text:p> </text:p>'])(
  'an ODS whose cells of %j repeat to its edge imports',
  async (blank) => {
    const rest = (count) =>
      `<table:table-cell table:number-columns-repeated="${count}">${blank}</table:table-cell>`;
    const row = (text) =>
      `<table:table-row><table:table-cell><text:p>${text}</text:p></table:table-cell>${rest(16_383)}</table:table-row>`;
    const below = `<table:table-row table:number-rows-repeated="1048574">${rest(16_384)}</table:table-row>`;
    const file = await zipOf({
      'content.xml': `<d><table:table>${row('Name')}${row('Al')}${below}</table:table></d>`,
    });
    expect((await linesOf(file, {}, 'in.ods')).lines).toEqual(['Name', 'Al']);
  },
);
