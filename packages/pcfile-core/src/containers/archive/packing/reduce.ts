import { BitReader, nonsense, type Unpacker } from './bits.ts';

const ESCAPE = 0x90;

/** ZIP's methods 2 to 5, for `factor` 1 to 4: repeats, then each byte coded by the one before it. */
export const unreduce =
  (factor: number): Unpacker =>
  (packed, output) => {
    const bits = new BitReader(packed);
    const followers = Array.from({ length: 256 }, () =>
      Array.from({ length: bits.read(6) }, () => bits.read(8)),
    ).reverse();
    let last = 0;
    const next = () => {
      const likely = followers[last] ?? [];
      const byte =
        likely.length === 0 || bits.read(1) === 1
          ? bits.read(8)
          : likely[bits.read(Math.max(1, 32 - Math.clz32(likely.length - 1)))];
      if (byte === undefined) throw nonsense();
      last = byte;
      return byte;
    };
    const lengthMask = 0xff >> factor;
    while (!output.full) {
      const byte = next();
      const mark = byte === ESCAPE ? next() : 0;
      if (mark === 0) output.put(byte);
      else {
        const length = (mark & lengthMask) + ((mark & lengthMask) === lengthMask ? next() : 0) + 3;
        output.repeat((mark >> (8 - factor)) * 256 + next() + 1, length);
      }
    }
  };
