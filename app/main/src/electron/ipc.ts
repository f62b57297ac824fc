import { app, type BrowserWindow, dialog, ipcMain, shell } from 'electron';
import { Dispatcher } from '../api/dispatcher.ts';
import type { Host } from '../api/host.ts';
import type { Reply } from '../api/messages.ts';
import { APP_URL, CALL_CHANNEL, EVENT_CHANNEL } from './channels.ts';
import { setMenus } from './menu.ts';
import { printPage } from './print.ts';

const sessions = new Map<number, Dispatcher>();

const REFUSED: Reply = {
  ok: false,
  error: { code: 'bad-call', message: 'The sender is not this app.', retryable: false },
};

export function setupIpc(): void {
  ipcMain.handle(CALL_CHANNEL, ({ sender, senderFrame }, name: unknown, args: unknown) => {
    // The frame is null once it has navigated away or been destroyed.
    const trusted = senderFrame?.url === APP_URL && senderFrame.parent === null;
    return (trusted && sessions.get(sender.id)?.dispatch(name, args)) || REFUSED;
  });
}

/** Gives a window its session. Resolves `ended` once the window is gone and its last save is done. */
export function attachSession(window: BrowserWindow, startWith: Host['startWith']) {
  const { id } = window.webContents;
  const emit: Host['emit'] = (event) => {
    if (!window.isDestroyed()) window.webContents.send(EVENT_CHANNEL, event);
  };
  const desktop: Host['desktop'] = {
    async chooseFile(defaultPath) {
      const { filePaths } = await dialog.showOpenDialog(window, { defaultPath, properties: ['openFile'] });
      return filePaths[0];
    },
    setMenus: (menus) => setMenus(menus, (command) => emit({ kind: 'command', id: command })),
    locale: () => app.getSystemLocale(),
    region: () => app.getLocaleCountryCode(),
    print: (paper, turned) => printPage(window, paper, turned),
    opened: (path) => app.addRecentDocument(path),
  };
  const reveal: Host['reveal'] = async (path, inFolder) =>
    inFolder ? void shell.showItemInFolder(path) : (await shell.openPath(path)) || undefined;
  const session = new Dispatcher({
    emit,
    desktop,
    reveal,
    startWith,
    quit: () => setImmediate(() => app.quit()),
  });
  sessions.set(id, session);
  // Windows shuts down without a quit event, and its next start may reuse our process number.
  window.on('session-end', () => void session.end());
  const ended = new Promise<void>((resolve) => window.once('closed', () => resolve(session.end())));
  void ended.then(() => sessions.delete(id));
  return { emit, ended };
}
