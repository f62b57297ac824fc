import { expect, test } from 'vitest';
import { ruleAsWritten } from '../../src/definition/written-rule.ts';

test.each([
  ['=QTY*PRICE', '(QTY*PRICE)'],
  ['QTY * PRICE#', '(QTY * PRICE#)'],
  ['(A+B)*2', '((A+B)*2)'],
  ['= (A+B).2', '(A+B).2'],
  ['=AGE(BORN)', '(AGE(BORN))'],
])('%s is the calculation %s', (written, rule) => expect(ruleAsWritten(written)).toBe(rule));

test.each(['(A+B)*A', ':09--:', ':09-a', '"a-b"', 'Leeds', 'MM/DD/YY*', '(A+B', ''])(
  '%s stays as it is',
  (rule) => expect(ruleAsWritten(rule)).toBe(rule),
);
