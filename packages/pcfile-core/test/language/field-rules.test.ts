import { expect, test } from 'vitest';
import * as core from '../../src/internal.ts';

const active = (rule, mode = 'add') => core.activeRule(core.parseRule({ name: 'F', rule }), mode);

test('parts come in any order, each with its own limit', () => {
  const rule = '((QTY*PRICE).2)*A "1:(" :UNIQUE*:*M';
  expect(active(rule)).toEqual({ ranges: '', constant: '1:(', calculation: '((QTY*PRICE).2)' });
  expect(active(rule, 'modify')).toEqual({ ranges: '', constant: '1:(', automatic: 'UNIQUE' });
});
