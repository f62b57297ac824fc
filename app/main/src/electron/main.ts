import { app, type BrowserWindow } from 'electron';
import { type Opening, openingOf, openingSent } from './arguments.ts';
import { attachSession, setupIpc } from './ipc.ts';
import { setMenus } from './menu.ts';
import { registerScheme, setupProtocol } from './protocol.ts';
import { setupSecurity } from './security.ts';
import { createWindow } from './window.ts';

/** What to open once a page asks. Until then, a page could not hear an event. */
let waiting: Opening = openingOf(process.argv, process.cwd(), app.isPackaged);
let current:
  | { window: BrowserWindow; started: boolean; session: ReturnType<typeof attachSession> }
  | undefined;
let lastSave: Promise<void> | undefined;

function showWindow(): void {
  if (current) {
    if (current.window.isMinimized()) current.window.restore();
    current.window.focus();
    return;
  }
  const window = createWindow();
  const session = attachSession(window, () => {
    const opening = waiting;
    waiting = {};
    if (current) current.started = true;
    return opening;
  });
  current = { window, session, started: false };
  window.once('closed', () => {
    current = undefined;
    setMenus([], () => {});
    lastSave = session.ended;
  });
}

function open(opening: Opening): void {
  if (opening.path && current?.started)
    current.session.emit({ kind: 'open', ...opening, path: opening.path });
  else if (opening.path) waiting = opening;
  if (app.isReady()) showWindow();
}

function start(): void {
  registerScheme();
  // It must be the installer's appId, or the taskbar shows two buttons.
  if (process.platform === 'win32') app.setAppUserModelId('app.pcfile.desktop');
  // macOS sends this before `ready` when a double click starts the app.
  app.on('open-file', (event, path) => {
    event.preventDefault();
    open({ path });
  });
  // Only the second instance knows what its own arguments mean.
  app.on('second-instance', (_event, _argv, _folder, sent) => open(openingSent(sent)));
  app.on('activate', () => open({}));
  app.on('window-all-closed', () => {
    if (process.platform !== 'darwin') app.quit();
  });
  app.on('will-quit', (event) => {
    if (!lastSave) return;
    event.preventDefault();
    void lastSave.then(() => app.exit());
  });
  app.once('ready', () => {
    setupSecurity();
    setupProtocol();
    setupIpc();
    // The default menu would take Ctrl+W and Ctrl+R until the page sends its own.
    setMenus([], () => {});
    showWindow();
  });
}

if (app.requestSingleInstanceLock(waiting)) start();
else app.quit();
