import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative, resolve, sep } from 'node:path';
import { onTestFinished } from 'vitest';
import { listContainer, openContainer } from '../../src/containers/containers.ts';
import { readWhole } from '../../src/internal.ts';

export const ROOT = resolve('/box/it');

export const lacks = (program) => spawnSync(program, ['--version']).error !== undefined;

/** A real folder with `files`, in which other programs run. */
export function workshop(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'pcfile-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, bytes] of Object.entries(files)) writeFileSync(join(folder, name), bytes);
  const env = { ...process.env, LC_ALL: 'C.UTF-8' };
  return {
    path: (name) => join(folder, name),
    get: (name) => readFileSync(join(folder, name)),
    run: (program, ...args) => execFileSync(program, args, { cwd: folder, env, stdio: 'pipe' }),
  };
}

export const fileIn = (bytes, name) => Buffer.from(readWhole(openContainer(bytes, ROOT), join(ROOT, name)));

export function listed(bytes) {
  const { files, problems } = listContainer(openContainer(bytes, ROOT));
  return { names: files.map(({ path }) => relative(ROOT, path).replaceAll(sep, '/')).sort(), problems };
}

/** An ImageDisk file of a 360 KB image, with its sectors interleaved. `kindOf` may spoil a sector. */
export function imdOf(image, kindOf = () => undefined) {
  const order = [1, 6, 2, 7, 3, 8, 4, 9, 5];
  const tracks = Array.from({ length: image.length / 4608 }, (_, track) => [
    Buffer.of(5, track >> 1, track & 1, 9, 2, ...order),
    ...order.flatMap((number) => {
      const place = track * 9 + number - 1;
      const data = image.subarray(place * 512, (place + 1) * 512);
      const kind = kindOf(place) ?? (data.equals(Buffer.alloc(512, data[0])) ? 2 : 1);
      return [Buffer.of(kind), data.subarray(0, kind === 0 ? 0 : kind % 2 ? 512 : 1)];
    }),
  ]);
  return Buffer.concat([Buffer.from('IMD 1.18: 14/03/1989 10:00:00\r\nA test\x1a'), ...tracks.flat()]);
}

function partitionTable(...slots) {
  const sector = Buffer.alloc(512);
  for (const [i, [type, start, length]] of slots.entries()) {
    sector[450 + 16 * i] = type;
    sector.writeUInt32LE(start, 454 + 16 * i);
    sector.writeUInt32LE(length, 458 + 16 * i);
  }
  sector.writeUInt16LE(0xaa55, 510);
  return sector;
}

/** The first volume is a primary partition, and the rest are drives of an extended one, whose chain then loops. */
export function hardDiskOf(first, ...others) {
  const sectors = (volume) => volume.length / 512;
  let start = 0;
  const drives = others.flatMap((volume, i) => {
    start += 1 + sectors(volume);
    return [partitionTable([6, 1, sectors(volume)], [5, i + 1 < others.length ? start : 0, 1]), volume];
  });
  const extended = others.length > 0 ? [[5, 1 + sectors(first), start]] : [];
  return Buffer.concat([partitionTable([4, 1, sectors(first)], ...extended), first, ...drives]);
}
