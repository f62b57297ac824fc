import { BarChart, LineChart, PieChart, ScatterChart } from 'echarts/charts';
import { GridComponent, LegendComponent, TitleComponent } from 'echarts/components';
import { init, use } from 'echarts/core';
import { SVGRenderer } from 'echarts/renderers';
import type { GraphData } from 'pcfile-core/internal';
import { onAxes } from './axes.ts';
import { type Drawing, plain } from './drawing.ts';
import { pie } from './pie.ts';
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

/** Judged by the green of `#rrggbb`, which the eye weighs most. */
const isDark = (colour: string) => Number.parseInt(colour.slice(3, 5), 16) < 128;

/** An SVG document. Whatever had to be left out is said in it, and in `notices`. */
export function drawGraph(data: GraphData, style: GraphStyle): { svg: string; notices: string[] } {
  const { text, ground } = style.colours ?? { text: '#111111', ground: '#ffffff' };
  const textStyle = { color: text, fontFamily: 'DejaVu Sans Mono, Menlo, Consolas, monospace', fontSize: 13 };
  let drawing: Drawing = { option: {}, notices: ['There are no records to draw.'] };
  if (data.labels.length > 0)
    drawing = style.type === 'pie' ? pie(data, textStyle) : onAxes(data, style, textStyle);
  const notices = [...(data.timeline?.notices ?? []), ...drawing.notices].filter(
    (notice) => typeof notice === 'string',
  );
  const what = data.series.map(({ name }) => name).join(', ');
  const chart = init(null, null, { renderer: 'svg', ssr: true, ...SIZE });
  try {
    chart.setOption({
      ...drawing.option,
      animation: false,
      backgroundColor: ground,
      color: isDark(ground) ? ON_DARK : ON_LIGHT,
      title: {
        text: plain(style.title || (data.axis ? `${what} by ${data.axis}` : what)),
        subtext: plain(notices.join(' ')),
        left: 'center',
        top: 8,
        textStyle: { ...textStyle, fontSize: 18 },
        subtextStyle: { ...textStyle, width: SIZE.width - 40, overflow: 'break' },
      },
    });
    return { svg: chart.renderToSVGString(), notices };
  } finally {
    chart.dispose();
  }
}
