import { BitReader, nonsense, type Unpacker } from './bits.ts';
import { NO_PREFIX, StringTable, UNUSED } from './lzw.ts';

const [CONTROL, FIRST_FREE, CODES] = [256, 257, 8192];
const [WIDEN, CLEAR_LEAVES] = [1, 2];

function clearLeaves({ prefixes }: StringTable): void {
  const isPrefix = new Set(prefixes);
  for (let code = FIRST_FREE; code < CODES; code++) if (!isPrefix.has(code)) prefixes[code] = UNUSED;
}

/** ZIP's method 1: LZW that frees only the strings that no other is built on. */
export const unshrink: Unpacker = (packed, output) => {
  const bits = new BitReader(packed);
  const table = StringTable.withBytes(CODES);
  let [width, free, clearings] = [9, FIRST_FREE, 0];
  while (!output.full) {
    const code = bits.read(width);
    if (code !== CONTROL) {
      while (free < CODES && table.prefixes[free] !== UNUSED) free++;
      table.write(code, output, table.previous !== NO_PREFIX && free < CODES ? free : undefined);
      continue;
    }
    const order = bits.read(width);
    if (order === WIDEN && width < 13) width++;
    // Clearing is slow, and a packer does it only when its table is full.
    else if (order === CLEAR_LEAVES && ++clearings <= 16 + output.length / 1024) {
      clearLeaves(table);
      free = FIRST_FREE;
    } else throw nonsense();
  }
};
