import { expect, test } from 'vitest';
import { ruleAsWritten } from '../../src/definition/written-rule.ts';

test.each(['QTY * PRICE#', '(A+B)*2', '[Date out]+7'])('%s is a formula', (written) =>
  expect(ruleAsWritten(written)).toBe(`=${written}`),
);

test.each(['=QTY*PRICE', '(A+B)*A', ':09--:', ':09-a', '"a-b"', 'Leeds', 'MM/DD/YY*', '(A+B', ''])(
  '%s stays as it is',
  (rule) => expect(ruleAsWritten(rule)).toBe(rule),
);
