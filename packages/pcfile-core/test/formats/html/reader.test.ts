import { expect, test } from 'vitest';
import { created, imported, linesOf } from '../../operations/support.ts';

const NAMES = '<tr><th>Part</th><th>Count</th></tr>';
const ROWS = '<tr><td>Nut</td><td>700</td></tr><tr><td>Bolt</td><td>12</td></tr>';
const RECORDS = ['Part|Count', 'Nut|700', 'Bolt|12'];
const lines = async (page, options = {}) => (await linesOf(page, options, 'in.html')).lines;

const STYLE = `<style>/* .gone{display:block} */ .gone, b.key {color:red; display: none} #id{visibility:hidden}
  .tab{display:none} .tab.open{display:inline} .small{display:none} .gone:hover{display:inline}
  @media print{.screen{display:none}} @media (min-width:600px){.small{display:inline}} .else .inner{display:none}</style>`;

test.each([
  ['<span hidden>9</span>950', '950'],
  ['<i style="DISPLAY: none">a<b>b</b></i>c', 'c'],
  ['<i style="visibility:hidden">a<b style="visibility:visible">b</b></i>c', 'bc'],
  ['<i class="x gone">a</i><b class=key>b</b><i class=key>c</i><i id=id>d</i>', 'c'],
  ['<i class=gone style="display:inline">a</i><i class="tab open">b</i><i class=tab>c</i>', 'ab'],
  ['<i class=screen>a</i><i class=small>b</i><i class=inner>c</i><i aria-hidden=true>d</i>', 'abcd'],
  ['a<script>b</script><template><tr><td>c</td></tr></template><select><option>d</select>', 'a'],
  [' a \n\t<b> b</b>c ', 'a bc'],
  ['<div>1</div>2<br>3<ul><li>4</ul>5<table><tr><td>6<td>7</table>8', '1\n2\n3\n4\n5\n6 7\n8'],
  ['10<sup>2</sup>, <sup>1</sup>950, 7<sub>8</sub>', '10², ¹950, 7₈'],
  ['1<sup>st</sup> H<sub>2</sub>O', '1st H2O'],
  ['<input value=5><input type=hidden value=6>', '5'],
])('the cell %s shows %j', async (cell, shown) => {
  const page = `${STYLE}<table>${NAMES}<tr><td>Nut<td>${cell}</td></tr>${ROWS}</table>`;
  const { db } = await created(page, { header: true, columns: [null, { kind: 'text' }] }, 'in.html');
  expect(db.values(0)[1].trim()).toBe(shown.replaceAll('\n', ' '));
});

test('hidden rows, cells and tables take no room', async () => {
  const rows = '<tr hidden><td>Pin<td>1<tr><td hidden>4<td>Nut<td>700<i hidden>1<tr><td>Bolt<td>12';
  const page = `<table hidden>${NAMES}${ROWS.repeat(9)}</table><table>${NAMES}${rows}</table>`;
  expect(await linesOf(page, { sheet: 'Table 2' }, 'in.html')).toMatchObject({
    lines: RECORDS,
    notices: expect.stringContaining('Rows that the page hides'),
  });
  expect(await lines(page)).toEqual(RECORDS);
});

test('the end of a text that Excel hides for lack of room is kept', async () => {
  const page = `<meta name=ProgId content=Excel.Sheet><table>${NAMES}<tr><td>Wing<span style='display:none'> nut</span><td>1</table>`;
  expect((await imported(['PART:9', 'COUNT:2'], page, {}, 'in.html')).rows).toEqual([['Wing nut', '1']]);
});

test('a row of nothing but controls is no record, but headings may be buttons', async () => {
  const names = '<tr><th><button>Part</button><th><button>Count</button>';
  const foot = '<tr><td><select><option>All</select><td><button>Go</button>';
  expect(await lines(`<table>${names}${ROWS}${foot}</table>`)).toEqual(RECORDS);
});

test.each([10, 7, 5, 0])(
  'a page that is cut off %i characters before a row ends is asked about',
  async (cut) => {
    const page = `<table>${NAMES}${ROWS.slice(0, ROWS.length - cut)}`;
    await expect(lines(page)).rejects.toThrow(/Row 3 is where the file is cut off/);
    expect(await lines(page, { doubtfulRows: 'set-aside' })).toEqual(RECORDS.slice(0, 2));
  },
);

test('end tags that HTML lets one omit are no cut', async () => {
  expect(
    await lines('<body><table><tr><th>Part<th>Count<tr><td>Nut<td>700<tr><td>Bolt<td>12</table><p>So'),
  ).toEqual(RECORDS);
});
