import type { CommandUnknownOpts } from '@commander-js/extra-typings';

const records = () => import('./commands/records.ts');
const safety = () => import('./commands/safety.ts');
const definition = () => import('./commands/definition.ts');
const backups = () => import('./commands/backup.ts');
const links = () => import('./commands/link.ts');

/** In the order of the help. A command's code is loaded only when it is asked for. */
export const COMMANDS = {
  open: async () => (await import('./commands/open.ts')).openCommand,
  info: async () => (await import('./commands/info.ts')).infoCommand,
  export: async () => (await import('./commands/export.ts')).exportCommand,
  search: async () => (await import('./commands/box.ts')).searchCommand,
  import: async () => (await import('./commands/import.ts')).importCommand,
  add: async () => (await records()).addCommand,
  update: async () => (await records()).updateCommand,
  delete: async () => (await records()).deleteCommand,
  sort: async () => (await records()).sortCommand,
  check: async () => (await safety()).checkCommand,
  compare: async () => (await import('./commands/compare.ts')).compareCommand,
  codebook: async () => (await import('./commands/codebook.ts')).codebookCommand,
  repair: async () => (await safety()).repairCommand,
  pack: async () => (await safety()).packCommand,
  undo: async () => (await safety()).undoCommand,
  redo: async () => (await safety()).redoCommand,
  log: async () => (await import('./commands/log.ts')).logCommand,
  erase: async () => (await import('./commands/erase.ts')).eraseCommand,
  backup: async () => (await backups()).backupCommand,
  restore: async () => (await backups()).restoreCommand,
  create: async () => (await definition()).createCommand,
  field: async () => (await import('./commands/field.ts')).fieldCommand,
  view: async () => (await import('./commands/view.ts')).viewCommand,
  link: async () => (await links()).linkCommand,
  unlink: async () => (await links()).unlinkCommand,
  clone: async () => (await definition()).cloneCommand,
  graph: async () => (await import('./commands/graph.ts')).graphCommand,
  calc: async () => (await records()).calcCommand,
  report: async () => (await import('./commands/report.ts')).reportCommand,
} satisfies Record<string, () => Promise<CommandUnknownOpts>>;

export function isCommand(word: string): word is keyof typeof COMMANDS {
  return Object.hasOwn(COMMANDS, word);
}
