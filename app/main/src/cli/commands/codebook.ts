import { codebookLines, printToFile } from 'pcfile-core/internal';
import { PDF_FONT } from '../../paths.ts';
import type { Arguments } from '../arguments.ts';
import { reading } from '../databases.ts';
import { answer, say, warn } from '../output.ts';

export async function codebook(args: Arguments): Promise<void> {
  const [output, paper] = [args.word(1), args.choice('paper', ['letter', 'a4'])];
  const database = await reading(args, (opened) => opened);
  const lines = codebookLines(database.files.name, database.definition);
  if (output === '' || output === '-') return answer(lines.join('\n'));
  const format = { name: `Codebook of ${database.files.name}`, kind: 'report', text: '' } as const;
  const request = { format, lines, options: { paper } };
  warn(...(await printToFile(database, request, output, { utf8: true, font: PDF_FONT })).warnings);
  say(`Printed the codebook to ${output}.`);
}
