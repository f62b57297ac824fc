import { expect, test } from 'vitest';
import { copyPrintable } from '../../src/format/printable-run.ts';

test('of all code units, in each of the four places, only printable ASCII is copied', () => {
  const [codes, bytes] = [new Uint16Array(5), new Uint8Array(6)];
  for (const place of [1, 2, 3, 4]) {
    const copied = [];
    for (let code = 0; code < 0x10000; code++) {
      codes.fill(0x20)[place] = code;
      if (copyPrintable(codes, 1, 4, bytes, 2) === 4) copied.push(bytes[place + 1]);
    }
    expect(copied).toEqual(Array.from({ length: 95 }, (_, i) => 32 + i));
  }
});
