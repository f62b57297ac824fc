import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { openContainer } from '../../src/containers/containers.ts';
import * as core from '../../src/internal.ts';
import { desk, FOLDER, filesFor, rowsOf } from '../support.ts';
import { fileIn, hardDiskOf, imdOf, lacks, listed, ROOT, workshop } from './containers-support.ts';
import { floppyImage } from './floppy.ts';
import { sample } from './packers.ts';

const FILES = filesFor(['NAME:6'], [['Ann'], ['Bo']]);
const DATA = sample(40_000);

test.each(['d.vfd', 'd.flp', 'd.dsk', 'disk.001', 'disk'])('%s is listed and opened as an image', (name) => {
  const { read, disk } = desk({ [name]: floppyImage(FILES).bytes, 'white.bmp': Buffer.alloc(368_128, 255) });
  expect(core.listFolder(FOLDER, disk).map(({ kind }) => kind)).toEqual(['image', 'file']);
  expect(rowsOf(read(`${name}/SUB/T`))).toEqual([['Ann'], ['Bo']]);
});

test('an export never replaces the image that it reads', async () => {
  const { read, path } = desk({ disk: floppyImage(FILES).bytes });
  await expect(core.exportFile(read('disk/SUB/T'), path('disk'))).rejects.toThrow('holds this database');
});

describe('ImageDisk', () => {
  const { bytes } = floppyImage({ 'T.DTA': DATA, 'T.HDR': FILES['T.HDR'] });

  test('sectors are put in order, and a bad boot sector or first FAT does no harm', () => {
    for (const lost of [-1, 0, 2])
      expect(
        fileIn(
          imdOf(bytes, (place) => (place === lost ? 0 : undefined)),
          'SUB/T.DTA',
        ).equals(DATA),
      ).toBe(true);
  });

  test.each([0, 5, 6])('a sector of kind %i spoils only its own file, whose start is salvaged', (kind) => {
    const imd = imdOf(bytes, (place) => (place === 15 ? kind : undefined));
    expect(() => fileIn(imd, 'SUB/T.DTA')).toThrow('a sector of T.DTA is bad or missing');
    expect(fileIn(imd, 'SUB/T.HDR')).toEqual(FILES['T.HDR']);
    const salvaged = openContainer(imd, ROOT).salvage(join(ROOT, 'SUB/T.DTA'));
    expect(salvaged.bytes).toEqual(DATA.subarray(0, 3 * 512));
  });

  test.skipIf(lacks('dsktrans'))('as libdsk writes it', () => {
    const { run, get } = workshop({ 'd.img': bytes });
    run('dsktrans', '-itype', 'raw', '-otype', 'imd', '-format', 'ibm360', 'd.img', 'd.imd');
    expect(fileIn(get('d.imd'), 'SUB/T.DTA').equals(DATA)).toBe(true);
  });
});

test("a hard disk's drives are folders, unless it has only one", () => {
  const volume = (name) => floppyImage({ [name]: DATA }).bytes;
  expect(listed(hardDiskOf(volume('A')))).toEqual({ names: ['SUB/A'], problems: [] });
  expect(listed(hardDiskOf(volume('A'), Buffer.alloc(4096), volume('B'), volume('C')))).toEqual({
    names: ['C/SUB/A', 'D/SUB/B', 'E/SUB/C'],
    problems: ['Partition 2 of it has no FAT12 or FAT16 file system.'],
  });
  expect(() => listed(hardDiskOf(Buffer.alloc(4096)))).toThrow('has no FAT12 or FAT16 file system');
});

describe.skipIf(lacks('mformat'))('as mtools writes them', () => {
  function formatted(files, shape = ['-f', '360']) {
    const shop = workshop(files);
    const tool = (name, ...args) => shop.run(name, '-i', 'd.img', ...args);
    tool('mformat', '-C', ...shape, '::');
    return { ...shop, tool, image: () => shop.get('d.img') };
  }

  test.each([720, 1200, 1440])('%i KB, with its boot sector lost', (kilobytes) => {
    const { tool, image } = formatted({ A: DATA }, ['-f', String(kilobytes)]);
    tool('mcopy', 'A', '::');
    expect(fileIn(image().fill(0, 0, 512), 'A').equals(DATA)).toBe(true);
  });

  test('FAT16 in a partition, with a file in pieces, read from a file', () => {
    const files = { ...FILES, GAP: 'x', BIG: Buffer.alloc(9_000_000), DATA };
    const { tool, image } = formatted(files, ['-T', '32768', '-h', '4', '-s', '32', '-c', '4']);
    tool('mcopy', 'GAP', 'BIG', ...Object.keys(FILES), '::');
    tool('mdel', '::GAP');
    tool('mcopy', 'DATA', '::');
    expect(image().toString('latin1', 54, 59)).toBe('FAT16');
    const path = workshop({ hd: hardDiskOf(image()) }).path('hd');
    const disk = core.diskFor(path, core.hostDisk);
    expect([disk.kind, DATA.equals(core.readWhole(disk, join(path, 'DATA')))]).toEqual([
      'a hard disk image',
      true,
    ]);
    expect(core.summarize(join(path, 'T'))).toEqual({ count: 2, description: 'Test' });
  });

  test('long names; the short ones still open; one that DOS has renamed is dropped', () => {
    const long = 'Zoë’s list of members, 1989.hdr';
    const { tool, image } = formatted({ [long]: 'a', 'small.txt': 'b', 'Thirteen.char': 'c' });
    tool('mcopy', long, 'small.txt', 'Thirteen.char', '::');
    expect(listed(image()).names).toEqual(['Thirteen.char', long, 'small.txt']);
    expect(`${fileIn(image(), long)}${fileIn(image(), 'THIRTE~1.CHA')}`).toBe('ac');
    const renamed = image();
    renamed.write('OTHER   ', renamed.indexOf('THIRTE~1'));
    expect(listed(renamed).names).toContain('OTHER.CHA');
  });

  test('a deleted database opens, from a deleted folder too', () => {
    const { tool, image } = formatted({ ...FILES, 'Long name.txt': 'a', MAG: 'm', BAG: 'b' });
    tool('mmd', '::OLD');
    tool('mcopy', ...Object.keys(FILES), '::OLD');
    tool('mcopy', 'Long name.txt', 'MAG', 'BAG', '::');
    tool('mdeltree', '::OLD');
    tool('mdel', '::Long name.txt', '::MAG', '::BAG');
    const names = ['Long name.txt', '_AG', '_AG (2)', '_LD/_.DTA', '_LD/_.HDR', '_LD/_.INX'];
    expect(listed(image()).names).toEqual(names.map((name) => `(deleted)/${name}`));
    const { read, path, disk, options } = desk({ 'd.img': image() });
    expect(rowsOf(read('d.img/(deleted)/_LD/_'))).toEqual([['Ann'], ['Bo']]);
    expect(core.listFolder(path('d.img'), disk)).toMatchObject([{ kind: 'folder', name: '(deleted)' }]);
    expect(core.summarizeContainer(path('d.img'), options).databases).toMatchObject([
      { deleted: true, count: 2 },
    ]);
  });

  test('a deleted file that was in pieces, or was written over, is not offered', () => {
    const { tool, image } = formatted({ XGAP: 'g', XKEEP: 'k', XSPLIT: DATA, XOVER: 'o', NEW: 'n' });
    tool('mmd', '::SUB');
    tool('mcopy', 'XGAP', 'XKEEP', '::');
    tool('mdel', '::XGAP');
    tool('mcopy', 'XSPLIT', '::');
    tool('mdel', '::XSPLIT');
    expect(listed(image()).names).toEqual(['XKEEP']);
    tool('mdel', '::XKEEP');
    expect(listed(image()).names).not.toContain('(deleted)/_SPLIT');
    tool('mcopy', 'XOVER', '::');
    tool('mdel', '::XOVER');
    tool('mcopy', 'NEW', '::SUB');
    expect(listed(image()).names).toEqual(['(deleted)/_KEEP', 'SUB/NEW']);
  });
});
