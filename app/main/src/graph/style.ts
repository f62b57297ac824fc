export const GRAPH_TYPES = ['bar', 'hbar', 'stacked', 'line', 'scatter', 'pie'] as const;

export interface GraphStyle {
  type: (typeof GRAPH_TYPES)[number];
  title?: string;
  xTitle?: string;
  yTitle?: string;
  log?: boolean;
  grid?: boolean;
  cumulative?: boolean;
  mean?: boolean;
  /** The least-squares line. */
  trend?: boolean;
  /** The number of points in a moving average. */
  average?: number;
  colours?: { text: string; ground: string };
}
