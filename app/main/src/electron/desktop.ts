import { app, type BrowserWindow, dialog, shell } from 'electron';
import type { DesktopServices, Host } from '../api/host.ts';
import { setMenus } from './menu.ts';
import { printPage } from './print.ts';

export function desktopServices(window: BrowserWindow): DesktopServices {
  return {
    async chooseFile(defaultPath) {
      const { filePaths } = await dialog.showOpenDialog(window, { defaultPath, properties: ['openFile'] });
      return filePaths[0];
    },
    setMenus: async (menus) => setMenus(menus),
    locale: async () => app.getSystemLocale(),
    region: async () => app.getLocaleCountryCode(),
    print: (paper, turned) => printPage(window, paper, turned),
    opened: async (path) => app.addRecentDocument(path),
  };
}

export const reveal: Host['reveal'] = async (path, inFolder) => {
  if (inFolder) return void shell.showItemInFolder(path);
  const problem = await shell.openPath(path);
  return problem || undefined;
};
