import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { loadCodePage } from '../../src/format/code-pages.ts';
import * as core from '../../src/internal.ts';
import { database, desk, filesFor } from '../support.ts';

test('text is composed, and typographic marks become plain', async () => {
  const { db } = await database(['A:12']);
  await core.addRecord(db, ['e\u0301 “a”—…']);
  expect(db.values(0)).toEqual(['é "a"-...']);
});

test.each(core.CODE_PAGE_NUMBERS.filter((number) => number !== core.UTF8))(
  'all 256 bytes survive code page %i, which travels with the data',
  async (codePage) => {
    const folder = desk(filesFor(['A:1', 'B:128', 'C:129'], []));
    const db = await folder.open('T', { codePage });
    const { characters } = core.loadCodePage(codePage);
    expect(characters.replace(/[\x80-\x9f]/g, '\ufffd')).toBe(
      iconv.decode(Buffer.from([...Array(256).keys()]), `cp${codePage}`),
    );
    await core.addRecord(db, ['x', characters.slice(0, 128), characters.slice(128)]);
    db.close();
    expect([...folder.get('T.DTA').subarray(1, 257)]).toEqual([...Array(256).keys()]);
    expect(folder.read().values(0).join('')).toBe(`x${characters}`);
    expect(folder.names().includes('T.pcfile')).toBe(codePage !== 437);
  },
);

test.each([437, 65001])('property: the finder of page %i agrees with a regular expression', (number) => {
  const page = loadCodePage(number);
  const property = fc.property(
    fc.stringMatching(/^[abAé ]{0,30}$/),
    fc.stringMatching(/^[abÉ_]{0,4}$/),
    (text, pattern) => {
      const found = page.finder(page.fold(pattern, true))(page.encode(`ab${text}ab`), 2, page.size(text));
      expect(found).toBe(new RegExp(pattern.replaceAll('_', '.'), 'i').test(text));
    },
  );
  fc.assert(property, { seed: 1989, numRuns: 500 });
});
