import fc from 'fast-check';
import { expect, test } from 'vitest';
import { UTF8 } from '../../src/format/code-page.ts';
import { loadCodePage } from '../../src/format/code-pages.ts';
import { foldedContain } from '../../src/language/matching.ts';

test('skipping through UTF-8 finds what comparing every character finds', () => {
  const text = (maxLength) =>
    fc.string({ unit: fc.constantFrom(...'aeEéÉßяЯ日😀 _x'), minLength: 1, maxLength });
  for (const page of [loadCodePage(UTF8), loadCodePage(UTF8).comparing(true, true)])
    fc.assert(
      fc.property(text(3), text(20), (wanted, field) => {
        const pattern = page.fold(wanted, true);
        const found = page.finder(pattern)(page.encode(`é${field}e`), 2, page.size(field));
        expect(found).toBe(foldedContain(page.fold(field), pattern));
      }),
      { seed: 22, numRuns: 1_000 },
    );
});
