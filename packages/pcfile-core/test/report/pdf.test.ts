import { execFileSync, spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import * as core from '../../src/internal.ts';
import { database } from '../support.ts';

const FIELDS = ['NAME:10', 'GRP:2', 'AMT#:6', 'NOTE:4'];
const ROWS = [
  ['Doe~Jo', 'a', '  1.55', 'hi'],
  ['Roe', 'A', '  2.00'],
  ['<b>', 'b', '-10.10'],
];

describe.skipIf(spawnSync('pdftotext', ['-v']).status !== 0)('PDF', () => {
  async function words(format, options, rows = ROWS) {
    const { db, path, get } = await database(FIELDS, rows);
    await core.printToFile(db, { format, options }, path('out.pdf'));
    const html = execFileSync('pdftotext', ['-bbox', '-', '-'], { input: get('out.pdf') }).toString();
    return html
      .split('<page ')
      .slice(1)
      .map((page) => ({
        width: Number(/width="(.*?)"/.exec(page)[1]),
        words: [...page.matchAll(/xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)</g)].map(
          (match) => ({ box: match.slice(1, 5).map(Number), text: match[5] }),
        ),
      }));
  }

  test.each([
    ['5160', 30, [13.5, 36, 198, 72, 189]],
    ['L7160', 21, [20.55, 42.94, 187.09, 108, 180]],
  ])(
    'labels fall inside the labels of sheet %s',
    async (sheet, perSheet, [left, top, stepX, height, width]) => {
      const rows = Array.from({ length: perSheet }, (_, i) => [`N${i}`]);
      const text = `.<NAME>\n.<NOTE>\n${'.<NAME> '.repeat(12)}\n`;
      const pages = await words({ name: 'L', kind: 'label', text }, { sheet, firstLabel: 5 }, rows);
      expect(pages.map((page) => page.words.length)).toEqual([(perSheet - 4) * 13, 52]);
      for (const { text: word, box } of pages.flatMap((page) => page.words)) {
        const label = (Number.parseInt(word.slice(1), 10) + 4) % perSheet;
        const [x, y] = [left + (label % 3) * stepX, top + Math.floor(label / 3) * height];
        expect([box[0] > x, box[1] > y, box[2] < x + width, box[3] < y + height]).toEqual([
          true,
          true,
          true,
          true,
        ]);
      }
    },
  );

  test('a wide report turns the page and keeps its frames', async () => {
    const [page] = await words(
      { name: 'R', kind: 'report', text: '"╔═╗"\n=170\n"end"\n/1' },
      { paper: 'a4' },
    );
    expect([Math.round(page.width), page.words[0].text]).toEqual([842, '╔═╗']);
    expect(Math.max(...page.words.map(({ box }) => box[2]))).toBeLessThan(842 - 35);
  });
});
