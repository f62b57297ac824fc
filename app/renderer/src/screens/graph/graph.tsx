import type { ArgumentsOf } from '@pcfile/main/contract';
import { ALL_RECORDS, at, GRAPH_PERIODS, PAPERS } from 'pcfile-core/pure';
import { call, Refusal } from '../../bridge/call.ts';
import { ask, askOne } from '../../dialogs/ask.tsx';
import { askOutput } from '../../dialogs/ask-path.ts';
import { attempt } from '../../dialogs/attempt.ts';
import { confirm } from '../../dialogs/confirm.tsx';
import { pick } from '../../dialogs/pick.tsx';
import { fieldsNamedIn } from '../../editing/list-of-fields.ts';
import { placeAt } from '../../grid/cells.ts';
import { Heading } from '../../grid/Heading.tsx';
import { nextAction } from '../../input/next-action.ts';
import { withScreen } from '../../state/layers.ts';
import { say } from '../../state/messages.ts';
import { openDatabase, screen } from '../../state/store.ts';
import { themeFor } from '../../state/themes.ts';
import { chooseRecords, fieldNames } from '../find/searching.ts';
import { wholeOrAll } from '../find/whole-matches.ts';
import { currentSelection, viewIsSet, withCount } from '../list/current-view.ts';
import { recordsForFormat } from '../print/format-records.ts';
import { manageFormat } from '../print/manage-format.ts';
import { printOut } from '../print/printer.tsx';
import { asPng, imageAddress, svgBase64 } from './pictures.ts';

type Graph = ArgumentsOf<'graph'>;

const TYPES: Record<Graph['style']['type'], string> = {
  bar: 'BARS',
  hbar: 'LEVEL BARS',
  stacked: 'STACKED BARS',
  line: 'LINE',
  scatter: 'SCATTER',
  pie: 'PIE',
};
const AVERAGES = [0, 3, 5, 12];
const after = <T,>(items: readonly T[], item: T) => at(items, (items.indexOf(item) + 1) % items.length);

async function askGraph({ request, style }: Graph): Promise<Graph | undefined> {
  const present =
    request.selection.kind === 'all' ? undefined : await attempt(() => withCount(request.selection));
  return ask({
    title: 'Graph',
    questions: {
      by: {
        label: 'For each',
        value: request.by,
        help: `A field, or a part such as DATE,1,4. Empty gives grand totals.\n${fieldNames()}`,
        formula: { gives: 'keys' },
      },
      sums: {
        label: 'Add up',
        value: request.sums.join(' '),
        help: `Fields, with blanks between. Empty counts the records.\n${fieldNames()}`,
        formula: { gives: 'keys' },
      },
      records: {
        label: 'Records',
        choices: ['All', 'Selected', ...(present ? [present] : [])],
        value: present,
      },
      title: { label: 'Title', value: style.title, length: 60 },
      xTitle: { label: 'Groups title', value: style.xTitle, length: 40 },
      yTitle: { label: 'Values title', value: style.yTitle, length: 40 },
      per: {
        label: 'Group dates by',
        choices: ['Value', 'Month', 'Year'],
        value: request.per && { month: 'Month', year: 'Year' }[request.per],
        help: 'For a date field, a group can be a whole month or year.',
      },
    },
    async submit({ by, per, sums, records, ...titles }) {
      const selection =
        records === present ? request.selection : records === 'All' ? ALL_RECORDS : await chooseRecords();
      const graph = selection && {
        request: {
          by: by.trim() || undefined,
          per: GRAPH_PERIODS.find((period) => period === per.toLowerCase()),
          sums: fieldsNamedIn(sums, openDatabase().definition.fields),
          selection,
        },
        style: { ...style, ...titles },
      };
      return graph && call('graph', graph).then(() => graph);
    },
  });
}

async function newGraph(): Promise<Graph | undefined> {
  const selection = viewIsSet() ? await wholeOrAll(currentSelection()) : ALL_RECORDS;
  return selection && askGraph({ request: { sums: [], selection }, style: { type: 'bar', grid: true } });
}

async function save(svg: string): Promise<void> {
  const saved = await askOutput('Save as .svg or .png', `${openDatabase().name}.svg`, async (file) => {
    if (!/\.(svg|png)$/i.test(file)) throw new Refusal({ message: 'The name must end in .svg or .png.' });
    await call('savePicture', { file, base64: /\.png$/i.test(file) ? await asPng(svg) : svgBase64(svg) });
  });
  if (saved) say(`Saved ${saved.path}`);
}

/** On paper it is black on white, whatever the theme. */
async function print(graph: Graph): Promise<void> {
  const { svg } = await call('graph', graph);
  const [short, long] = PAPERS[screen().paper];
  await printOut(long, short, [
    <img key="graph" src={imageAddress(svg)} alt="Graph" style={{ width: '90%', margin: '5%' }} />,
  ]);
}

const stemOf = (file: string) => file.replace(/\.[^.]*$/, '');

function keep(graph: Graph, file = ''): Promise<string | undefined> {
  return askOne('Keep these settings', { label: 'Name', value: stemOf(file), length: 30 }, async (typed) => {
    const name = typed.trim();
    if (!/^[^\\/]+$/.test(name)) throw new Refusal({ message: 'Type a plain name.' });
    const kept =
      (await call('saveGraph', { name, graph, replace: name === stemOf(file) })) ??
      ((await confirm(`${name} exists. Replace it?`))
        ? await call('saveGraph', { name, graph, replace: true })
        : undefined);
    if (kept) say(`Graphs now lists ${name}.`);
    return kept;
  });
}

async function keptGraph(file: string): Promise<Graph | undefined> {
  const { request, style } = await call('readGraph', { name: file });
  const listed = viewIsSet() ? currentSelection() : ALL_RECORDS;
  const offered = await recordsForFormat(stemOf(file), request.selection, listed);
  const selection = offered === listed ? await wholeOrAll(listed) : offered;
  return selection && { request: { ...request, selection }, style };
}

export async function graphs(): Promise<void> {
  const saved = await call('savedGraphs', {});
  const chosen =
    saved.length > 0 ? await pick('Graphs', [...saved.map(stemOf), 'New graph'], { placement: 'low' }) : 0;
  if (chosen === undefined) return;
  let file = saved[chosen];
  const first = await (file ? keptGraph(file) : newGraph());
  if (!first) return;
  await withScreen(async (stage) => {
    for (let graph = first; ; ) {
      const { style, request } = graph;
      const { text, ground } = themeFor(screen().appearance.theme, openDatabase().profile);
      // A saved graph may name a field that is gone. It can still be edited or deleted.
      const drawn = await attempt(() =>
        call('graph', { request, style: { ...style, colours: { text, ground } } }),
      );
      const svg = drawn?.svg ?? '';
      const what = `${TYPES[style.type]} of ${request.sums.join(', ') || 'records'}${request.by ? ` by ${request.by}` : ''}`;
      const some = drawn && request.selection.kind !== 'all';
      const subject = some ? `${openDatabase().name}  ·  ${await withCount(request.selection)}` : undefined;
      stage.show(
        <>
          <Heading mode={TYPES[style.type]} subject={subject} rule={false} />
          {svg && (
            <img
              className="area"
              style={placeAt({ row: 2, column: 1 }, 80, 22)}
              src={imageAddress(svg)}
              alt={what}
            />
          )}
        </>,
      );
      const { id } = await nextAction('graph', {
        hidden: [...(file ? [] : ['manage']), ...(svg ? [] : ['save', 'print'])],
      });
      if (id === 'back') return;
      if (id === 'edit') graph = (await askGraph(graph)) ?? graph;
      else if (id === 'save') await attempt(() => save(svg));
      else if (id === 'keep') file = (await keep(graph, file)) ?? file;
      else if (id === 'manage') {
        if (await attempt(() => manageFormat(file ?? ''))) return;
      } else if (id === 'print') await attempt(() => print(graph));
      else if (id === 'type')
        graph = {
          request,
          style: { ...style, type: after(Object.keys(TYPES), style.type) as keyof typeof TYPES },
        };
      else if (id === 'average')
        graph = { request, style: { ...style, average: after(AVERAGES, style.average ?? 0) } };
      else if (id) graph = { request, style: { ...style, [id]: !style[id] } };
    }
  });
}
