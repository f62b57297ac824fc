import { app, BrowserWindow, dialog, screen } from 'electron';
import type { HostEvent } from '../api/messages.ts';
import { PRELOAD_SCRIPT, WINDOW_ICON } from '../paths.ts';
import { changePreferences, readPreferences } from '../preferences.ts';
import { APP_URL, EVENT_CHANNEL } from './channels.ts';

const USUAL = { width: 1_024, height: 640 };
const SMALLEST = { minWidth: 480, minHeight: 320 };
const SAVE_DELAY_MS = 400;
const CASCADE = 32;

/** Where the window last was. Only its size is kept if that display has been unplugged. */
function rememberedPlace() {
  const { window } = readPreferences();
  if (!window) return undefined;
  const { x, y, width, height } = window;
  const area = screen.getDisplayMatching({ x, y, width, height }).workArea;
  const visible =
    x < area.x + area.width && x + width > area.x && y < area.y + area.height && y + height > area.y;
  return { ...window, bounds: visible ? { x, y, width, height } : { width, height } };
}

function rememberPlace(window: BrowserWindow): void {
  let pending: NodeJS.Timeout | undefined;
  const save = () => {
    if (window.isDestroyed()) return;
    const place = {
      ...window.getNormalBounds(),
      maximized: window.isMaximized(),
      fullScreen: window.isFullScreen(),
    };
    void changePreferences(() => ({ window: place }));
  };
  const soon = () => {
    clearTimeout(pending);
    pending = setTimeout(save, SAVE_DELAY_MS);
  };
  window.on('resize', soon).on('move', soon).on('close', save);
}

function isWayland(): boolean {
  const platform = app.commandLine.getSwitchValue('ozone-platform') || process.env.XDG_SESSION_TYPE;
  return process.platform === 'linux' && platform === 'wayland';
}

/** Wayland may not let a window choose its size, so there it steps through maximized to full screen, and back. */
function zoomByState(window: BrowserWindow, factor?: number): void {
  if (factor && factor > 1) {
    if (window.isMaximized()) window.setFullScreen(true);
    else window.maximize();
    return;
  }
  const wasFull = window.isFullScreen();
  if (wasFull) window.setFullScreen(false);
  if (!wasFull || !factor) window.unmaximize();
}

/** The screen always fills the window, so zooming is resizing. Without a factor, the usual size. */
export function zoom(window: BrowserWindow, factor?: number): void {
  if (isWayland()) zoomByState(window, factor);
  if (isWayland() || window.isFullScreen()) return;
  window.unmaximize();
  const { width, height } = window.getContentBounds();
  const area = screen.getDisplayMatching(window.getBounds()).workArea;
  const size = factor ? { width: width * factor, height: height * factor } : USUAL;
  window.setContentSize(
    Math.round(Math.min(area.width, size.width)),
    Math.round(Math.min(area.height, size.height)),
  );
}

export function sendEvent(window: BrowserWindow, event: HostEvent): void {
  if (!window.isDestroyed()) window.webContents.send(EVENT_CHANNEL, event);
}

/** A little below and right of the last window, so that it does not hide that one. */
function placeAfter(last: BrowserWindow) {
  const { x, y, width, height } = last.getNormalBounds();
  return { bounds: { x: x + CASCADE, y: y + CASCADE, width, height }, maximized: false, fullScreen: false };
}

export function createWindow(last?: BrowserWindow): BrowserWindow {
  const place = last ? placeAfter(last) : rememberedPlace();
  const window = new BrowserWindow({
    ...(place?.bounds ?? USUAL),
    ...SMALLEST,
    title: 'PCFile Desktop',
    // The other systems take the program's own icon.
    ...(process.platform === 'linux' && { icon: WINDOW_ICON }),
    backgroundColor: '#000000',
    webPreferences: {
      preload: PRELOAD_SCRIPT,
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  if (place?.maximized) window.maximize();
  if (place?.fullScreen) window.setFullScreen(true);
  rememberPlace(window);
  window.webContents.on('will-prevent-unload', (event) => {
    const buttons = ['Keep editing', 'Close without saving'];
    const question = {
      type: 'warning',
      message: 'What you have typed is not saved.',
      detail: 'A half-typed record is offered again when you next open its database.',
      buttons,
      defaultId: 0,
      cancelId: 0,
    } as const;
    // Preventing this event is what lets the window close.
    if (dialog.showMessageBoxSync(window, question) === 1) event.preventDefault();
  });
  void window.loadURL(APP_URL);
  return window;
}
