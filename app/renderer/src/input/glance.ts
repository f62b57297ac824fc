import { peek } from '../bridge/call.ts';
import { currentPlace } from '../state/messages.ts';
import { screen } from '../state/store.ts';
import { enqueue, isIdle } from './queue.ts';

const EVERY_MS = 2_000;
/** Elsewhere the fields must stay as they were when the screen opened. */
const WATCHING = ['master', 'find', 'record', 'browse', 'narrow'];

/** Looks for others' changes while the window is idle, and wakes a screen that shows records. */
export async function watchForChanges(): Promise<never> {
  for (;;) {
    await new Promise((resume) => setTimeout(resume, EVERY_MS));
    const { database, busy } = screen();
    if (!database || busy || document.hidden || !isIdle() || !WATCHING.includes(currentPlace() ?? ''))
      continue;
    await peek('glance', {});
    if (screen().database !== database) enqueue({ kind: 'changed' });
  }
}
