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

test('minutes and seconds over a hundred are no time of day', async () => {
  expect((await linesOf('Name,Lap\nAda,108:25\n')).lines).toEqual(['Name|Lap', 'Ada|108:25']);
});

test('a short table is found among more titles and footnotes than it has rows', async () => {
  const file = 'Members\nYear 2024\nName;Fee\nAda;12,50\nSource: office\n* provisional\n';
  const { lines } = await linesOf(file, { doubtfulRows: 'set-aside' });
  expect(lines).toEqual(['Name|Fee', 'Ada|12.50']);
});

test('semicolons here and there in one column are only text', async () => {
  const rows = ['Remark', 'paid; late', 'fine', 'left; gone', 'new', 'old'];
  expect((await linesOf(rows.join('\n'))).lines).toEqual(rows);
});

test('the next row of a numbered list is a record, however sparse or large', async () => {
  const rows = ['No,Town,Fee', '1001,Kent,5', '1002,York,7', '1003,,900'];
  expect((await linesOf(rows.join('\n'))).lines.at(-1)).toBe('1003||900');
});

test.each([
  ['a total of one numbered record', 'No,Fee\n7,333.19\nTotal,333.19\n'],
  ['a footnote of two words', 'Name,Town\nAda Lund,\nAlexander Hamilton,York\nFigures provisional,\n'],
])('%s is asked about', async (_, file) => {
  await expect(linesOf(file)).rejects.toThrow(/may be a/);
});

test('titles above one sparse record are not taken for its names', async () => {
  expect((await linesOf('Members,\nSpring list,\nRef,Fee\n0007,\n')).lines).toEqual(['Ref|Fee', '0007|']);
});

test("among semicolons, a version's point does not make a comma group thousands", async () => {
  const file = 'Part;Mass;Version\nBolt;5,744;2.4\n';
  await expect(linesOf(file)).rejects.toThrow(/Mass.*5,744/);
  expect((await linesOf(file, { decimal: ',' })).lines[1]).toBe('Bolt|5.744|2.4');
  expect((await linesOf(file.replaceAll(';', '\t'))).lines[1]).toBe('Bolt|5744|2.4');
});
