import { expect, test } from 'vitest';
import { linesOf } from '../support.ts';
import { workbook } from '../workbook.ts';

test('a point among whole numbers may group thousands, so it is asked about', async () => {
  const votes = 'Town\tVotes\nLugo\t987\nVigo\t18.979\n';
  await expect(linesOf(votes)).rejects.toThrow(/Votes.*18\.979/);
  expect((await linesOf(votes, { decimal: ',' })).lines).toEqual(['Town|Votes', 'Lugo|987', 'Vigo|18979']);
});

test('a point before three digits in every value is a decimal point', async () => {
  const { lines } = await linesOf('Part\tMass\nBolt\t1.250\nBeam\t18.979\n');
  expect(lines).toEqual(['Part|Mass', 'Bolt|1.250', 'Beam|18.979']);
});

test("a workbook's forints and lei do not become one plain number", async () => {
  const rows = `<row><c t="inlineStr"><is><t>Price</t></is></c></row>
    <row><c s="1"><v>5.5</v></c></row><row><c s="2"><v>7</v></c></row>`;
  const file = await workbook({ rows, formats: ['0.00 "Ft"', '0.00 "lei"'] });
  expect((await linesOf(file, {}, 'in.xlsx')).lines).toEqual(['Price', '5.50 Ft', '7.00 lei']);
});
