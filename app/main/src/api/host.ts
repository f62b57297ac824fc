import type { HostEvent } from './messages.ts';

export interface NativeMenu {
  label: string;
  items: { id: string; label: string }[];
}

/** What differs between the Electron window and the browser window. */
export interface Host {
  emit(event: HostEvent): void;
  quit(): void;
  /** What to open first. */
  startWith(): { path?: string; codePage?: number };
  desktop?: {
    chooseFile(folder: string): Promise<string | undefined>;
    setMenus(menus: NativeMenu[]): void;
    opened(path: string): void;
    /** Whose number format the system uses. */
    locale(): string;
  };
}
