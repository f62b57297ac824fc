import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadCodePage } from '../../src/format/code-pages.ts';
import { newField, storedFields } from '../../src/format/fields.ts';
import { headerFields } from '../../src/language/header-formula.ts';
import { compileResult } from '../../src/records/rules/field-result.ts';

const fieldsWith = (rule, decimals = undefined) => [
  { ...newField('A#', 8), heading: 'First number' },
  newField('B#', 8),
  newField('NAME', 8),
  newField('RATIO#', 8, '=A/B'),
  { ...newField('OUT#', 12, rule), dataType: { kind: 'number', decimals } },
  newField('LATER#', 8, '(A+B)'),
];
const inHeader = (rule, decimals, dialect = 'plus3') =>
  headerFields({ dialect, fields: fieldsWith(rule, decimals) })[4].rule;

test.each([
  ['=[First number] * (B + 1)', '(A#*(B#+1))'],
  [':09:=*A A/12', ':09:(A#/12)*A'],
  ['(A/B)', '(A/B)'],
])('the header has %s as %s', (rule, stored) => expect(inHeader(rule)).toBe(stored));

test.each(['A/B', 'A/0', 'A^2', 'A>B', 'NAME', 'AGE(NAME)', 'RATIO+1', 'LATER+1', `A${'+A'.repeat(20)}`])(
  '%s stays out of the header',
  (formula) => expect(inHeader(`:09:=${formula}`)).toBe(':09:'),
);

test('an older header gets no copy', () => expect(inHeader('=A+B', undefined, 'plus')).toBe(''));

test('the copy gives the same number as the formula', () => {
  const page = loadCodePage(437);
  const operand = fc.constantFrom('A', 'B', '3', '0.5', '(A-B)', '(B/8)', '(A*B)');
  const step = fc.tuple(fc.constantFrom('+', '-', '*'), operand).map((parts) => parts.join(''));
  const formula = fc.tuple(operand, step, step).map((parts) => parts.join(''));
  const held = fc.oneof(
    fc.constant(''),
    fc.integer({ min: -999, max: 999 }).map((n) => String(n / 100)),
  );
  const same = (text, a, b, decimals) => {
    const fields = storedFields(fieldsWith(`=${text}`, decimals));
    const row = { bytes: page.encode(a.padStart(8) + b.padStart(8)), start: 0, place: 1 };
    const result = (expression, language) =>
      Number(compileResult(expression, fields[4], { fields, page, now: new Date(), language })(row));
    expect(result(inHeader(`=${text}`, decimals), 'classic')).toBe(result(text, 'formula'));
  };
  fc.assert(fc.property(formula, held, held, fc.constantFrom(undefined, 0, 2), same), {
    seed: 31,
    numRuns: 1_000,
  });
});
