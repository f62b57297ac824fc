import { codebookLines, printToFile } from 'pcfile-core/internal';
import { PDF_FONT } from '../../paths.ts';
import { command } from '../command.ts';
import { reading } from '../databases.ts';
import { PAPER } from '../flags.ts';
import { answer, say, warn } from '../output.ts';

export const codebookCommand = command(
  'codebook',
  'Print the fields with their types, labels and rules: as text, or as PDF if OUT ends in .pdf.',
)
  .argument('<DB>')
  .argument('[OUT]')
  .addOption(PAPER);

codebookCommand.action(async (db, output, flags) => {
  const database = await reading(db, flags, (opened) => opened);
  const lines = codebookLines(database.files.name, database.definition);
  if (!output || output === '-') return answer(lines.join('\n'));
  const format = { name: `Codebook of ${database.files.name}`, kind: 'report', text: '' } as const;
  const request = { format, lines, options: { paper: flags.paper } };
  warn(...(await printToFile(database, request, output, { utf8: true, font: PDF_FONT })).warnings);
  say(`Printed the codebook to ${output}.`);
});
