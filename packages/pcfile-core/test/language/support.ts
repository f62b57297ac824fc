import * as core from '../../src/internal.ts';

export const NOW = new Date(1988, 9, 20, 14, 37);

const calculator = (language) => (expression, mask) =>
  core.calculate(expression, mask, { ...core.emptyScope(), now: NOW, language }).text;

export const calc = calculator('formula');
export const classicCalc = calculator('classic');
