import { expect, test } from 'vitest';
import * as core from '../../src/internal.ts';
import { database } from '../support.ts';

const open = (more) => database(['TOWN:10', 'DUE#:8'], [['Millbrook', '   12.50']], more);

async function print(text, kind = 'letter') {
  const lines = [];
  const sink = { line: (line) => lines.push(line), endPage() {} };
  const { warnings } = await core.printText((await open()).db, { format: { name: 'L', kind, text } }, sink);
  return [lines[0], ...warnings];
}

test.each([
  ['.[TOWN      ]|', ['Millbrook    |']],
  ['.[DUE  ]|', ['12.50   |']],
  ['.[TOWN]|', ['Mill   |', expect.stringContaining('line 1: .[TOWN] cuts a value')]],
  ['a .A 27,69 .<TOWN>.A 27,70 b', ['a Millbrookb']],
  ['U.S.A 10 and .A 1984 stay', ['U.S.A 10 and .A 1984 stay']],
])('%s', async (text, expected) => {
  expect(await print(text)).toEqual(expected);
});

test("a label's marker keeps the whole field", async () => {
  expect(await print('.[TOWN]|', 'label')).toEqual(['Millbrook |']);
});

test('only bare markers that are too narrow are widened', async () => {
  expect(core.withWideMarkers('.[TOWN] .[TOWN ] .[DUE]:z#: .<TOWN>', (await open()).db.fields)).toBe(
    '.[TOWN      ] .[TOWN ] .[DUE]:z#: .<TOWN>',
  );
});

test('.EGROUP R gives its blank line after an unfinished last line', async () => {
  const lines = [];
  const format = { name: 'R', kind: 'report', text: '.GROUP\n""\n/1\n<TOWN>\n.EGROUP R\n/1\n"end"\n/1' };
  await core.printText((await open()).db, { format }, { line: (line) => lines.push(line), endPage() {} });
  expect(lines).toEqual(['Millbrook', '', 'end']);
});

test("descriptions of every version, and no other program's labels", async () => {
  const { db } = await open({
    'A.LTR': 'PCF:dB;70,Hello  \r\n',
    'B.REP': 'PCF:dB,List, long\r\n',
    'C.LAB': '.<TOWN>\r\n',
    'D.LAB': '3,35,5\r\nNAME\r\n',
  });
  expect(
    ['letter', 'report', 'label'].flatMap((kind) => core.listFormats(db, kind).map(Object.values)),
  ).toEqual([
    ['A.LTR', 'Hello'],
    ['B.REP', 'List, long'],
    ['C.LAB', ''],
  ]);
  expect(() => core.readFormat(db, 'D.LAB', true)).toThrow("another program's file");
});
