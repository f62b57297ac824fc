import * as core from '../../src/internal.ts';

export const NOW = new Date(1988, 9, 20, 14, 37);

export const calc = (expression, mask) =>
  core.calculate(expression, mask, { ...core.emptyScope(), now: NOW }).text;
