import { execFileSync, spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import * as core from '../../src/internal.ts';
import { fontFinder, fontFolders } from '../../src/report/pdf/system-fonts.ts';
import { inVisualOrder, phrasesOf, shownCharacters } from '../../src/right-to-left.ts';
import { database } from '../support.ts';

const visual = (text) => inVisualOrder(text).map((one) => one.text);

test('numbers keep their order within right-to-left text, and marks stay on their letters', () => {
  expect(visual('אב 12')).toEqual(['1', '2', ' ', 'ב', 'א']);
  expect(visual('To אָב')).toEqual(['T', 'o', ' ', 'ב', 'אָ']);
});

test('columns keep their places', () => {
  expect(phrasesOf('אב ג   12│x', 20).map(({ cell, room }) => [cell, room])).toEqual([
    [0, 6],
    [7, 2],
    [9, 1],
    [10, 10],
  ]);
  expect(shownCharacters('אב  גד').map(({ shownAt }) => shownAt)).toEqual([1, 0, 2, 3, 5, 4]);
});

async function pdfText(text, { kind = 'label', flags = [], ...options } = {}) {
  const { db, path, get } = await database(['NAME:4'], [['Ann']]);
  const { warnings } = await core.printToFile(
    db,
    { format: { name: 'L', kind, text } },
    path('o.pdf'),
    options,
  );
  const found = execFileSync('pdftotext', [...flags, '-', '-'], { input: get('o.pdf') }).toString();
  return { warnings, found: found.replace(/[\u202a-\u202e]/g, '').trim() };
}

describe.skipIf(spawnSync('pdftotext', ['-v']).status !== 0)('a PDF', () => {
  test.each(['שרה כהן', 'السلام عليكم', 'Nguyễn Thị'])(
    'finds %s with the packaged fonts alone',
    async (text) => {
      expect(await pdfText(text, { fontFolders: [] })).toEqual({ warnings: [], found: text });
    },
  );

  test.for(['北京市朝阳区', '東京都さくらビル', '서울특별시 강남구', 'น้ำใจ ที่กรุงเทพ', 'किशोर शर्मा दिल्ली'])(
    "finds %s with the system's fonts",
    async (text, { skip }) => {
      skip(!fontFinder(fontFolders())([text.codePointAt(0)]));
      expect(await pdfText(text)).toEqual({ warnings: [], found: text });
    },
  );

  test('names only the characters that no font has', async () => {
    const { warnings, found } = await pdfText('aé 北', { fontFolders: [] });
    expect([warnings, found]).toEqual([[expect.stringContaining('1 character (北)')], 'aé \ufffd']);
  });

  test('keeps a full right-to-left column to the left of the next', async () => {
    const { found } = await pdfText('"אבג"\n=5\n"12"\n/1', { kind: 'report', flags: ['-bbox'] });
    const left = (word) => Number(new RegExp(`xMin="([\\d.]+)".*>${word}<`).exec(found)[1]);
    expect(left('[א-ג]{3}')).toBeLessThan(left('12'));
  });
});
