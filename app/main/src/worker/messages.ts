import type { DesktopServices, WindowServices } from '../api/host.ts';
import type { HostEvent, Reply } from '../api/messages.ts';
import type { Bookmark } from '../api/session.ts';

export type Services = WindowServices & DesktopServices;

export interface WorkerData {
  desktop: boolean;
  /** Holds the number of the last request that is cancelled. It is shared, so that a blocked worker sees it. */
  cancelledUpTo: Int32Array;
}

export type Request =
  { kind: 'call'; name: unknown; args: unknown } | { kind: 'resume'; bookmark: Bookmark } | { kind: 'end' };

export type ToWorker =
  (Request & { id: number }) | { kind: 'served'; id: number; value?: unknown; problem?: string };

export type FromWorker =
  | { kind: 'reply'; id: number; reply: Reply; bookmark?: Bookmark }
  | { kind: 'event'; event: HostEvent }
  | { kind: 'serve'; id: number; service: keyof Services; args: unknown[] };
