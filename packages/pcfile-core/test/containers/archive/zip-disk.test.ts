import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ZipFile } from 'yazl';
import { ZipDisk } from '../../../src/containers/archive/zip-disk.ts';
import { openContainer } from '../../../src/containers/containers.ts';
import { listFolder, PcFileError, readWhole } from '../../../src/internal.ts';
import { desk, filesFor, rowsOf, SEEDED } from '../../support.ts';
import { zipOf } from '../zip.ts';

const FILES = filesFor(['NAME:6'], [['Ann'], ['Bo']]);
const LISTED = Buffer.from('PK\x01\x02');

test.each([true, false])(
  'a database opens read-only in a ZIP inside a ZIP (compressed: %s)',
  async (compress) => {
    const outer = await zipOf({ 'Zoë/in.zip': await zipOf(FILES, { compress }) }, { compress });
    const { open, path, disk } = desk({ 'A.ZIP': outer });
    const db = await open('A.ZIP/zoë/in.zip/t');
    expect([rowsOf(db), db.readOnlyReason]).toEqual([[['Ann'], ['Bo']], expect.stringContaining('ZIP')]);
    expect(listFolder(path('A.ZIP/Zoë'), disk)).toMatchObject([{ kind: 'image', name: 'in.zip' }]);
  },
);

test('names that lead outside are left out, and a program in front does no harm', async () => {
  const bad = ['../up.txt', '/root.txt', 'C:\\drive.txt', 'a\\..\\..\\b.txt'];
  const bytes = await zipOf(Object.fromEntries([...bad, 'good.txt'].map((name) => [name, 'x'])));
  const zip = new ZipDisk(Buffer.concat([Buffer.alloc(99), bytes]), '/z.zip');
  expect([zip.leftOut, zip.find('/z.zip', '*', 16).map(({ name }) => name)]).toEqual([bad, ['good.txt']]);
  expect(Buffer.from(readWhole(zip, '/z.zip/good.txt')).toString()).toBe('x');
});

test.each([
  ['more bytes than it states', 24, 10, /cannot be unpacked/],
  ['a huge file', 24, 2 ** 30, /over 512 MB/],
  ['a huge total', 24, 2 ** 31 + 1, /unpacks to over/],
  ['a wrong checksum', 16, 1, /fails its checksum/],
  ['a password', 8, 0x80001, /password/],
  ['an unknown method', 8, 0xc0000, /method 12/],
])('%s is refused', async (_, offset, value, why) => {
  const bytes = await zipOf({ 'big.txt': Buffer.alloc(100_000) });
  bytes.writeUInt32LE(value, bytes.indexOf(LISTED) + offset);
  expect(() => readWhole(new ZipDisk(bytes, '/z.zip'), '/z.zip/big.txt')).toThrow(why);
});

test('too many entries are refused', async () => {
  const bytes = await zipOf({ 'one.txt': 'x' });
  bytes.writeUInt16LE(20_001, bytes.length - 12);
  expect(() => new ZipDisk(bytes, '/z.zip')).toThrow('over 20,000 files');
});

test('a damaged or cut archive gives the right bytes or a refusal', async () => {
  const whole = await zipOf({ 'T.DTA': FILES['T.DTA'] });
  const outcome = (bytes) => {
    try {
      return FILES['T.DTA'].equals(readWhole(new ZipDisk(bytes, '/z.zip'), '/z.zip/T.DTA'));
    } catch (error) {
      return error instanceof PcFileError;
    }
  };
  const holds = (at, byte) =>
    outcome(Buffer.from(whole).fill(byte, at, at + 1)) && outcome(whole.subarray(0, at));
  fc.assert(fc.property(fc.nat(whole.length - 1), fc.nat(255), holds), { ...SEEDED, numRuns: 500 });
});

const TEXTS = {
  'a.txt': 'first '.repeat(9),
  'b.txt': 'PK\x07\x08'.repeat(9_000),
  'c.txt': 'third '.repeat(9),
};
const textIn = (zip, name) => Buffer.from(readWhole(zip, `/z.zip/${name}`)).toString();

/** As programs that write to a pipe do, this puts each file's sizes behind it. */
function streamed(options) {
  const zip = new ZipFile();
  for (const [name, text] of Object.entries(TEXTS))
    zip.addReadStream(Readable.from([Buffer.from(text)]), name, options);
  zip.end(options);
  return buffer(zip.outputStream);
}

test('a ZIP64 file is read', async () => {
  const zip = new ZipDisk(await streamed({ forceZip64Format: true }), '/z.zip');
  expect(Object.keys(TEXTS).map((name) => textIn(zip, name))).toEqual(Object.values(TEXTS));
});

test.each([
  ['in front', () => zipOf(TEXTS)],
  ['behind', () => streamed({ compress: false })],
  ['behind, as ZIP64', () => streamed({ forceZip64Format: true })],
])('a ZIP that is cut off gives the files before the cut (sizes %s)', async (_, make) => {
  const whole = await make();
  const cut = whole.subarray(0, whole.indexOf('c.txt') + 9);
  const zip = openContainer(cut, '/z.zip');
  expect([textIn(zip, 'a.txt'), textIn(zip, 'b.txt')]).toEqual([TEXTS['a.txt'], TEXTS['b.txt']]);
  expect(() => textIn(zip, 'c.txt')).toThrow('c.txt is cut off');
  expect(zip.problems()).toEqual(['z.zip is damaged: it is cut off, so any files after b.txt are lost.']);
  // A backup is opened so, and must be whole.
  expect(() => new ZipDisk(cut, '/z.zip')).toThrow('its end is cut off');
});

test('the end of a ZIP that is stored in a cut one is not taken for its own', async () => {
  const whole = await zipOf({ 'in.zip': await zipOf(TEXTS), 'z.txt': 'last' }, { compress: false });
  const zip = openContainer(whole.subarray(0, whole.indexOf('z.txt')), '/z.zip');
  expect(zip.find('/z.zip', '*').map(({ name }) => name)).toEqual(['in.zip']);
});
