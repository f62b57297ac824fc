import { refuse } from '../messages.ts';
import { screen } from '../store.ts';
import { type Command, MENU_KEYS } from './command.ts';
import { CONTEXTS } from './table.ts';

/** A command, or else a file to open. */
export type Destination = { command?: string; path?: string; codePage?: number };

/** Thrown to leave whatever screens are open, for the Master Menu or the list of databases. */
export class Jump {
  constructor(readonly to: Destination) {}
}

/** The commands that the palette and the native menus can start from anywhere, as `menu.command`. */
export function destinationsIn(menu: 'master' | 'utilities'): [string, Command][] {
  return Object.entries<Command>(CONTEXTS[menu].commands)
    .filter(([id]) => !(id in MENU_KEYS) && (menu === 'master' || !(id in CONTEXTS.master.commands)))
    .map(([id, command]) => [`${menu}.${id}`, command]);
}

export function jumpTo(to: Destination): void {
  // The mouse wheel sends commands that not every place has.
  if (to.command && !to.command.includes('.')) return;
  if (screen().unsaved > 0) refuse('Accept or cancel what you are typing first.');
  else if (to.command && !screen().database) refuse('Open a database first.');
  else throw new Jump(to);
}
