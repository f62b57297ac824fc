import { app } from 'electron';
import type { Opening } from '../api/host.ts';
import { openingOf, openingSent } from './arguments.ts';
import { setupIpc } from './ipc.ts';
import { setMenus } from './menu.ts';
import { lastSaves, show, workerOf } from './open-windows.ts';
import { registerScheme, setupProtocol } from './protocol.ts';
import { setupSecurity } from './security.ts';

const first = openingOf(process.argv, process.cwd(), app.isPackaged);
/** What to open once a window can be made. */
const waiting = [first];

function open(opening: Opening): void {
  if (app.isReady()) show(opening);
  else waiting.push(opening);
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
  // Chromium rearranges a second instance's arguments, so that instance sends what it has read from them.
  app.on('second-instance', (_event, _argv, _folder, sent) => open(openingSent(sent)));
  app.on('activate', () => open({}));
  app.on('window-all-closed', () => {
    if (process.platform !== 'darwin') app.quit();
  });
  app.on('will-quit', (event) => {
    // A window may have closed in the middle of a save.
    if (lastSaves().length === 0) return;
    event.preventDefault();
    void Promise.all(lastSaves()).then(() => app.exit());
  });
  app.once('ready', () => {
    setupSecurity();
    setupProtocol();
    setupIpc(workerOf);
    // The default menu would take Ctrl+W and Ctrl+R until the page sends its own.
    setMenus([]);
    waiting.forEach(show);
  });
}

if (app.requestSingleInstanceLock(first)) start();
else app.quit();
