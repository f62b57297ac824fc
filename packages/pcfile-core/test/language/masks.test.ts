import { expect, test } from 'vitest';
import * as core from '../../src/internal.ts';
import { page437 } from '../support.ts';

const active = (rule, mode = 'add') => core.activeRule(core.parseRule({ name: 'F', rule }), mode);

test.each([
  [':09--:', '12-3', 'a'],
  [':azAZ--  ,,..//:', 'St. A-b, c/d', '1'],
  [':09:::', '12:30', '-'],
  [':09))((--:', '(1)-', ' '],
  [':BA:', '', 'A'],
  [':YYMMDD*09:', '7', '*'],
  [':"":', '"', 'a'],
  ['', 'é~', '\x07'],
])('mask %s', (rule, allowed, refused) => {
  const allows = (character) => core.maskAllows(active(rule).ranges, false, character, page437);
  expect([[...allowed].every(allows), allows(refused)]).toEqual([true, false]);
});
