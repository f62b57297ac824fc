import { relative, sep } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { listContainer, openContainer } from '../../src/containers/containers.ts';
import { PcFileError, readWhole } from '../../src/internal.ts';
import { SEEDED } from '../support.ts';
import { hardDiskOf, imdOf, ROOT } from './containers-support.ts';
import { floppyImage } from './floppy.ts';
import { arcOf, oldZip, sample } from './packers.ts';
import { zipOf } from './zip.ts';

const DATA = sample(1_500);

/** With a long name's part and a deleted file. Nothing lies past its first 10 KB. */
function floppy() {
  const { bytes, link } = floppyImage({ LONG: Buffer.alloc(0), 'T.DTA': DATA, GONE: DATA.subarray(0, 9) });
  bytes[bytes.indexOf('GONE    ')] = 0xe5;
  link(4, 0);
  bytes.set([0x41, 0x61, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0x0f], bytes.indexOf('LONG    '));
  return bytes;
}

const small = floppy().subarray(0, 3 * 4608);
const CONTAINERS = [
  ['floppy', small],
  ['ImageDisk', imdOf(small)],
  ['hard disk', hardDiskOf(small, small)],
  ['ZIP 8', await zipOf({ 'T.DTA': DATA })],
  ...[1, 2, 5, 6].map((method) => [`ZIP ${method}`, oldZip(DATA, method, method === 6 ? 6 : 0)]),
  ...[1, 3, 4, 5, 7, 8, 9].map((method) => [`ARC ${method}`, arcOf({ 'T.DTA': DATA, B: DATA }, method)]),
];

function orRefusal(action) {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof PcFileError) || /undefined|NaN|\[object/.test(error.message)) throw error;
    return undefined;
  }
}

test.each(CONTAINERS)('%s: any damage ends in a result or a clear refusal', (kind, whole) => {
  // An image is mostly zeros that nothing reads, so the damage goes near the bytes that count.
  const places = [...whole.keys()].filter((i) => whole.subarray(Math.max(0, i - 20), i + 4).some(Boolean));
  const place = fc.oneof(
    fc.nat(63),
    fc.nat(places.length - 1).map((i) => places[i]),
    fc.nat(99).map((i) => whole.length - 1 - i),
  );
  const edits = fc.array(
    fc.tuple(place, fc.oneof(fc.nat(255), fc.constantFrom(0, 1, 0x2e, 0x2f, 0xe5, 255))),
    { maxLength: 6 },
  );
  const outcomes = new Set();
  const survives = (edits, cut) => {
    const bytes = Buffer.from(whole).subarray(0, cut ?? undefined);
    for (const [position, byte] of edits) bytes[position] = byte;
    const container = orRefusal(() => openContainer(bytes, ROOT));
    const files = (container && orRefusal(() => listContainer(container).files)) ?? [];
    if (files.length === 0) outcomes.add('refused');
    for (const { path, size } of files) {
      expect(relative(ROOT, path).split(sep)).not.toContain('..');
      const read = orRefusal(() => readWhole(container, path));
      outcomes.add(read ? 'read' : 'refused');
      if (read) expect(read.length).toBe(size);
      if (read && size > 0 && /ZIP|ARC/.test(kind)) expect(DATA.equals(read)).toBe(true);
    }
  };
  const cuts = fc.oneof(
    { weight: 4, arbitrary: fc.constant(null) },
    { weight: 1, arbitrary: fc.nat(whole.length) },
  );
  fc.assert(fc.property(edits, cuts, survives), { ...SEEDED, numRuns: 300 });
  expect([...outcomes].sort()).toEqual(['read', 'refused']);
});
