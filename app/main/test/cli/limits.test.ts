import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { workbook } from '../../../../packages/pcfile-core/test/operations/workbook.ts';
import { BIN, shell } from '../support.ts';

function inSmallHeap({ cwd, env }, ...args) {
  const { status, stderr } = spawnSync(process.execPath, ['--max-old-space-size=256', BIN, ...args], {
    cwd,
    env,
    encoding: 'utf8',
  });
  return `${status} ${stderr}`;
}

const repeated = (text, times) => Buffer.alloc(text.length * times, text);

test.each([
  [
    'a cell of very many runs',
    'in.xlsx',
    () =>
      workbook({
        rows: `<row><c t="inlineStr"><is>${repeated('<r><t>a</t></r>', 1_200_000)}</is></c></row>`,
      }),
    /^1 .*cell is over a million/,
  ],
  [
    'very many shared texts',
    'in.xlsx',
    () =>
      workbook({
        rows: '',
        parts: { 'xl/sharedStrings.xml': repeated('<si><t>abcdefg</t></si>', 12_000_000) },
      }),
    /^1 .*over 256 MiB/,
  ],
  [
    'rows of 900,000 columns',
    'in.csv',
    () => repeated(`${','.repeat(899_999)}a\n`, 120),
    /^1 .*over 16,384 columns/,
  ],
])('%s is refused in a small heap', async (_, name, content, refusal) => {
  const sh = shell();
  sh.put(name, await content());
  expect(inSmallHeap(sh, 'import', 'N', name, '--create')).toMatch(refusal);
});

test('so is a heading of very many lines', async () => {
  const sh = shell();
  await sh.run('create', 'T', 'A:1');
  sh.put('R.REP', `:HEADING\n${'/9999\n'.repeat(40_000)}`);
  expect(inSmallHeap(sh, 'report', 'T', 'R')).toMatch(/^1 .*heading is over 9,999 lines/);
});
