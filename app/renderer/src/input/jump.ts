import { openWindow } from '../bridge/call.ts';
import { refuse } from '../state/messages.ts';
import { screen } from '../state/store.ts';

/** A command, or else a file to open. */
export type Destination = { command?: string; path?: string; codePage?: number; dropped?: boolean };

/** Thrown to leave whatever screens are open, for the Master Menu or the list of databases. */
export class Jump {
  constructor(readonly to: Destination) {}
}

/** A file that is dropped or sent here never takes the place of what this window is doing. */
export async function takeFile(to: Destination): Promise<void> {
  const { database, unsaved } = screen();
  if (database || unsaved > 0) await openWindow(to.path, to.codePage, to.dropped);
  else throw new Jump(to);
}

export function jumpTo(to: Destination): void {
  // The mouse wheel sends commands that not every place has.
  if (to.command && !to.command.includes('.')) return;
  if (screen().unsaved > 0) refuse('Accept or cancel what you are typing first.');
  else if (to.command && !screen().database) refuse('Open a database first.');
  else throw new Jump(to);
}
