import fc from 'fast-check';
import { expect, test } from 'vitest';
import { listFolder, PcFileError, readWhole, ZipDisk } from '../../src/index.ts';
import { desk, filesFor, rowsOf, SEEDED } from '../support.ts';
import { zipOf } from './zip.ts';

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
