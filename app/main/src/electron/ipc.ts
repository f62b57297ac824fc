import { ipcMain } from 'electron';
import type { Reply } from '../api/messages.ts';
import type { CoreWorker } from '../worker/core-worker.ts';
import { APP_URL, CALL_CHANNEL } from './channels.ts';

const REFUSED: Reply = {
  ok: false,
  error: { code: 'bad-call', message: 'The sender is not this app.', retryable: false },
};

/** `workerOf` takes the id of a window's contents. */
export function setupIpc(workerOf: (id: number) => CoreWorker | undefined): void {
  ipcMain.handle(CALL_CHANNEL, ({ sender, senderFrame }, name: unknown, args: unknown) => {
    // The frame is null once it has navigated away or been destroyed.
    const trusted = senderFrame?.url === APP_URL && senderFrame.parent === null;
    const worker = trusted ? workerOf(sender.id) : undefined;
    return worker ? worker.dispatch(name, args) : REFUSED;
  });
}
