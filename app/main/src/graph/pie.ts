import { at, counted, type GraphData } from 'pcfile-core/internal';
import { type Drawing, MOST_GROUPS, shortened, type TextStyle } from './drawing.ts';
import { largest } from './figures.ts';

export function pie(all: GraphData, textStyle: TextStyle): Drawing {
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
  // A quiet month is no loss to a pie.
  const omitted = first.values.filter((value) => (all.timeline ? value < 0 : value <= 0)).length;
  return {
    option: { series: [{ type: 'pie', radius: '62%', center: ['50%', '57%'], data, label: textStyle }] },
    notices: [
      omitted > 0 && `A pie cannot show the ${counted(omitted, 'group')} at or below zero.`,
      all.series.length > 1 && `A pie shows only ${first.name}.`,
    ],
  };
}
