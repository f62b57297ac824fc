import { expect, test } from 'vitest';
import { linesOf } from '../../operations/support.ts';

const bytes = (text) => Buffer.from(text, 'latin1');

/** `columns` are [name, type, length, flags]. A record is its bytes after the deletion mark. */
function table(version, columns, records, driver = 0) {
  const header = Buffer.alloc(32 * (columns.length + 1) + 1 + (version >> 4 === 3 ? 263 : 0));
  header.set([version, 99, 1, 1, records.length]);
  header.writeUInt16LE(header.length, 8);
  header.writeUInt16LE(records[0].length + 1, 10);
  header[29] = driver;
  columns.forEach(([name, type, length, flags = 0], i) => {
    header.write(name.padEnd(11, '\0') + type, 32 * (i + 1));
    header.set([length & 255, length >> 8, flags], 32 * (i + 1) + 16);
  });
  header[32 * (columns.length + 1)] = 13;
  return Buffer.concat([header, ...records.map((record) => bytes(` ${record}`))]);
}

const NAME = ['NAME', 'C', 8];
const MEMO = ['NOTE', 'M', 10];
const block = (start, size) => bytes(start.padEnd(size, '\0'));
const foxMemo = Buffer.concat([block('\0\0\0\x09\0\0\0\x40', 512), bytes('\0\0\0\x01\0\0\0\x05Calls junk')]);

test.each([
  ['UTF-8 that a .cpg names', table(3, [NAME], ['M\xc3\xbcller '], 3), { 'in.cpg': 'UTF-8' }, ['Müller']],
  ["UTF-8 under Windows' code", table(3, [NAME], ['M\xc3\xbcller '], 0x57), {}, ['Müller']],
  ['Greek', table(3, [NAME], ['\xcd\xdf\xea\xef\xf2   '], 0xcb), {}, ['Νίκος']],
  [
    'NUL as padding',
    table(3, [NAME, ['N', 'N', 3]], ['Bo\0old  1\0\0', 'Cy\0\0\0\0\0\0\0\x002'], 0x57),
    {},
    ['Bo|1', 'Cy|2'],
  ],
  [
    'exponents',
    table(3, [['N', 'F', 18]], ['1.23456789012e+004', '5.00000000000e-001']),
    {},
    ['12345.6789012', '0.5'],
  ],
  ['padded records', table(3, [NAME], ['Ada      ', 'Bo       ']), {}, ['Ada', 'Bo']],
  [
    "Clipper's long text",
    table(3, [['NOTE', 'C', 300]], ['x'.repeat(289).padEnd(300)]),
    {},
    ['x'.repeat(289)],
  ],
  [
    "FoxPro's memos",
    table(0xf5, [NAME, MEMO], [`Ada${'8'.padStart(15)}`]),
    { 'in.fpt': foxMemo },
    ['Ada|Calls'],
  ],
  [
    "dBASE IV's memos",
    table(0x8b, [MEMO], ['1'.padStart(10)]),
    {
      'in.dbt': Buffer.concat([
        block(`${'\0'.repeat(20)}\0\x04`, 1_024),
        bytes('\xff\xff\x08\0\x0d\0\0\0Calls junk'),
      ]),
    },
    ['Calls'],
  ],
  [
    "PC-File 5's memos, under a header of leftovers",
    table(0x83, [MEMO], ['0000000001']),
    { 'in.dbt': bytes(`${'x'.repeat(512)}Calls\x1a\x1a  `) },
    ['Calls'],
  ],
  [
    "Visual FoxPro's types",
    table(
      0x32,
      [
        ['ID', 'I', 4],
        ['PRICE', 'Y', 8],
        ['RATE', 'B', 8],
        ['AT', 'T', 8],
        ['NOTE', 'M', 4],
        ['NICK', 'V', 4],
        ['OPT', 'I', 4, 2],
        ['_NullFlags', '0', 1],
      ],
      [
        '\x07\0\0\0' +
          'H\xe8\x01\0\0\0\0\0' +
          '\0\0\0\0\0\0\xe0\x3f' +
          '\x59\x68\x25\0\0\x2e\x93\x02' +
          '\x08\0\0\0' +
          'Al \x02' +
          '\x09\0\0\0\x03',
      ],
    ),
    { 'in.fpt': foxMemo },
    ['7|12.5|0.5|2000-01-01 12:00:00|Calls|Al|'],
  ],
])('%s', async (_, content, beside, records) => {
  expect((await linesOf(content, { beside }, 'in.dbf')).lines.slice(1)).toEqual(records);
});
