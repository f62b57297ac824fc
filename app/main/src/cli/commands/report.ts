import { counted, parseFormat, printTextTo, printToFile, promptsOf, readFormat } from 'pcfile-core/internal';
import { PDF_FONT } from '../../paths.ts';
import { command, repeatable, wholeNumber } from '../command.ts';
import { reading } from '../databases.ts';
import { CLASSIC, PAPER, selectionIn, VIEW, viewIn, WHERE } from '../flags.ts';
import { commandJob, isTerminal, say, standardOutput, warn } from '../output.ts';
import { toStandardOutput } from '../standard-output.ts';

export const reportCommand = command(
  'report',
  'Print a .REP, .RPT, .LTR or .LAB file as text, or as PDF if OUT ends in .pdf.',
)
  .argument('<DB>')
  .argument('<FORMAT>')
  .argument('[OUT]')
  .addOption(VIEW)
  .addOption(WHERE)
  .addOption(CLASSIC)
  .option('--subtotal <FIELD>', 'print subtotals when this field changes')
  .addOption(wholeNumber('--page-length <N>', 'the lines on a page'))
  .addOption(wholeNumber('--spacing <N>', 'the line spacing'))
  .addOption(wholeNumber('--margin <N>', 'the left margin'))
  .addOption(wholeNumber('--first-page <N>', 'the page to start at'))
  .addOption(wholeNumber('--copies <N>', 'the number of copies'))
  .option('--blank-repeats', 'leave out a value that repeats the one above')
  .option('--group-pages', 'start a new page for each group')
  .option('--labels', 'print choices by their labels')
  .option('--squeeze', 'leave out blank lines and extra spaces')
  .option('--no-flip', 'do not turn values around at their ~')
  .addOption(PAPER)
  .option('--sheet <S>', 'the sheet of labels')
  .addOption(wholeNumber('--first-label <N>', 'the label to start at, on a sheet that is partly used'))
  .addOption(repeatable('--answer <TEXT>', "the answer to the format's next question"))
  .option('--utf8', "write text in UTF-8, not in the database's code page");

reportCommand.action(async (db, formatName, output, flags) => {
  const database = await reading(db, flags, (opened) => opened);
  const { subtotal = viewIn(database, flags)?.group, blankRepeats = false, squeeze = false } = flags;
  const { pageLength, spacing, margin, firstPage, copies, firstLabel, paper, sheet } = flags;
  const { groupPages = false, labels = false, flip } = flags;
  const options = {
    subtotal,
    pageLength,
    spacing,
    margin,
    firstPage,
    copies,
    firstLabel,
    paper,
    sheet,
    blankRepeats,
    squeeze,
    groupPages,
    labels,
    flip,
  };
  const format = readFormat(database, formatName);
  const given = flags.answer ?? [];
  const prompts = promptsOf(parseFormat(format));
  if (given.length < prompts.length)
    warn(`${format.name} asks ${counted(prompts.length, 'question')}. Give an --answer for each, in order.`);
  const answers = Object.fromEntries(
    prompts.slice(0, given.length).map((prompt, i) => [prompt, given[i] ?? '']),
  );
  const request = { format, options, answers, selection: selectionIn(database, flags), job: commandJob() };
  const { records, warnings } = await (output
    ? printToFile(database, request, output, {
        utf8: flags.utf8,
        font: PDF_FONT,
      })
    : toStandardOutput((sink) =>
        printTextTo(database, request, sink, { utf8: flags.utf8 || isTerminal(standardOutput()) }),
      ));
  warn(...warnings, ...database.takeNotices());
  if (output) say(`Printed ${counted(records, 'record')} to ${output}.`);
});
