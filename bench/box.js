import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../scripts/project.js';
import { FOLDER, PCFILE, percentile, printHeading, printRow, random, timed } from './workbench.js';

const IMAGES = 500;
const RECORDS = 300;
const LENGTHS = [25, 25, 30, 18, 5, 10, 8, 40];
const ROUNDS = 5;
const CLUSTER = 1_024;
const here = (/** @type {string[]} */ ...names) => join(FOLDER, ...names);

/** A 360 KB floppy with these files in its root. @param {Record<string, Buffer>} files */
function floppy(files) {
  const image = Buffer.alloc(368_640, 0xf6).fill(0, 0, 6_144);
  image.set([0, 2, 2, 1, 0, 2, 112, 0, 0xd0, 2, 0xfd, 2], 11);
  image.set([0xfd, 255, 255], 512);
  let cluster = 2;
  for (const [i, [name, bytes]] of Object.entries(files).entries()) {
    const entry = image.subarray(2_560 + i * 32);
    entry.write(name.replace(/(.*)\./, (_, stem) => stem.padEnd(8)));
    entry.writeUInt16LE(cluster, 26);
    entry.writeUInt32LE(bytes.length, 28);
    bytes.copy(image, 6_144 + (cluster - 2) * CLUSTER);
    for (let left = Math.ceil(bytes.length / CLUSTER); left > 0; left--, cluster++) {
      const [position, link] = [512 + ((cluster * 3) >> 1), left > 1 ? cluster + 1 : 0xfff];
      image.writeUInt16LE(image.readUInt16LE(position) | (link << (cluster & 1 ? 4 : 0)), position);
    }
  }
  return image;
}

/** Six fields of words, one of numbers and one of dates. @param {string} name */
function database(name) {
  const word = () => Array.from({ length: 3 + random(6) }, () => 'aeioulmnrst'[random(11)]).join('');
  const two = (/** @type {number} */ n) => String(n).padStart(2, '0');
  const value = (/** @type {number} */ i) =>
    i === 4
      ? String(random(99_999))
      : i === 6
        ? `${two(1 + random(12))}/${two(1 + random(28))}/${80 + random(15)}`
        : `${word()} ${word()}`;
  const rows = Array.from({ length: RECORDS }, () =>
    LENGTHS.map((length, i) => value(i).padEnd(length).slice(0, length)),
  );
  const entry = (/** @type {string[]} */ row, /** @type {number} */ slot) =>
    row.map((cell) => cell.slice(0, 2)).join('') + String.fromCharCode((slot + 1) & 255, (slot + 1) >> 8);
  const size = LENGTHS.reduce((sum, length) => sum + length);
  return {
    [`${name}.HDR`]: Buffer.from(LENGTHS.map((length, i) => `F${i}\r\n ${length}\r\n`).join('')),
    [`${name}.DTA`]: Buffer.from(`${rows.map((row) => `${row.join('')}\r`).join('')}${'\\'.padEnd(size)}\r`),
    [`${name}.INX`]: Buffer.from(rows.map(entry).join('') + '\\'.repeat(LENGTHS.length * 2 + 2), 'latin1'),
  };
}

/** A box of floppy images, each with a database of its own. */
export function boxOfImages() {
  for (const folder of ['plain', 'boxes/some/first', 'boxes/some/second', 'boxes/more'])
    mkdirSync(here(folder), { recursive: true });
  for (let n = 0; n < IMAGES * 2; n++) {
    const files = database(`DB${n}`);
    const folder = n >= IMAGES ? 'more' : n < IMAGES / 2 ? 'some/first' : 'some/second';
    writeFileSync(here('boxes', folder, `DISK${n}.IMG`), floppy(files));
    if (n < IMAGES)
      for (const [name, bytes] of Object.entries(files)) writeFileSync(here('plain', name), bytes);
  }
  const afresh = (/** @type {string[]} */ command) => {
    rmSync(here('converted'), { recursive: true, force: true });
    return timed(command);
  };
  const convert = (/** @type {string} */ source) => ['export', source, 'converted', '--recursive'];
  const rounds = Array.from({ length: ROUNDS }, () => {
    const hashing = timed(['bash', '-c', 'sha256sum boxes/some/*/*']);
    const plain = afresh([...PCFILE, 'export', 'plain', 'converted']);
    const box = afresh([...PCFILE, ...convert('boxes/some')]);
    const again = timed([...PCFILE, ...convert('boxes/some')]);
    const { databases } = JSON.parse(readFileSync(here('converted', 'manifest.json'), 'utf8'));
    if (databases.length !== IMAGES) throw new Error(`${databases.length} databases were converted.`);
    const [wall, cpu] = [hashing.wall + plain.wall, hashing.cpu + plain.cpu];
    return { wall: box.wall / wall, cpu: box.cpu / cpu, again: again.wall / wall };
  });
  const peak = (/** @type {string} */ source) => {
    const probe = ['--require', join(ROOT, 'bench', 'peak-memory.cjs')];
    const { stderr } = afresh([process.execPath, ...probe, ...PCFILE.slice(1), ...convert(source)]);
    return Number(/peak (\d+)/.exec(stderr)?.[1]);
  };
  const median = (/** @type {'wall' | 'cpu' | 'again'} */ key) =>
    percentile(rounds.map((round) => round[key]));
  printHeading('A box of floppy images', 'Job', 'Ratio', 'Budget');
  printRow(`${IMAGES} images / (sha256sum + a plain folder's export)`, median('wall'), 2);
  printRow('the same, in processor time', median('cpu'), '');
  printRow('a second run / the same', median('again'), '');
  printRow(
    `peak memory, ${IMAGES * 2} images / ${IMAGES / 2}`,
    peak('boxes') / peak('boxes/some/first'),
    1.2,
  );
}
