import type { calls } from './calls/all.ts';
import type { Call } from './calls/call.ts';

export type {
  BoxHit,
  Design,
  DesignedField,
  FolderEntry,
  Form,
  FormatFile,
  Progress,
  Summary,
} from 'pcfile-core/internal';
export type { Appearance } from '../preferences.ts';
export type { RecordRef, SeenRecord } from '../schemas.ts';
export type { DatabaseInfo } from './database-info.ts';
export type { NativeMenu } from './host.ts';
export type { Bridge, Failure, HostEvent, Reply } from './messages.ts';
export type { ShownRecord } from './shown-records.ts';

type Calls = typeof calls;

export type CallName = keyof Calls;
export type ArgumentsOf<Name extends CallName> =
  Calls[Name] extends Call<infer Arguments, unknown> ? Arguments : never;
export type ValueOf<Name extends CallName> = Awaited<ReturnType<Calls[Name]['run']>>;
