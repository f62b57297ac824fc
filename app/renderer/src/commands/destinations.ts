import type { Command, Context } from './command.ts';
import { MENU_KEYS } from './command.ts';
import { CONTEXTS } from './table.ts';

/** The menus that the palette can reach from anywhere, and the command that opens each. */
const WAYS = {
  master: undefined,
  utilities: undefined,
  find: 'master.find',
  searchKind: 'find.search',
  definition: 'utilities.clone',
  globalKind: 'utilities.global',
  files: 'utilities.files',
  history: 'utilities.history',
  newReport: 'master.reports',
  newLetter: 'master.letters',
} as const;

type Reachable = keyof typeof WAYS;

/** A menu's commands as `menu.command`, without those that the Master Menu has too. */
export function destinationsIn(menu: Reachable): [string, Command][] {
  const { title, commands }: Context = CONTEXTS[menu];
  const inMaster = (id: string, { label }: Command) =>
    Object.entries<Command>(CONTEXTS.master.commands).some(
      ([own, other]) => (own === id && id === 'back') || other.label === label,
    );
  return Object.entries(commands)
    .filter(
      ([id, command]) =>
        MENU_KEYS[id as keyof typeof MENU_KEYS] !== command && (menu === 'master' || !inMaster(id, command)),
    )
    .map(([id, command]) => [
      `${menu}.${id}`,
      WAYS[menu] && !title.endsWith('?') ? { ...command, label: `${title}: ${command.label}` } : command,
    ]);
}

export function allDestinations(): [string, Command][] {
  return (Object.keys(WAYS) as Reachable[]).flatMap(destinationsIn);
}

/** The choices that lead to a command, from the Master Menu or Utilities on. */
export function wayTo(destination: string): [menu: string, id: string][] {
  const [menu = '', id = ''] = destination.split('.');
  const opener = WAYS[menu as Reachable];
  return [...(opener ? wayTo(opener) : []), [menu, id]];
}
