import { Refusal } from '../bridge/call.ts';
import { stopPlaying } from '../input/queue.ts';
import { TypeAheadGuard } from '../input/type-ahead.ts';
import { refuse, say } from '../state/messages.ts';
import { readParagraphs } from './reader.tsx';

const FITS_MESSAGE_LINES = 150;

export async function tell({ failure, message }: Refusal): Promise<void> {
  // A smart key's later keys were meant for a screen that has not come.
  stopPlaying();
  if (failure.code === 'cancelled') return say(message);
  refuse(message);
  if (message.length > FITS_MESSAGE_LINES)
    await readParagraphs('That did not work', [message], new TypeAheadGuard());
}

/** Runs `action`. If it is refused, the user is told why and the result is undefined. */
export async function attempt<T>(action: () => Promise<T>): Promise<T | undefined> {
  try {
    return await action();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    await tell(error);
    return undefined;
  }
}
