import { type Command, MENU_KEYS } from './command.ts';
import { CONTEXTS } from './table.ts';

/** The commands that the palette and the native menus can start from anywhere, as `menu.command`. */
export function destinationsIn(menu: 'master' | 'utilities'): [string, Command][] {
  return Object.entries<Command>(CONTEXTS[menu].commands)
    .filter(([id]) => !(id in MENU_KEYS) && (menu === 'master' || !(id in CONTEXTS.master.commands)))
    .map(([id, command]) => [`${menu}.${id}`, command]);
}
