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
import { GRAPH_TYPES, type GraphStyle } from '../../graph/style.ts';
import { choice, command, repeatable, UsageError, wholeNumber } from '../command.ts';
import { reading } from '../databases.ts';
import { CLASSIC, selectionIn, VIEW, WHERE } from '../flags.ts';
import { say, warn } from '../output.ts';

export const graphCommand = command('graph', 'Draw counts, or sums, for each value of a field.')
  .argument('<DB>')
  .argument('<OUT.svg>')
  .option('--by <FIELD>', 'the field whose values make the groups')
  .addOption(choice('--per <P>', 'group the dates of that field', GRAPH_PERIODS))
  .addOption(repeatable('--sum <FIELD>', 'a field to total, in place of counts'))
  .addOption(choice('--type <T>', 'the kind of graph', GRAPH_TYPES))
  .addOption(VIEW)
  .addOption(WHERE)
  .addOption(CLASSIC)
  .option('--title <TEXT>', 'the title')
  .option('--log', 'use a logarithmic scale')
  .option('--cumulative', 'draw running totals')
  .option('--mean', 'add a line at the mean')
  .option('--trend', 'add a trend line')
  .addOption(wholeNumber('--average <N>', 'add a moving average over N groups'));

graphCommand.action(async (db, out, flags) => {
  const output = resolve(out);
  const { type = 'bar', title, average, log, cumulative, mean, trend } = flags;
  const style: GraphStyle = { type, title, average, log, cumulative, mean, trend };
  if (flags.by === undefined && !flags.sum)
    throw new UsageError('--by FIELD is missing. For grand totals, give --sum alone.');
  const database = await reading(db, flags, (opened) => opened);
  checkOutputPath(hostDisk, database.files, output);
  if (!/\.svg$/i.test(output)) throw new UsageError('The graph is written as SVG, so OUT must end in .svg.');
  const isList = (text: string) => text.split(',').every((name) => tryField(database.fields, name));
  const sums = (flags.sum ?? []).flatMap((text) => (isList(text) ? text.split(',') : [text]));
  const data = await graphData(database, {
    by: flags.by,
    per: flags.per,
    sums,
    selection: selectionIn(database, flags),
  });
  // The library that draws is large, and the help has no need of it.
  const { drawGraph } = await import('../../graph/draw.ts');
  const { svg, notices } = drawGraph(data, style);
  await replaceFile(hostDisk, output, (sink) => sink(Buffer.from(svg)));
  warn(...database.takeNotices(), ...notices);
  say(`Drew ${counted(data.labels.length, 'group')} in ${out}.`);
});
