import { at, counted, type GraphData, grouped } from 'pcfile-core/internal';

const sum = (values: readonly number[]) => values.reduce((a, b) => a + b, 0);

export function runningTotals(values: readonly number[]): number[] {
  let total = 0;
  return values.map((value) => {
    total += value;
    return total;
  });
}

export function meanLine(values: readonly number[]): number[] {
  const mean = sum(values) / values.length;
  return values.map(() => mean);
}

export function leastSquares(values: readonly number[], xs: readonly number[]): number[] {
  const [meanX, meanY] = [sum(xs) / xs.length, sum(values) / values.length];
  const spread = sum(xs.map((x) => (x - meanX) ** 2));
  const covariation = sum(xs.map((x, i) => (x - meanX) * (at(values, i) - meanY)));
  const slope = spread === 0 ? 0 : covariation / spread;
  return xs.map((x) => meanY + slope * (x - meanX));
}

/** Null until there are enough points. */
export function movingAverage(values: readonly number[], points: number): (number | null)[] {
  const totals = runningTotals(values);
  return totals.map((total, i) => (i + 1 < points ? null : (total - (totals[i - points] ?? 0)) / points));
}

/** Keeps the largest groups in their order. The rest become one group, or are left out. */
export function largest(
  data: GraphData,
  most: number,
  lumpRest: boolean,
): { data: GraphData; notice?: string } {
  const { labels, series } = data;
  if (labels.length <= most) return { data };
  const sizes = labels.map((_, i) => sum(series.map(({ values }) => Math.abs(at(values, i)))));
  const largestFirst = [...labels.keys()].sort((a, b) => at(sizes, b) - at(sizes, a));
  const kept = new Set(largestFirst.slice(0, lumpRest ? most - 1 : most));
  const others = lumpRest ? [counted(labels.length - kept.size, 'other')] : [];
  const reduced = series.map(({ name, values }) => ({
    name,
    values: [
      ...values.filter((_, i) => kept.has(i)),
      ...others.map(() => sum(values.filter((_, i) => !kept.has(i)))),
    ],
  }));
  return {
    data: { ...data, labels: [...labels.filter((_, i) => kept.has(i)), ...others], series: reduced },
    notice: lumpRest ? undefined : `The ${most} largest of ${grouped(labels.length)} groups are shown.`,
  };
}
