import { app, type BrowserWindow } from 'electron';
import type { Opening } from '../api/host.ts';
import { CoreWorker } from '../worker/core-worker.ts';
import { desktopServices, reveal } from './desktop.ts';
import { setMenus } from './menu.ts';
import { createWindow, sendEvent } from './window.ts';

interface OpenWindow {
  window: BrowserWindow;
  worker: CoreWorker;
  /** What it was opened for, until it has a database. */
  wanted?: Opening;
  /** Its page has asked what to open, and so can hear events. */
  started: boolean;
}

/** By the id of their contents. */
const windows = new Map<number, OpenWindow>();
/** The workers of closed windows that may still be saving. */
const ending = new Set<Promise<void>>();

export const workerOf = (id: number) => windows.get(id)?.worker;

export const lastSaves = () => [...ending];

/** NAME, NAME.HDR and NAME.DTA are one database. */
function sameDatabase(one: string | undefined, other: string): boolean {
  const stem = (path: string) => {
    const bare = path.replace(/\.(hdr|dta|inx)$/i, '');
    return process.platform === 'linux' ? bare : bare.toLowerCase();
  };
  return one !== undefined && stem(one) === stem(other);
}

function holderOf(path: string): OpenWindow | undefined {
  return [...windows.values()].find(({ worker, wanted }) => sameDatabase(worker.path ?? wanted?.path, path));
}

/** Brings a window to the front. False if there is none. */
function raise(entry: OpenWindow | undefined): boolean {
  if (entry?.window.isMinimized()) entry.window.restore();
  entry?.window.focus();
  return entry !== undefined;
}

function addWindow(wanted: Opening): void {
  const window = createWindow([...windows.values()].at(-1)?.window);
  const { id } = window.webContents;
  const worker = new CoreWorker({
    emit: (event) => sendEvent(window, event),
    desktop: desktopServices(window),
    reveal,
    async startWith() {
      const opening = entry.wanted ?? {};
      entry.wanted = undefined;
      entry.started = true;
      return opening;
    },
    async newWindow(opening) {
      const holder = opening.path ? holderOf(opening.path) : undefined;
      if (!raise(holder)) addWindow(opening);
      return true;
    },
    windowCount: async () => windows.size,
    quit: async () => void setImmediate(() => (windows.size > 1 ? window.close() : app.quit())),
  });
  const entry: OpenWindow = { window, worker, wanted, started: false };
  windows.set(id, entry);
  // When Windows shuts down it sends no quit event, so the database is closed here.
  window.on('session-end', () => void worker.end());
  window.once('closed', () => {
    windows.delete(id);
    if (windows.size === 0) setMenus([]);
    const ended = worker.end().finally(() => ending.delete(ended));
    ending.add(ended);
  });
}

/** Shows a file in the window that has it open, or else in an empty or a new one. No open database is replaced. */
export function show(opening: Opening): void {
  const { path } = opening;
  const all = [...windows.values()];
  if (raise(path ? holderOf(path) : all.at(-1))) return;
  const empty = all.find(({ worker, wanted }) => !worker.path && !wanted?.path);
  if (!empty || !path) addWindow(opening);
  else if (empty.started) sendEvent(empty.window, { kind: 'open', ...opening, path });
  else empty.wanted = opening;
  raise(empty);
}
