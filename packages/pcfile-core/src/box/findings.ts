import { sep } from 'node:path';
import { isFault } from '../disk/disk-error.ts';
import { messageOf, PcFileError } from '../errors.ts';

export interface SourceFile {
  path: string;
  size: number;
  /** As the clock of the file's own computer had it. */
  modified?: string;
  sha256: string;
}

export interface FoundContainer extends SourceFile {
  kind: string;
  /** An identical one that held no database, so that this one was not read again. */
  sameAs?: string;
}

export interface Unread {
  path: string;
  cause: string;
  sha256?: string;
}

type Described = { where: string; size: number; modified: number };

/** DOS kept local time, and so do the readers. */
function localTime(time: number): string | undefined {
  if (!(time > 0)) return undefined;
  const shifted = new Date(time - new Date(time).getTimezoneOffset() * 60_000);
  return shifted.toJSON()?.slice(0, 16).replace('T', ' ');
}

export function sourceFile({ where, size, modified }: Described, sha256: string): SourceFile {
  return { path: where, size, modified: localTime(modified), sha256 };
}

/** Whether the next disk would fare no better. */
export function stopsTheRun(error: unknown): boolean {
  return (
    (error instanceof PcFileError && error.code === 'cancelled') ||
    isFault(error, 'disk-full', 'write-protected', 'write-fault')
  );
}

/** What a run meets besides databases. */
export class Findings {
  readonly containers: FoundContainer[] = [];
  readonly unread: Unread[] = [];
  readonly notices: string[] = [];
  otherFiles = 0;

  /** `top` is left out of messages, so that they read the same wherever the box lies. */
  constructor(private readonly top: string) {}

  notice(text: string): void {
    this.notices.push(text);
  }

  container(file: Described, kind: string, sha256: string, sameAs?: string): void {
    this.containers.push({ ...sourceFile(file, sha256), kind, sameAs });
  }

  causeOf(error: unknown): string {
    if (stopsTheRun(error)) throw error;
    return this.top.endsWith(sep) ? messageOf(error) : messageOf(error).replaceAll(this.top + sep, '');
  }

  fail(path: string, error: unknown, sha256?: string): void {
    this.unread.push({ path, cause: this.causeOf(error), sha256 });
  }

  /** Undefined, with the cause noted, if `work` fails. */
  attempt<T>(path: string, work: () => T, hash?: () => string): T | undefined {
    try {
      return work();
    } catch (error) {
      let sha256: string | undefined;
      try {
        sha256 = hash?.();
      } catch {
        // The file cannot be read at all, which the first error has said.
      }
      this.fail(path, error, sha256);
      return undefined;
    }
  }
}
