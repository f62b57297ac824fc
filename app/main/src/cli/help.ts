import { type Argument, type CommandUnknownOpts, Help, type Option } from '@commander-js/extra-typings';
import { COMMANDS } from './all.ts';

const WIDTH = 100;
const CLOSING = `pcfile COMMAND --help explains each flag.
All take --codepage N. --no-undo goes ahead when the undo step cannot be stored.
Exit codes: 0 done, 1 refused with nothing changed, 2 wrong usage.`;

const termOf = (option: Option) => option.flags.replace(/[<>]/g, '');

function argumentUsage(argument: Argument): string {
  const name = argument.name() + (argument.variadic ? '...' : '');
  return argument.required ? name : `[${name}]`;
}

/** The command with its arguments and flags, broken into lines between flags. */
function usageLines(command: CommandUnknownOpts): string {
  const flags = command.options
    .filter((option) => option.long !== '--codepage')
    .map((option) => (option.mandatory ? termOf(option) : `[${termOf(option)}]`));
  const usage = ['pcfile', command.name(), ...command.registeredArguments.map(argumentUsage), ...flags];
  const lines = usage.join(' ').match(/\S.{0,84}(?= \[|$)/g) ?? [];
  return lines.join('\n      ');
}

const indented = (text: string) => new Help().boxWrap(text, WIDTH - 4).replace(/^/gm, '    ');

/** What is typed, what it does, and the words that its flags choose from. */
export function summaryOf(command: CommandUnknownOpts): string {
  const choices = command.options
    .filter((option) => option.argChoices && option.long !== '--codepage')
    .map((option) => `${termOf(option)}: ${option.argChoices?.join(' ')}`);
  return `${usageLines(command)}\n${indented([command.description(), ...choices].join('\n'))}`;
}

/** With a line for each flag. */
export function commandHelp(command: CommandUnknownOpts): string {
  const help = new Help();
  help.prepareContext({ helpWidth: WIDTH });
  const termWidth = Math.max(...command.options.map((option) => termOf(option).length));
  const flags = command.options.map((option) => {
    const choices = option.argChoices ? ` (${option.argChoices.join(' ')})` : '';
    return help.formatItem(termOf(option), termWidth, option.description + choices, help);
  });
  return [usageLines(command), indented(command.description()), '', ...flags].join('\n');
}

export async function fullHelp(): Promise<string> {
  const commands = await Promise.all(Object.values(COMMANDS).map((load) => load()));
  return ['pcfile [DB]\n    Open the app.', ...commands.map(summaryOf), '', CLOSING].join('\n');
}
