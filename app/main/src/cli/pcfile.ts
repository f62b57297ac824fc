import { messageOf, PcFileError } from 'pcfile-core/internal';
import { Arguments } from './arguments.ts';
import { answer, warn } from './output.ts';
import { tuneForShortRun } from './tuning.ts';
import { ABOUT_LETTERS, type CommandName, commandHelp, fullHelp, isCommand, UsageError } from './usage.ts';

declare const __VERSION__: string;

/** Returns the exit code, or nothing for 0. */
type Run = (args: Arguments) => unknown;

const records = () => import('./commands/records.ts');
const safety = () => import('./commands/safety.ts');
const define = () => import('./commands/definition.ts');

// Each command's code is loaded only when it runs.
const RUNNERS: Record<CommandName, () => Promise<Run>> = {
  open: async () => (await import('./commands/open.ts')).open,
  info: async () => (await import('./commands/info.ts')).info,
  export: async () => (await import('./commands/export.ts')).exportCommand,
  search: async () => (await import('./commands/box.ts')).search,
  import: async () => (await import('./commands/import.ts')).importCommand,
  add: async () => (await records()).add,
  update: async () => (await records()).update,
  delete: async () => (await records()).deleteCommand,
  sort: async () => (await records()).sort,
  calc: async () => (await records()).calc,
  check: async () => (await safety()).check,
  compare: async () => (await import('./commands/compare.ts')).compare,
  codebook: async () => (await import('./commands/codebook.ts')).codebook,
  repair: async () => (await safety()).repair,
  pack: async () => (await safety()).pack,
  undo: async () => (await safety()).undoCommand,
  redo: async () => (await safety()).redoCommand,
  log: async () => (await import('./commands/log.ts')).log,
  backup: async () => (await import('./commands/backup.ts')).backup,
  restore: async () => (await import('./commands/backup.ts')).restore,
  create: async () => (await define()).create,
  clone: async () => (await define()).clone,
  field: async () => (await import('./commands/field.ts')).field,
  view: async () => (await import('./commands/view.ts')).view,
  link: async () => (await import('./commands/link.ts')).link,
  unlink: async () => (await import('./commands/link.ts')).unlink,
  graph: async () => (await import('./commands/graph.ts')).graph,
  report: async () => (await import('./commands/report.ts')).report,
};

/** Points at the fault in whichever argument holds the expression. */
function pointer({ place, code }: PcFileError, expression: string | undefined): string[] {
  if (code !== 'bad-expression' || place.position === undefined || expression === undefined) return [];
  const from = Math.max(0, place.position - 50);
  return [
    `  ${expression.slice(from, from + 76)}`,
    `  ${' '.repeat(place.position - from)}^ at character ${place.position + 1}`,
  ];
}

/** The flag that would let a refused command go ahead. */
function remedy({ code, place }: PcFileError, name: CommandName, args?: Arguments): string[] {
  if (place.missing && (name === 'add' || name === 'update')) return [ABOUT_LETTERS];
  if (code === 'has-related')
    return [
      'Nothing was changed. --related carry does the same to them; --related leave keeps them as they are.',
    ];
  if (code === 'no-undo') return ['--no-undo goes ahead without it.'];
  if (code !== 'changed-outside' || !['undo', 'redo'].includes(name) || args?.has('anyway')) return [];
  return [
    args?.has('original')
      ? '--anyway restores it all the same.'
      : '--anyway changes back only your own records, if nobody has touched them.',
  ];
}

async function main(argv: string[]): Promise<number> {
  const [first = '', ...rest] = argv;
  const name = isCommand(first) ? first : 'open';
  let args: Arguments | undefined;
  try {
    if (first === '--version') answer(__VERSION__);
    else if (first === 'help' || argv.includes('--help') || argv.includes('-h')) {
      const topic = [first, rest[0] ?? ''].find(isCommand);
      answer(topic ? commandHelp(topic) : fullHelp());
    } else {
      args = new Arguments(name, name === first ? rest : argv);
      const run = await RUNNERS[name]();
      if (['import', 'export', 'sort'].includes(name)) tuneForShortRun();
      const code = await run(args);
      return typeof code === 'number' ? code : 0;
    }
    return 0;
  } catch (error) {
    const unknownWord =
      name !== first &&
      /^[a-z-]+$/.test(first) &&
      (!(error instanceof PcFileError) || error.code === 'not-found');
    if (unknownWord && !first.startsWith('-')) {
      warn(`pcfile: "${first}" is neither a command nor a database here. See pcfile --help.`);
      return 2;
    }
    warn(`pcfile: ${messageOf(error)}`);
    if (error instanceof UsageError) {
      warn(`Usage: ${commandHelp(name)}`);
      return 2;
    }
    const sortKeys = name === 'sort' ? args?.words.slice(1).filter((key) => key.startsWith('(')) : [];
    const expression =
      name === 'calc'
        ? args?.word(0)
        : (args?.text('where') ?? (sortKeys?.length === 1 ? sortKeys[0] : undefined));
    if (error instanceof PcFileError) warn(...pointer(error, expression), ...remedy(error, name, args));
    return 1;
  }
}

/** A packaged app does not end by itself, so it waits for this. */
export const exitCode = main(process.argv.slice(2)).then((code) => {
  process.exitCode = code;
  return code;
});
