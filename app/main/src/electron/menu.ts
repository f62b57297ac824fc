import { BrowserWindow, Menu, type MenuItemConstructorOptions } from 'electron';
import type { NativeMenu } from '../api/host.ts';
import { sendEvent, zoom } from './window.ts';

type Item = MenuItemConstructorOptions;

const SEPARATOR: Item = { type: 'separator' };

/** All windows have the same menus, so the command goes to the window in which it was chosen. */
function commandItem({ id, label }: NativeMenu['items'][number]): Item {
  return {
    label: label.replaceAll('&', '&&'),
    click: (_, window) => window instanceof BrowserWindow && sendEvent(window, { kind: 'command', id }),
  };
}

function zoomItem(label: string, accelerator: string, factor?: number): Item {
  return {
    label,
    accelerator,
    click: (_, window) => window instanceof BrowserWindow && zoom(window, factor),
  };
}

/**
 * Our own items have no accelerators and no `&` mnemonics: the page handles every key, and the
 * entry screen needs Ctrl+W, Ctrl+R, F10 and Alt with letters. Alt by itself reaches the menu bar.
 * Only macOS needs menu roles for the clipboard.
 */
export function setMenus(menus: NativeMenu[]): void {
  const mac = process.platform === 'darwin';
  const [file = [], ...others] = menus.map(({ items }) => items.map(commandItem));
  const recent: Item = { role: 'recentDocuments', submenu: [{ role: 'clearRecentDocuments' }] };
  const leave: Item[] = mac
    ? [recent, { role: 'close' }]
    : [{ label: 'Close Window', click: (_, window) => window?.close() }, { role: 'quit' }];
  const view: Item[] = [
    zoomItem('Zoom In', 'CommandOrControl+=', 1.1),
    zoomItem('Zoom Out', 'CommandOrControl+-', 1 / 1.1),
    zoomItem('Actual Size', 'CommandOrControl+0'),
    { role: 'togglefullscreen' },
  ];
  const ours = others.map((submenu, i): Item => {
    const label = menus[i + 1]?.label;
    return { label, submenu, role: label === 'Help' ? 'help' : undefined };
  });
  const onMac = (...items: Item[]) => (mac ? items : []);
  const template: Item[] = [
    ...onMac({ role: 'appMenu' }),
    { label: 'File', submenu: [...file, SEPARATOR, ...leave] },
    ...onMac({ label: 'Edit', submenu: [{ role: 'cut' }, { role: 'copy' }, { role: 'paste' }] }),
    ...ours.slice(0, -1),
    { label: 'View', submenu: view },
    ...onMac({ role: 'windowMenu' }),
    ...ours.slice(-1),
  ];
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));
}
