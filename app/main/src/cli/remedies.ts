// What the command line adds to the message of a refusal.
import type { CommandUnknownOpts } from '@commander-js/extra-typings';
import type { PcFileError } from 'pcfile-core/internal';
import { ABOUT_LETTERS } from './flags.ts';

/** The one expression on the command line, if there is just one. */
function expressionOf(command: CommandUnknownOpts): string | undefined {
  if (command.name() === 'calc') return command.args[0];
  if (command.name() === 'sort') {
    const calculated = command.args.slice(1).filter((key) => key.startsWith('('));
    return calculated.length === 1 ? calculated[0] : undefined;
  }
  const where = command.getOptionValue('where');
  return typeof where === 'string' ? where : undefined;
}

/** Shows the expression, with a mark under its fault. */
export function pointer({ place, code }: PcFileError, command: CommandUnknownOpts): string[] {
  const expression = expressionOf(command);
  if (code !== 'bad-expression' || place.position === undefined || expression === undefined) return [];
  const from = Math.max(0, place.position - 50);
  return [
    `  ${expression.slice(from, from + 76)}`,
    `  ${' '.repeat(place.position - from)}^ at character ${place.position + 1}`,
  ];
}

/** The flag that would let a refused command go ahead. */
export function remedy({ code, place }: PcFileError, command: CommandUnknownOpts): string[] {
  const name = command.name();
  if (place.missing && (name === 'add' || name === 'update')) return [ABOUT_LETTERS];
  // Of OWED>100, a shell leaves OWED, and takes the rest for a file's name.
  if (code === 'bad-expression' && /^[^<>=(]+$/.test(String(command.getOptionValue('where') ?? '')))
    return ["A shell takes > and < for itself, unless the whole condition is in quotes: --where 'OWED>100'"];
  if (place.unreachable && command.options.some(({ long }) => long === '--related'))
    return ['--related leave goes ahead, and keeps the related records as they are.'];
  if (code === 'has-related' && name === 'log')
    return ['Nothing was changed. --related carry brings them back too; --related leave keeps them deleted.'];
  if (code === 'bad-value' && name === 'log' && place.field !== undefined)
    return ['Nothing was changed. To bring it back with that value or another, add FIELD=VALUE.'];
  if (code === 'has-related')
    return [
      'Nothing was changed. --related carry does the same to them; --related leave keeps them as they are.',
    ];
  if (code === 'no-undo') return ['--no-undo goes ahead without it.'];
  const isUndoOrRedo = name === 'undo' || name === 'redo';
  if (code !== 'changed-outside' || !isUndoOrRedo || command.getOptionValue('anyway')) return [];
  return [
    command.getOptionValue('original')
      ? '--anyway restores it all the same.'
      : '--anyway changes back only your own records, if nobody has touched them.',
  ];
}
