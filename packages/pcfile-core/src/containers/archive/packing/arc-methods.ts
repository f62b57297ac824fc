import { BitReader, type ByteTaker, nonsense, PackingError, type Unpacker } from './bits.ts';
import { NO_PREFIX, StringTable, UNUSED } from './lzw.ts';

type Stage = (packed: Uint8Array, output: ByteTaker) => void;

const REPEAT = 0x90;

/** Most methods first shorten runs: REPEAT and a count follow the byte. A count of 0 means REPEAT itself. */
const withRuns =
  (stage: Stage): Unpacker =>
  (packed, output) => {
    let [last, counting, taken] = [0, false, 0];
    stage(packed, {
      get full() {
        return output.full;
      },
      put(byte) {
        // A count of 1 writes nothing, so the output's size alone would not end this.
        if (++taken > 3 * output.bytes.length) throw nonsense();
        if (counting && byte === 0) output.put(REPEAT);
        else if (counting) for (let i = 1; i < byte; i++) output.put(last);
        else if (byte !== REPEAT) {
          last = byte;
          output.put(byte);
        }
        counting = !counting && byte === REPEAT;
      },
    });
  };

const stored: Stage = (packed, output) => {
  for (const byte of packed) output.put(byte);
};

/** Huffman's code. A node has two children, and a negative one is a byte, inverted. */
const squeezed: Stage = (packed, output) => {
  const bits = new BitReader(packed);
  const children = Int16Array.from({ length: 2 * bits.read(16) }, () => bits.read(16));
  while (!output.full) {
    let node = 0;
    while (node >= 0) node = children[2 * node + bits.read(1)] ?? ~256;
    if (~node > 255) throw nonsense();
    output.put(~node);
  }
};

const CLEAR = 256;

/** LZW as Unix's compress has it. It writes eight codes at a time, and pads the eight that a clearing ends. */
const compressed =
  (widest: number): Stage =>
  (packed, output) => {
    const bits = new BitReader(packed);
    const table = StringTable.withBytes(1 << widest);
    let [width, free, count] = [9, CLEAR, 0];
    while (!output.full) {
      const code = bits.read(width);
      count++;
      if (code === CLEAR) {
        bits.position += (-count & 7) * width;
        table.prefixes.fill(UNUSED, CLEAR, free);
        [width, free, count] = [9, CLEAR, 0];
        continue;
      }
      table.write(code, output, free > CLEAR && free < 1 << widest ? free : undefined);
      if (++free >= 1 << width && width < widest) width++;
    }
  };

/** The first byte gives the widest code. */
const crunched: Stage = (packed, output) => {
  const [widest = 0] = packed;
  if (widest < 9 || widest > 13) throw nonsense();
  compressed(widest)(packed.subarray(1), output);
};

const SLOTS = 4096;

/** The LZW of ARC 4: codes have 12 bits, the high ones first, and a string's code is its place in a hash table. */
const hashed =
  (hash: (key: number) => number): Stage =>
  (packed, output) => {
    const table = new StringTable(SLOTS);
    const chain = new Uint16Array(SLOTS);
    let used = 0;
    const add = (prefix: number, byte: number) => {
      if (used === SLOTS) return;
      used++;
      let slot = hash((prefix + byte) & 0xffff) % SLOTS;
      if (table.prefixes[slot] !== UNUSED) {
        let end = slot;
        while (chain[end]) end = chain[end] ?? 0;
        slot = (end + 101) % SLOTS;
        while (table.prefixes[slot] !== UNUSED) slot = (slot + 1) % SLOTS;
        chain[end] = slot;
      }
      table.define(slot, prefix, byte);
    };
    for (let byte = 0; byte < 256; byte++) add(NO_PREFIX, byte);
    for (let nibble = 0; !output.full; nibble += 3) {
      const [high, low] = [packed[nibble >> 1], packed[(nibble >> 1) + 1]];
      if (high === undefined || low === undefined) throw new PackingError('is cut short');
      const code = (((high << 8) | low) >> (nibble & 1 ? 0 : 4)) % SLOTS;
      const { previous, previousFirstByte } = table;
      const ahead = table.prefixes[code] === UNUSED;
      if (ahead && previous !== NO_PREFIX) add(previous, previousFirstByte);
      const first = table.write(code, output);
      if (!ahead && previous !== NO_PREFIX) add(previous, first);
    }
  };

const midSquare = (key: number) => ((key | 0x800) ** 2) >>> 6;

export const ARC_METHODS: Record<number, Unpacker> = {
  1: stored,
  2: stored,
  3: withRuns(stored),
  4: withRuns(squeezed),
  5: hashed(midSquare),
  6: withRuns(hashed(midSquare)),
  7: withRuns(hashed((key) => key * 15_073)),
  8: withRuns(crunched),
  9: compressed(13),
};
