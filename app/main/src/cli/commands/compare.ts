import { compareWith, IMPORT_FORMATS, keysOf } from 'pcfile-core/internal';
import type { Arguments } from '../arguments.ts';
import { reading } from '../databases.ts';
import { commandJob, warn } from '../output.ts';
import { toStandardOutput } from '../standard-output.ts';

export async function compare(args: Arguments): Promise<number> {
  const options = {
    match: args.names('match') ?? [],
    format: args.choice('format', keysOf(IMPORT_FORMATS)),
    encoding: args.text('encoding'),
    delimiter: args.text('delimiter'),
    sheet: args.text('sheet'),
    decimal: args.choice('decimal', ['.', ','] as const),
    dateOrder: args.choice('date-order', ['dmy', 'mdy', 'ymd'] as const),
    headerRow: args.number('header-row'),
    keepTotals: args.has('keep-totals'),
    raw: args.has('raw'),
    job: commandJob(),
  };
  const { differences, notices } = await toStandardOutput((sink) =>
    reading(args, (database) => compareWith(database, args.word(1), sink, options)),
  );
  warn(...notices);
  return Number(differences > 0);
}
