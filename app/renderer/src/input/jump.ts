import { refuse } from '../state/messages.ts';
import { screen } from '../state/store.ts';

/** A command, or else a file to open. */
export type Destination = { command?: string; path?: string; codePage?: number };

/** Thrown to leave whatever screens are open, for the Master Menu or the list of databases. */
export class Jump {
  constructor(readonly to: Destination) {}
}

export function jumpTo(to: Destination): void {
  // The mouse wheel sends commands that not every place has.
  if (to.command && !to.command.includes('.')) return;
  if (screen().unsaved > 0) refuse('Accept or cancel what you are typing first.');
  else if (to.command && !screen().database) refuse('Open a database first.');
  else throw new Jump(to);
}
