import { crc32 } from 'node:zlib';
import { expect, test } from 'vitest';
import { entryName } from '../../../src/containers/archive/zip-format.ts';
import { Database, listFolder, loadCodePage, summarizeContainer } from '../../../src/internal.ts';
import { desk, filesFor, rowsOf } from '../../support.ts';
import { zipOf } from '../zip.ts';

const FILES = Object.entries(filesFor(['NAME:6'], [['Ann']]));
const under = (start) => Object.fromEntries(FILES.map(([name, bytes]) => [start + name, bytes]));
const CLUB = Buffer.from(loadCodePage(866).encode('Клуб'));

test("a Mac's extra files are no databases, in a ZIP or in a folder", async () => {
  const zip = await zipOf({ ...under('_'), ...under('._'), ...under('__MACOSX/._') });
  const { path, disk, options } = desk({ 'A.ZIP': zip, ...under('._') });
  expect(summarizeContainer(path('A.ZIP'), options).databases).toMatchObject([{ name: '_T' }]);
  expect(listFolder(path('A.ZIP'), disk).map(({ name }) => name)).toEqual(['_T', '_T.DTA', '_T.INX']);
  expect(listFolder(path('.'), disk).map(({ name }) => name)).toEqual(['A.ZIP']);
});

test('names in a ZIP are read in the code page that is given', async () => {
  const plain = (await zipOf(under('@@@@/'))).toString('latin1');
  const made = desk({ 'A.ZIP': Buffer.from(plain.replaceAll('@@@@', CLUB.toString('latin1')), 'latin1') });
  const options = { ...made.options, codePage: 866 };
  expect(summarizeContainer(made.path('A.ZIP'), options).databases[0].name).toMatch(/^Клуб.T$/);
  expect(rowsOf(Database.read(made.path('A.ZIP/Клуб/T'), options))).toEqual([['Ann']]);
});

test('a Unicode name counts only if its checksum fits', () => {
  const field = (sum) => {
    const bytes = Buffer.from('up\x09\0\x01....Club');
    bytes.writeUInt32LE(sum, 5);
    return bytes;
  };
  expect([crc32(CLUB), 7].map((sum) => entryName(CLUB, field(sum), 866))).toEqual(['Club', 'Клуб']);
  expect(entryName(Buffer.from('Zoë'), Buffer.alloc(0), 866)).toBe('Zoë');
});
