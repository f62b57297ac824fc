import { expect, test } from 'vitest';
import { onAxes } from '../src/graph/axes.ts';

const values = Array.from({ length: 70 }, (_, i) => i % 7);
const data = { axis: 'X', labels: values.map((_, i) => `m${i}`), series: [{ name: 'N', values }] };
const drawn = (given, style) => onAxes(given, style, {}).option.series[0].data;

test.each(['bar', 'hbar', 'stacked', 'line', 'scatter'])('a %s graph keeps its whole total', (type) => {
  expect(drawn({ ...data, timeline: { notices: [] } }, { type })).toEqual(values);
  expect(drawn(data, { type, cumulative: true }).slice(-2)).toEqual([204, 210]);
  expect(drawn(data, { type }).reduce((a, b) => a + b)).toBe(210);
});
