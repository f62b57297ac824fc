import { BitReader, nonsense, type Unpacker } from './bits.ts';

const LONGEST_CODE = 16;
const [LARGE_WINDOW, LITERAL_TREE] = [2, 4];

/** Reads the lengths of a tree's codes, and gives what reads one symbol. */
function readTree(bits: BitReader, symbols: number): () => number {
  const byLength = Array.from({ length: LONGEST_CODE }, (): number[] => []);
  let symbol = 0;
  for (let runs = bits.read(8) + 1; runs > 0; runs--) {
    const sameLength = byLength[bits.read(4)];
    for (let count = bits.read(4) + 1; count > 0; count--) sameLength?.push(symbol++);
  }
  if (symbol !== symbols) throw nonsense();
  return () => {
    // These are Deflate's canonical codes, with every bit inverted.
    let rank = 0;
    for (const sameLength of byLength) {
      rank = rank * 2 + (bits.read(1) ^ 1);
      if (rank < sameLength.length) return sameLength[rank] ?? 0;
      rank -= sameLength.length;
    }
    throw nonsense();
  };
}

/** ZIP's method 6: a sliding window, and Shannon-Fano trees. `flags` are the entry's. */
export const explode =
  (flags: number): Unpacker =>
  (packed, output) => {
    const bits = new BitReader(packed);
    const literal = flags & LITERAL_TREE ? readTree(bits, 256) : () => bits.read(8);
    const [lengths, distances] = [readTree(bits, 64), readTree(bits, 64)];
    const [lowBits, shortest] = [flags & LARGE_WINDOW ? 7 : 6, flags & LITERAL_TREE ? 3 : 2];
    while (!output.full) {
      if (bits.read(1) === 1) output.put(literal());
      else {
        const distance = bits.read(lowBits) + (distances() << lowBits) + 1;
        const length = lengths();
        output.repeat(distance, shortest + length + (length === 63 ? bits.read(8) : 0));
      }
    }
  };
