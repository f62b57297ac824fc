import type { ReportOptions } from 'pcfile-core/internal';
import type { HostEvent } from './messages.ts';

export interface NativeMenu {
  label: string;
  items: { id: string; label: string }[];
}

export interface Opening {
  path?: string;
  codePage?: number;
  /** It was dropped on a window, so a folder is meant as a whole. */
  dropped?: boolean;
}

/** What any window's host does. Its answers are promises, since it lies on another thread. */
export interface WindowServices {
  /** Closes this window. The program ends with its last one. */
  quit(): Promise<void>;
  /** Opens a file in its own program, or shows it in its folder. Gives the reason if it cannot. */
  reveal(path: string, inFolder: boolean): Promise<string | undefined>;
  /** What to open first. */
  startWith(): Promise<Opening>;
  /** Makes ready another window. False if the page must open that window itself. */
  newWindow(opening: Opening): Promise<boolean>;
  windowCount(): Promise<number>;
}

/** What only Electron does. */
export interface DesktopServices {
  chooseFile(folder: string): Promise<string | undefined>;
  setMenus(menus: NativeMenu[]): Promise<void>;
  opened(path: string): Promise<void>;
  /** Whose number format the system uses. */
  locale(): Promise<string>;
  /** The system's country, as two letters; empty if it is unknown. */
  region(): Promise<string>;
  /** Prints the page through the system's window. Gives the reason if that fails. */
  print(paper: ReportOptions['paper'], turned: boolean): Promise<string | undefined>;
}

/** What differs between the Electron window and the browser window. */
export interface Host extends WindowServices {
  emit(event: HostEvent): void;
  desktop?: DesktopServices;
}
