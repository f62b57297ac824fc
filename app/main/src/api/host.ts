import type { ReportOptions } from 'pcfile-core';
import type { HostEvent } from './messages.ts';

export interface NativeMenu {
  label: string;
  items: { id: string; label: string }[];
}

/** What differs between the Electron window and the browser window. */
export interface Host {
  emit(event: HostEvent): void;
  quit(): void;
  /** Opens a file in its own program, or shows it in its folder. Gives the reason if it cannot. */
  reveal(path: string, inFolder: boolean): Promise<string | undefined>;
  /** What to open first. */
  startWith(): { path?: string; codePage?: number };
  desktop?: {
    chooseFile(folder: string): Promise<string | undefined>;
    setMenus(menus: NativeMenu[]): void;
    opened(path: string): void;
    /** Whose number format the system uses. */
    locale(): string;
    /** The system's country, as two letters; empty if it is unknown. */
    region(): string;
    /** Prints the page through the system's window. Gives the reason if that fails. */
    print(paper: ReportOptions['paper'], turned: boolean): Promise<string | undefined>;
  };
}
