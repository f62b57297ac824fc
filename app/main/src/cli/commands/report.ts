import {
  counted,
  parseFormat,
  printTextTo,
  printToFile,
  promptsOf,
  type ReportOptions,
  readFormat,
} from 'pcfile-core/internal';
import { PDF_FONT } from '../../paths.ts';
import type { Arguments } from '../arguments.ts';
import { reading } from '../databases.ts';
import { commandJob, isTerminal, say, warn } from '../output.ts';
import { toStandardOutput } from '../standard-output.ts';

function optionsOf(args: Arguments): Partial<ReportOptions> {
  return {
    subtotal: args.text('subtotal'),
    pageLength: args.number('page-length'),
    spacing: args.number('spacing'),
    margin: args.number('margin'),
    firstPage: args.number('first-page'),
    copies: args.number('copies'),
    firstLabel: args.number('first-label'),
    paper: args.choice('paper', ['letter', 'a4']),
    sheet: args.text('sheet'),
    blankRepeats: args.has('blank-repeats'),
    squeeze: args.has('squeeze'),
    groupPages: args.has('group-pages'),
    labels: args.has('labels'),
    flip: !args.has('no-flip'),
  };
}

export async function report(args: Arguments): Promise<void> {
  const asked = optionsOf(args);
  const database = await reading(args, (opened) => opened);
  const options = { ...asked, subtotal: asked.subtotal ?? args.viewIn(database)?.group };
  const format = readFormat(database, args.word(1));
  const given = args.texts('answer');
  const prompts = promptsOf(parseFormat(format));
  if (given.length < prompts.length)
    warn(`${format.name} asks ${counted(prompts.length, 'question')}. Give an --answer for each, in order.`);
  const answers = Object.fromEntries(
    prompts.slice(0, given.length).map((prompt, i) => [prompt, given[i] ?? '']),
  );
  const request = { format, options, answers, selection: args.selectionIn(database), job: commandJob() };
  const output = args.word(2);
  const { records, warnings } = await (output
    ? printToFile(database, request, output, {
        utf8: args.has('utf8'),
        font: PDF_FONT,
      })
    : toStandardOutput((sink) =>
        printTextTo(database, request, sink, { utf8: args.has('utf8') || isTerminal(1) }),
      ));
  warn(...warnings, ...database.takeNotices());
  if (output) say(`Printed ${counted(records, 'record')} to ${output}.`);
}
