import fc from 'fast-check';
import { expect, test } from 'vitest';
import { textSum } from '../../../src/database/identity/text-sum.ts';
import { SEEDED } from '../../support.ts';

const sumOf = (text) => {
  const bytes = Uint8Array.from(Buffer.from(`?${text}?`, 'latin1'));
  return textSum(new DataView(bytes.buffer), 1, bytes.length - 1);
};

test('blanks at the end do not count, and a blank text is 0', () => {
  fc.assert(
    fc.property(fc.string(), fc.nat(9), (text, blanks) => {
      expect(sumOf(text + ' '.repeat(blanks))).toBe(sumOf(text));
      expect(sumOf(text) === 0).toBe(text.trim() === '');
    }),
    SEEDED,
  );
});

test('no slip of one character, swap of two, or change of case in two gives the same sum', () => {
  const text = 'Maximilian Featherstonehaugh    1024.50';
  const changed = (...edits) => edits.reduce((all, [i, one]) => all.with(i, one), [...text]).join('');
  const flipped = (i) => [i, String.fromCharCode(text.charCodeAt(i) ^ 0x20)];
  const variants = new Set();
  for (let i = 0; i < text.length; i++) {
    for (let code = 32; code < 256; code++) variants.add(changed([i, String.fromCharCode(code)]));
    for (let k = 0; k < i; k++)
      variants.add(changed([i, text[k]], [k, text[i]])).add(changed(flipped(i), flipped(k)));
  }
  expect(new Set([...variants].map(sumOf)).size).toBe(variants.size);
});
