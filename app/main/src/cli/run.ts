import type { CommandUnknownOpts } from '@commander-js/extra-typings';
import { messageOf, PcFileError } from 'pcfile-core/internal';
import { COMMANDS, isCommand } from './all.ts';
import { UsageError } from './command.ts';
import { answer, type Streams, setExitCode, warn, withStreams } from './output.ts';
import { pointer, remedy } from './remedies.ts';
import { tuneForShortRun } from './tuning.ts';

declare const __VERSION__: string;

async function showHelp(words: string[]): Promise<void> {
  const { commandHelp, fullHelp } = await import('./help.ts');
  const topic = words.slice(0, 2).find(isCommand);
  answer(topic ? commandHelp(await COMMANDS[topic]()) : await fullHelp());
}

/** `pcfile exprot` is taken for a database to open, but is more likely a mistyped command. */
function isMistypedCommand(word: string, error: unknown): boolean {
  if (isCommand(word) || !/^[a-z][a-z-]*$/.test(word)) return false;
  return !(error instanceof PcFileError) || error.code === 'not-found';
}

/** Says what went wrong, and gives the exit code. */
async function explain(error: unknown, first: string, command?: CommandUnknownOpts): Promise<number> {
  if (command && isMistypedCommand(first, error)) {
    warn(`pcfile: "${first}" is neither a command nor a database here. See pcfile --help.`);
    return 2;
  }
  warn(`pcfile: ${messageOf(error)}`);
  if (command && error instanceof UsageError) {
    const { summaryOf } = await import('./help.ts');
    warn(`Usage: ${summaryOf(command)}`);
    return 2;
  }
  if (command && error instanceof PcFileError) warn(...pointer(error, command), ...remedy(error, command));
  return 1;
}

async function dispatch(words: string[]): Promise<void> {
  const [first = '', ...rest] = words;
  let command: CommandUnknownOpts | undefined;
  try {
    if (first === '--version') return answer(__VERSION__);
    if (first === 'help' || words.includes('--help') || words.includes('-h')) return await showHelp(words);
    command = await COMMANDS[isCommand(first) ? first : 'open']();
    if (['import', 'export', 'sort'].includes(first)) tuneForShortRun();
    await command.parseAsync(isCommand(first) ? rest : words, { from: 'user' });
  } catch (error) {
    setExitCode(await explain(error, first, command));
  }
}

/** Runs one command line in the process's own folder and environment, and gives its exit code. */
export function run(words: string[], streams: Streams): Promise<number> {
  return withStreams(streams, () => dispatch(words));
}
