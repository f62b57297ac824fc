import { expect, test } from 'vitest';
import * as core from '../../src/internal.ts';

const active = (rule, mode = 'add') => core.activeRule(core.parseRule({ name: 'F', rule }), mode);

test('parts come in any order, each with its own limit', () => {
  const rule = '((QTY*PRICE).2)*A "1:(" :UNIQUE*:*M';
  expect(active(rule)).toEqual({
    language: 'classic',
    ranges: '',
    constant: '1:(',
    calculation: '((QTY*PRICE).2)',
  });
  expect(active(rule, 'modify')).toEqual({
    language: 'classic',
    ranges: '',
    constant: '1:(',
    automatic: 'UNIQUE',
  });
});

test.each([
  [':09:"1"=IF(A="x:",1,2)*A', { text: 'IF(A="x:",1,2)*A', formula: true }],
  [':09:*M=*A TODAY()+7', { text: 'TODAY()+7', only: 'add', formula: true }],
  [':09:=:', undefined],
])('a formula is the end of the rule %s, unless a mask holds the =', (rule, calculation) => {
  const parsed = core.parseRule({ name: 'F', rule });
  expect(parsed.calculation).toEqual(calculation);
  expect(core.formatRule(parsed)).toBe(rule);
});
