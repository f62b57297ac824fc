import { floppyImage } from '../containers/floppy.ts';
import { zipOf } from '../containers/zip.ts';
import { hdbFiles, MEMBERS } from '../formats/hdb/sample.ts';
import { filesFor } from '../support.ts';

const FIELDS = ['NAME:10', 'ZIP:5'];

export function named(name, rows, fields = FIELDS, order = undefined) {
  return Object.fromEntries(
    Object.entries(filesFor(fields, rows, order)).map(([file, bytes]) => [name + file.slice(1), bytes]),
  );
}

export const under = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([name, bytes]) => [`${folder}/${name}`, bytes]));

export const image = (files) => floppyImage(files).bytes;

const entryOf = (bytes, name) => bytes.indexOf(name.replace(/(.*)\./, (_, stem) => stem.padEnd(8)));

/** As DOS deletes: the name loses its first letter, and the clusters are freed. */
function withDeleted(files) {
  const { bytes, link } = floppyImage(files);
  for (const [name, content] of Object.entries(files)) {
    const entry = entryOf(bytes, name);
    bytes[entry] = 0xe5;
    for (let i = 0; i < content.length / 1024; i++) link(bytes.readUInt16LE(entry + 26) + i, 0);
  }
  return bytes;
}

/** The data's chain of clusters leads off the disk after the first, which holds 64 records. */
function withBrokenChain() {
  const rows = Array.from({ length: 100 }, (_, i) => [`Row ${i + 1}`, '1']);
  const { bytes, link } = floppyImage(named('TORN', rows));
  link(bytes.readUInt16LE(entryOf(bytes, 'TORN.DTA') + 26), 0xff7);
  return bytes;
}

export const FRIENDS = [
  ['Ann', '00501'],
  ['Bob', '98004'],
];

/** A box with something of everything, as files by their paths. */
export async function sampleBox() {
  const friends = named('FRIENDS', FRIENDS, FIELDS, [1, 0]);
  const split = named('SPLIT', [['Apart', '7']], ['WHAT:20', 'N#:2']);
  const old = named('OLD', [['Third', '3']]);
  old['OLD.HDR'] = Buffer.from('NAME\r\n 10\r\nZIP\r\n 5\r\n');
  const inner = await zipOf({ 'deep.vfd': image({ ...friends, 'LIST.REP': Buffer.from('PCF+3;Zips\r\n') }) });
  return {
    ...under('a', friends),
    'a/HELLO.LTR': Buffer.from('Dear .<NAME>,\r\n'),
    'b/bad.img': Buffer.alloc(4096, 7),
    'b/erased.img': withDeleted(named('GONE', [['Ghost', '1']])),
    'b/one.img': image({ 'SPLIT.HDR': split['SPLIT.HDR'], ...old }),
    'b/torn.img': withBrokenChain(),
    'b/two.img': image({ 'SPLIT.DTA': split['SPLIT.DTA'], 'SPLIT.INX': split['SPLIT.INX'] }),
    'outer.zip': await zipOf({
      'inner.zip': inner,
      ...under('five', hdbFiles(MEMBERS)),
      ...under('later', named('FRIENDS', [...FRIENDS, ['/ve', '11111'], ['Cyd', '02134']])),
    }),
    'README.TXT': Buffer.from('Disks from the attic'),
  };
}
