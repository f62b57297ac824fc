import type { BrowserWindow } from 'electron';
import type { ReportOptions } from 'pcfile-core/internal';

/** Prints through the system's window. Gives the reason if that fails. */
export function printPage(
  window: BrowserWindow,
  paper: ReportOptions['paper'],
  landscape: boolean,
): Promise<string | undefined> {
  return new Promise((resolve) =>
    window.webContents.print(
      { pageSize: paper === 'a4' ? 'A4' : 'Letter', landscape, margins: { marginType: 'none' } },
      (done, why) => resolve(done || /cancel/i.test(why) ? undefined : why),
    ),
  );
}
