import { BarChart, LineChart, PieChart, ScatterChart } from 'echarts/charts';
import { GridComponent, LegendComponent, TitleComponent } from 'echarts/components';
import { type EChartsCoreOption, init, use } from 'echarts/core';
import { SVGRenderer } from 'echarts/renderers';
import { at, counted, type GraphData } from 'pcfile-core/internal';
import { largest, leastSquares, meanLine, movingAverage, runningTotals } from './figures.ts';
import type { GraphStyle } from './style.ts';

use([
  BarChart,
  LineChart,
  PieChart,
  ScatterChart,
  GridComponent,
  LegendComponent,
  TitleComponent,
  SVGRenderer,
]);

const SIZE = { width: 1_000, height: 550 };
const ON_DARK = [
  '#55ffff',
  '#ffff55',
  '#55ff55',
  '#ff88ff',
  '#ff7766',
  '#ffffff',
  '#88aaff',
  '#ffaa44',
  '#00aaaa',
  '#aaaaaa',
];
const ON_LIGHT = [
  '#1f5fbf',
  '#d9730d',
  '#1b8a3a',
  '#a23bb0',
  '#c92a2a',
  '#0b8f8f',
  '#7a5c1e',
  '#5c6470',
  '#d6428a',
  '#7d8c00',
];
const MOST_GROUPS: Record<GraphStyle['type'], number> = {
  bar: 50,
  stacked: 50,
  hbar: 25,
  line: 2_000,
  scatter: 2_000,
  pie: 10,
};

interface Drawing {
  option: EChartsCoreOption;
  notices: (string | undefined | false)[];
}

/** The library would read `{name|text}` in a label as markup. */
const plain = (text: string) => text.replace(/\{(?=\w+\|)/g, '{\u200b');
const shortened = (text: string, most: number) =>
  plain(text.length > most ? `${text.slice(0, most - 1)}…` : text);

function pie(all: GraphData, textStyle: object): Drawing {
  const first = at(all.series, 0);
  const positive = (_: unknown, i: number) => at(first.values, i) > 0;
  const slices = {
    ...all,
    labels: all.labels.filter(positive),
    series: [{ ...first, values: first.values.filter(positive) }],
  };
  const { labels, series } = largest(slices, MOST_GROUPS.pie, true).data;
  const { values } = at(series, 0);
  const total = values.reduce((a, b) => a + b, 0);
  const data = labels.map((label, i) => ({
    value: values[i],
    name: `${shortened(label, 26)} ${((100 * at(values, i)) / total).toFixed(1)}%`,
  }));
  const omitted = all.labels.length - slices.labels.length;
  return {
    option: { series: [{ type: 'pie', radius: '62%', center: ['50%', '57%'], data, label: textStyle }] },
    notices: [
      omitted > 0 && `A pie cannot show the ${counted(omitted, 'group')} at or below zero.`,
      all.series.length > 1 && `A pie shows only ${first.name}.`,
    ],
  };
}

function onAxes(all: GraphData, style: GraphStyle, textStyle: { color: string }): Drawing {
  const { type } = style;
  const { data, notice } = largest(all, MOST_GROUPS[type], false);
  const series = data.series.map(({ name, values }) => ({
    name: plain(name),
    values: style.cumulative ? runningTotals(values) : values,
  }));
  const numeric = type === 'scatter' && data.labels.every((label) => Number.isFinite(Number(label)));
  const xs = data.labels.map((label, i) => (numeric ? Number(label) : i));
  const points = (values: (number | null)[]) =>
    values.map((value, i) => (style.log && (value ?? 0) <= 0 ? null : numeric ? [xs[i], value] : value));
  const main = series.map(({ name, values }) => ({
    name,
    type: type === 'line' || type === 'scatter' ? type : 'bar',
    stack: type === 'stacked' ? 'all' : undefined,
    showSymbol: values.length < 60,
    data: points(values),
  }));
  const overlays = series.flatMap(({ name, values }) => {
    const lines: [string, (number | null)[] | false | undefined][] = [
      ['mean', style.mean && meanLine(values)],
      ['trend', style.trend && leastSquares(values, xs)],
      [`average of ${style.average}`, (style.average ?? 0) > 1 && movingAverage(values, style.average ?? 0)],
    ];
    const dashed = { type: 'line', showSymbol: false, lineStyle: { type: 'dashed' } };
    return lines.flatMap(([what, line]) =>
      line ? [{ ...dashed, name: `${name} ${what}`, data: points(line) }] : [],
    );
  });
  const axis = (name: string, grid?: boolean) => ({
    name: plain(name),
    nameLocation: 'middle',
    nameGap: 30,
    nameTextStyle: textStyle,
    axisLabel: textStyle,
    axisLine: { show: true, lineStyle: { color: textStyle.color } },
    splitLine: { show: grid ?? false, lineStyle: { color: textStyle.color, opacity: 0.3 } },
  });
  const labels = data.labels.map((label) => shortened(label, 20));
  const crowded =
    type !== 'hbar' && labels.length * Math.max(...labels.map((label) => label.length + 1)) > 100;
  const groupAxis = {
    ...axis(style.xTitle || data.axis),
    ...(numeric
      ? { type: 'value', scale: true }
      : { type: 'category', data: labels, inverse: type === 'hbar' }),
    axisLabel: {
      ...textStyle,
      rotate: crowded && !numeric ? 60 : 0,
      interval: labels.length <= MOST_GROUPS.bar ? 0 : 'auto',
    },
  };
  const valueAxis = { ...axis(style.yTitle ?? '', style.grid ?? true), type: style.log ? 'log' : 'value' };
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

/** An SVG document. Whatever had to be left out is said in it, and in `notices`. */
export function drawGraph(data: GraphData, style: GraphStyle): { svg: string; notices: string[] } {
  const { text, ground } = style.colours ?? { text: '#111111', ground: '#ffffff' };
  const textStyle = { color: text, fontFamily: 'DejaVu Sans Mono, Menlo, Consolas, monospace', fontSize: 13 };
  let drawing: Drawing = { option: {}, notices: ['There are no records to draw.'] };
  if (data.labels.length > 0)
    drawing = style.type === 'pie' ? pie(data, textStyle) : onAxes(data, style, textStyle);
  const notices = drawing.notices.filter((notice) => typeof notice === 'string');
  const what = data.series.map(({ name }) => name).join(', ');
  const chart = init(null, null, { renderer: 'svg', ssr: true, ...SIZE });
  try {
    chart.setOption({
      ...drawing.option,
      animation: false,
      backgroundColor: ground,
      color: Number.parseInt(ground.slice(3, 5), 16) < 128 ? ON_DARK : ON_LIGHT,
      title: {
        text: plain(style.title || (data.axis ? `${what} by ${data.axis}` : what)),
        subtext: plain(notices.join(' ')),
        left: 'center',
        top: 8,
        textStyle: { ...textStyle, fontSize: 18 },
        subtextStyle: textStyle,
      },
    });
    return { svg: chart.renderToSVGString(), notices };
  } finally {
    chart.dispose();
  }
}
