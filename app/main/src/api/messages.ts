import type { ErrorCode, ErrorPlace, Progress } from 'pcfile-core/internal';
import type { DatabaseInfo } from './database-info.ts';

/** A plain object, since an Error loses its properties on its way between processes. */
export interface Failure extends ErrorPlace {
  code: ErrorCode | 'bad-call' | 'internal' | 'restarted';
  message: string;
  /** The same call may succeed once the user has seen to the disk. */
  retryable: boolean;
}

export type Reply<Value = unknown> = ({ ok: true; value: Value } | { ok: false; error: Failure }) & {
  notices?: string[];
  /** Present when it has changed; null when no database is open. */
  database?: DatabaseInfo | null;
};

export type HostEvent =
  | ({ kind: 'progress' } & Progress)
  | { kind: 'open'; path: string; codePage?: number }
  | { kind: 'command'; id: string }
  /** The window's worker stopped between calls, and another has taken its place. */
  | { kind: 'restarted'; message: string; database?: DatabaseInfo | null };

/** How a page reaches the main process. */
export interface Bridge {
  send(name: string, args: unknown): Promise<Reply>;
  listen(listener: (event: HostEvent) => void): void;
}
