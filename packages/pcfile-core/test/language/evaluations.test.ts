import { expect, test } from 'vitest';
import { loadCodePage } from '../../src/format/code-pages.ts';
import { compileExpression } from '../../src/language/compiler.ts';

const field = { name: 'A#', index: 0, offset: 0, length: 3, numeric: true, dataType: { kind: 'number' } };
const nested = (depth, wrap) => Array.from({ length: depth }).reduce(wrap, 'A#');

/** The results for some values of the field, in one record that is changed, and how often it was read. */
function run(formula, language, values) {
  const scope = { fields: [field], page: loadCodePage(437), now: new Date(), language };
  const { text } = compileExpression(formula, scope);
  let [reads, bytes] = [0, Buffer.from('')];
  const row = {
    start: 0,
    place: 1,
    get bytes() {
      if (++reads > 100_000) throw new Error('It reads the field too often.');
      return bytes;
    },
  };
  const results = values.map((value) => {
    bytes = Buffer.from(value.padStart(3));
    return text(row).trim();
  });
  return { results, reads };
}

test.each([
  ['a long sum', 'classic', (depth) => nested(depth, (sum) => `${sum}+A#`), 38, ['39', '78', '']],
  ['roundings', 'classic', (depth) => nested(depth, (sum) => `(${sum}+1).0`), 38, ['39', '40', '']],
  ['a long sum', 'formula', (depth) => nested(depth, (sum) => `${sum}+A#`), 38, ['39', '78', '#N/A']],
  ['ROUND', 'formula', (depth) => nested(depth, (sum) => `ROUND(${sum}+1,0)`), 38, ['39', '40', '#N/A']],
  ['MAX', 'formula', (depth) => nested(depth, (sum) => `MAX(${sum}+1,0)`), 38, ['39', '40', '#N/A']],
  ['IF', 'formula', (depth) => nested(depth, (sum) => `IF(A#>0,${sum}+1,0)`), 38, ['39', '40', '#N/A']],
])(
  'twice the depth of %s in %s reads a field about twice as often',
  (_, language, formula, depth, results) => {
    const [half, whole] = [depth / 2, depth].map((one) => run(formula(one), language, ['1', '2', 'x']));
    expect(whole.results).toEqual(results);
    expect(whole.reads).toBeLessThan(4 * half.reads);
  },
);
