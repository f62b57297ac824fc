import { join } from 'node:path';
import type { Disk } from '../disk/disk.ts';
import { quietly, readWhole, replaceFile, type Sink, sinkInto } from '../disk/io.ts';
import { messageOf, PcFileError } from '../errors.ts';
import type { DatabaseFiles } from './database-files.ts';
import { allBlocks, fingerprint, refingerprint, stampOf, touchedBlocks } from './fingerprint.ts';
import { type FilePatch, parsePatch } from './patch.ts';
import type { Store } from './state-folder.ts';
import { encodeVersioned, parseVersioned } from './versioned-json.ts';

export type Direction = 'undo' | 'redo';

export interface StepFacts {
  label: string;
  /** Records got other slots, so older steps say nothing about today's slots. */
  movesRecords?: boolean;
  sortedBy?: string;
}

interface Step extends StepFacts {
  id: number;
  bytes: number;
}

interface Log extends Record<Direction, Step[]> {
  nextId: number;
  stamp: string;
  fingerprint: number;
}

export const HISTORY_LIMITS = { steps: 200, bytes: 512 * 2 ** 20 } as const;
const VERSION = 1;

/** Collects one change's inverse patch. A failure here never fails the save. */
export interface Recording {
  write: Sink;
  /** Returns a warning when the change cannot be undone. */
  finish(): Promise<string | undefined>;
  abandon(): void;
}

/** Undo and redo steps: a log, and for each step the patch that reverses it. */
export class History {
  constructor(
    private readonly store: Store,
    private readonly disk: Disk,
    private readonly files: DatabaseFiles,
  ) {}

  get #logPath(): string {
    return join(this.store.folder, 'history.json');
  }

  #patchPath(id: number): string {
    return join(this.store.folder, `${id}.patch`);
  }

  #read(): Log {
    const empty: Log = { undo: [], redo: [], nextId: 1, stamp: '', fingerprint: -1 };
    if (!this.store.disk.stat(this.#logPath)) return empty;
    const stored = parseVersioned(readWhole(this.store.disk, this.#logPath), VERSION, this.#logPath);
    return Array.isArray(stored?.undo) && Array.isArray(stored.redo) ? { ...empty, ...stored } : empty;
  }

  /** Oldest first. Empty when the files seem to have changed since, unless `evenIfStale`. */
  steps(direction: Direction, evenIfStale = false): Step[] {
    let steps: Step[] = [];
    quietly(() => {
      const log = this.#read();
      if (evenIfStale || log.stamp === stampOf(this.disk, this.files)) steps = log[direction];
    });
    return steps;
  }

  patchOf(step: Step): FilePatch[] | undefined {
    const path = this.#patchPath(step.id);
    if (!this.store.disk.stat(path)) return undefined;
    return parsePatch(readWhole(this.store.disk, path), path)?.patches;
  }

  /** The next step in a direction, after making sure that it still fits the files. */
  next(direction: Direction): { step: Step; patches: FilePatch[] } {
    const log = this.#read();
    const step = log[direction].at(-1);
    if (!step) throw new PcFileError('not-found', `There is nothing to ${direction}.`);
    const refuse = (why: string) =>
      new PcFileError('changed-outside', `Cannot ${direction} "${step.label}": ${why}.`);
    if (this.#wholeFingerprint() !== log.fingerprint) {
      throw refuse('the files have been changed by another program since');
    }
    const patches = this.patchOf(step);
    if (!patches) throw refuse('its entry in the history is damaged');
    return { step, patches };
  }

  #wholeFingerprint(): number {
    return fingerprint(this.disk, this.files, allBlocks(this.disk, this.files));
  }

  /** Call just before a commit. `replaying` is set when the commit is itself an undo or a redo. */
  record(facts: StepFacts, patches: FilePatch[], replaying?: Direction): Recording {
    let failure: unknown;
    const attempt = <T>(action: () => T): T | undefined => {
      try {
        return failure ? undefined : action();
      } catch (error) {
        if (!(error instanceof PcFileError)) throw error;
        failure = error;
        return undefined;
      }
    };
    const begun = attempt(() => this.#begin(patches, replaying));
    const sink = begun && sinkInto(begun.file);
    const step: Step = { ...facts, id: begun?.id ?? 0, bytes: 0 };
    const abandon = () => {
      quietly(() => begun?.file.close());
      quietly(() => begun && this.store.disk.remove(begun.file.path));
    };
    return {
      abandon,
      write: (bytes) => {
        step.bytes += bytes.length;
        attempt(() => sink?.(bytes));
      },
      finish: async () => {
        try {
          if (!begun || failure) throw failure;
          begun.file.close();
          const { log, blocks, before } = begun;
          const after = fingerprint(this.disk, this.files, blocks);
          log.fingerprint = refingerprint(log.fingerprint, before, after);
          await this.#push(log, step, replaying);
          return undefined;
        } catch (error) {
          abandon();
          return `Saved, but this change cannot be undone. ${messageOf(error)}`;
        }
      },
    };
  }

  #begin(patches: FilePatch[], replaying?: Direction) {
    const log = this.#read();
    if (!replaying && log.stamp !== stampOf(this.disk, this.files)) {
      const now = this.#wholeFingerprint();
      if (now !== log.fingerprint) Object.assign(log, { undo: [], redo: [], fingerprint: now });
      this.#sweep(log);
    }
    const blocks = touchedBlocks(this.disk, this.files, patches);
    const before = fingerprint(this.disk, this.files, blocks);
    const id = log.nextId++;
    this.store.disk.makeFolder(this.store.folder);
    const file = this.store.disk.create(this.#patchPath(id), { expendable: true });
    return { log, blocks, before, id, file };
  }

  async #push(log: Log, step: Step, replaying?: Direction): Promise<void> {
    const dropped = replaying ? log[replaying].splice(-1) : log.redo.splice(0);
    log[replaying === 'undo' ? 'redo' : 'undo'].push(step);
    const bytes = () => [...log.undo, ...log.redo].reduce((sum, kept) => sum + kept.bytes, 0);
    while (log.undo.length > HISTORY_LIMITS.steps || bytes() > HISTORY_LIMITS.bytes) {
      const longer = log.undo.length > 1 ? log.undo : log.redo;
      if (longer.length <= 1) break;
      dropped.push(...longer.splice(0, 1));
    }
    log.stamp = stampOf(this.disk, this.files);
    const { disk } = this.store;
    await replaceFile(disk, this.#logPath, (sink) => sink(encodeVersioned(log, VERSION)), {
      expendable: true,
    });
    for (const { id } of dropped) quietly(() => disk.remove(this.#patchPath(id)));
  }

  /** Removes patches that the log no longer names. */
  #sweep(log: Log): void {
    const { disk, folder } = this.store;
    if (!disk.stat(folder)) return;
    const kept = new Set([...log.undo, ...log.redo].map(({ id }) => `${id}.patch`));
    for (const { name } of [...disk.find(folder, '*.patch')]) {
      if (!kept.has(name)) disk.remove(join(folder, name));
    }
  }
}
