import type { GraphData } from 'pcfile-core/internal';
import { type Drawing, MOST_GROUPS, plain, shortened, type TextStyle } from './drawing.ts';
import { largest, leastSquares, meanLine, movingAverage, runningTotals } from './figures.ts';
import type { GraphStyle } from './style.ts';

type Values = (number | null)[];

/** Labels that need more characters than this, side by side, are slanted. */
const AXIS_CHARACTERS = 100;
const DASHED = { type: 'line', showSymbol: false, lineStyle: { type: 'dashed' } };

/** The lines that the style lays over one series, each with its name. */
function overlaysOf(values: number[], xs: number[], style: GraphStyle): [string, Values][] {
  const { mean, trend, average = 0 } = style;
  const lines: [string, Values][] = [];
  if (mean) lines.push(['mean', meanLine(values)]);
  if (trend) lines.push(['trend', leastSquares(values, xs)]);
  if (average > 1) lines.push([`average of ${average}`, movingAverage(values, average)]);
  return lines;
}

function axis(name: string, textStyle: TextStyle, grid = false) {
  return {
    name: plain(name),
    nameLocation: 'middle',
    nameGap: 30,
    nameTextStyle: textStyle,
    axisLabel: textStyle,
    axisLine: { show: true, lineStyle: { color: textStyle.color } },
    splitLine: { show: grid, lineStyle: { color: textStyle.color, opacity: 0.3 } },
  };
}

/** If the labels are `numeric`, the groups lie on a scale. Otherwise they are evenly spaced. */
function groupAxisOf(data: GraphData, style: GraphStyle, textStyle: TextStyle, numeric: boolean) {
  const labels = data.labels.map((label) => shortened(label, 20));
  const widest = labels.reduce((most, label) => Math.max(most, label.length + 1), 0);
  const sideways = style.type === 'hbar';
  const slanted = !sideways && !numeric && labels.length * widest > AXIS_CHARACTERS;
  return {
    ...axis(style.xTitle || data.axis, textStyle),
    ...(numeric ? { type: 'value', scale: true } : { type: 'category', data: labels, inverse: sideways }),
    axisLabel: {
      ...textStyle,
      rotate: slanted ? 60 : 0,
      interval: labels.length <= MOST_GROUPS[sideways ? 'hbar' : 'bar'] ? 0 : 'auto',
    },
  };
}

/** Every kind of graph but the pie. */
export function onAxes(all: GraphData, style: GraphStyle, textStyle: TextStyle): Drawing {
  const { type } = style;
  // A running total depends on the order of its groups, so it keeps as many as a line does.
  const most = all.timeline ? Infinity : MOST_GROUPS[style.cumulative ? 'line' : type];
  const ofPoints = type === 'line' || type === 'scatter';
  const { data, notice } = largest(all, most, Boolean(style.cumulative) || !ofPoints);
  const series = data.series.map(({ name, values }) => ({
    name: plain(name),
    values: style.cumulative ? runningTotals(values) : values,
  }));
  const numeric = type === 'scatter' && data.labels.every((label) => Number.isFinite(Number(label)));
  const xs = data.labels.map((label, i) => (numeric ? Number(label) : i));
  const points = (values: Values) =>
    values.map((value, i) => {
      if (style.log && (value ?? 0) <= 0) return null;
      return numeric ? [xs[i], value] : value;
    });
  const main = series.map(({ name, values }) => ({
    name,
    type: ofPoints ? type : 'bar',
    stack: type === 'stacked' ? 'all' : undefined,
    showSymbol: values.length < 60,
    data: points(values),
  }));
  const overlays = series.flatMap(({ name, values }) =>
    overlaysOf(values, xs, style).map(([what, line]) => ({
      ...DASHED,
      name: `${name} ${what}`,
      data: points(line),
    })),
  );
  const groupAxis = groupAxisOf(data, style, textStyle, numeric);
  const valueAxis = {
    ...axis(style.yTitle ?? '', textStyle, style.grid ?? true),
    type: style.log ? 'log' : 'value',
  };
  const [xAxis, yAxis] = type === 'hbar' ? [valueAxis, groupAxis] : [groupAxis, valueAxis];
  const legend = { show: main.length + overlays.length > 1, bottom: 4, textStyle };
  const grid = {
    left: 50,
    right: 30,
    top: 70,
    bottom: 60,
    outerBounds: { left: 10, right: 10, top: 60, bottom: legend.show ? 32 : 8 },
  };
  const hidden = style.log && series.some(({ values }) => values.some((value) => value <= 0));
  return {
    option: { xAxis, yAxis, legend, grid, series: [...main, ...overlays] },
    notices: [notice, hidden && 'A log scale cannot show values at or below zero.'],
  };
}
