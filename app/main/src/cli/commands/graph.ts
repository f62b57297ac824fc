import { resolve } from 'node:path';
import {
  checkOutputPath,
  counted,
  GRAPH_PERIODS,
  graphData,
  hostDisk,
  replaceFile,
  tryField,
} from 'pcfile-core/internal';
import { drawGraph } from '../../graph/draw.ts';
import { GRAPH_TYPES, type GraphStyle } from '../../graph/style.ts';
import type { Arguments } from '../arguments.ts';
import { reading } from '../databases.ts';
import { say, warn } from '../output.ts';
import { UsageError } from '../usage.ts';

export async function graph(args: Arguments): Promise<void> {
  const output = resolve(args.word(1));
  const style: GraphStyle = {
    type: args.choice('type', GRAPH_TYPES) ?? 'bar',
    title: args.text('title'),
    average: args.number('average'),
    ...Object.fromEntries(['log', 'cumulative', 'mean', 'trend'].map((flag) => [flag, args.has(flag)])),
  };
  if (!args.has('by') && !args.has('sum'))
    throw new UsageError('--by FIELD is missing. For grand totals, give --sum alone.');
  const database = await reading(args, (opened) => opened);
  checkOutputPath(hostDisk, database.files, output);
  if (!/\.svg$/i.test(output)) throw new UsageError('The graph is written as SVG, so OUT must end in .svg.');
  const isList = (text: string) => text.split(',').every((name) => tryField(database.fields, name));
  const sums = args.texts('sum').flatMap((text) => (isList(text) ? text.split(',') : [text]));
  const data = await graphData(database, {
    by: args.text('by'),
    per: args.choice('per', GRAPH_PERIODS),
    sums,
    selection: args.selectionIn(database),
  });
  const { svg, notices } = drawGraph(data, style);
  await replaceFile(hostDisk, output, (sink) => sink(Buffer.from(svg)));
  warn(...database.takeNotices(), ...notices);
  say(`Drew ${counted(data.labels.length, 'group')} in ${args.word(1)}.`);
}
