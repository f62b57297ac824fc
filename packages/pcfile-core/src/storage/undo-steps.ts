import { join } from 'node:path';
import type { Disk } from '../disk/disk.ts';
import { quietly, readWhole, replaceFile, type Sink, sinkInto } from '../disk/io.ts';
import { messageOf, PcFileError } from '../errors.ts';
import type { DatabaseFiles } from './database-files.ts';
import type { FileOpener } from './file-views.ts';
import { fileOpener } from './file-views.ts';
import { fingerprint, likenesses, refingerprint, touchedBlocks, wholeFingerprint } from './fingerprint.ts';
import { originalDate } from './original.ts';
import type { SavedPatch } from './patch.ts';
import { type FilePatch, parsePatch } from './patch.ts';
import type { Stamp } from './stamp.ts';
import { stampOf } from './stamp.ts';
import type { Store } from './state-folder.ts';
import { encodeVersioned, parseVersioned } from './versioned-json.ts';

export type Direction = 'undo' | 'redo';

export interface StepFacts {
  label: string;
  /** Records got other slots, so older steps say nothing about today's slots. */
  movesRecords?: boolean;
  sortedBy?: string;
  /** The records are no longer in the order of the last sort. */
  unsorts?: boolean;
  /** The fields' names and lengths, for a step that only stores records in their slots. */
  shape?: string;
  /** What else the step changed, in other files. */
  edits?: TextEdit[];
  /** The step is a part of one change with those of the same id in these other databases. */
  joint?: { id: string; others: string[] };
}

/** A format's text, or with `field` a rule or a test in a database, and what it was made into. */
export interface TextEdit {
  file: string;
  field?: string;
  part?: 'rule' | 'test';
  /** The test is the condition of a skip. */
  skip?: boolean;
  /** What the other database's undo calls it, if it is not a field that was renamed. */
  label?: string;
  /** The file is JSON, in UTF-8. */
  json?: boolean;
  /** It is the entry for `file` in this section of the views file, as JSON. */
  section?: string;
  before: string;
  after: string;
}

export interface Step extends StepFacts {
  id: number;
  bytes: number;
  /** Someone else has changed the files since, so its patch no longer fits them as it is. */
  overtaken?: boolean;
}

interface Log extends Record<Direction, Step[]> {
  nextId: number;
  stamp: string;
  written?: string;
  fingerprint: number;
  likeness?: number;
  /** The same for the records after the first. */
  alike?: number[];
  /** Set when the original's copy is older than someone else's change, or could not be made in time. */
  original?: 'overtaken' | 'missed';
}

export const UNDO_LIMITS = { steps: 200, bytes: 512 * 2 ** 20 } as const;
/** Version 2 keeps overtaken steps, which a reader of version 1 would apply. */
const VERSION = 2;

/** Collects one change's inverse patch. */
export interface Recording {
  write: Sink;
  /** The files' fingerprint before the change. */
  whole?: number;
  /** Set when these files are new to us, and so are to be copied. `missed` says that they could not be. */
  first?: { missed(): void };
  /** Why the change could not be undone, as far as is known. */
  failure?(): string | undefined;
  /** Returns a warning when the change cannot be undone. */
  finish(): Promise<string | undefined>;
  abandon(): void;
}

/** Undo and redo steps: a log, and for each step the patch that reverses it. */
export class UndoSteps {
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

  #describesFiles(log: Log): boolean {
    return (
      log.stamp === stampOf(this.disk, this.files).files || log.fingerprint === wholeFingerprint(this.#open)
    );
  }

  /** Oldest first. Without those that someone else's change has overtaken, unless `evenIfStale`. */
  steps(direction: Direction, evenIfStale = false): Step[] {
    let steps: Step[] = [];
    quietly(() => {
      const log = this.#read();
      const current = log[direction].filter((step) => !step.overtaken);
      if (evenIfStale) steps = log[direction];
      else if (current.length > 0 && this.#describesFiles(log)) steps = current;
    });
    return steps;
  }

  /** Whether the files hold the very bytes that they held when they had this stamp. */
  unchangedSince(stamp: Stamp): boolean {
    let same = false;
    quietly(() => {
      const log = this.#read();
      same = log.written === stamp.written && log.fingerprint === wholeFingerprint(this.#open);
    });
    return same;
  }

  /** Whether restoring the original would take back only what was done here. */
  originalIsCurrent(): boolean {
    const log = this.#read();
    return log.original !== 'overtaken' && log.fingerprint === wholeFingerprint(this.#open);
  }

  /** All that was saved of a step, for every file. */
  inverseOf(step: Step): SavedPatch | undefined {
    const path = this.#patchPath(step.id);
    return this.store.disk.stat(path) && parsePatch(readWhole(this.store.disk, path), path);
  }

  /** The next step in a direction, and whether its patch still fits the files. */
  upcoming(direction: Direction): { step: Step; fits: boolean } {
    const log = this.#read();
    const step = log[direction].at(-1);
    if (!step) throw new PcFileError('not-found', `There is nothing to ${direction}.`);
    return { step, fits: !step.overtaken && wholeFingerprint(this.#open) === log.fingerprint };
  }

  /** The next step in a direction, after making sure that it still fits the files. */
  next(direction: Direction): { step: Step; patches: FilePatch[] } {
    const { step, fits } = this.upcoming(direction);
    const refuse = (why: string) =>
      new PcFileError('changed-outside', `Cannot ${direction} "${step.label}": ${why}.`);
    if (!fits) throw refuse('the files have been changed by another program or user since');
    const patches = this.inverseOf(step)?.patches;
    if (!patches) throw refuse('its undo step is damaged');
    return { step, patches };
  }

  get #open(): FileOpener {
    return fileOpener(this.disk, this.files);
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
    const begun = attempt(() => this.#begin(patches));
    const sink = begun && sinkInto(begun.file);
    const step: Step = { ...facts, id: begun?.id ?? 0, bytes: 0 };
    const abandon = () => {
      quietly(() => begun?.file.close());
      quietly(() => begun && this.store.disk.remove(begun.file.path));
    };
    return {
      abandon,
      whole: begun?.log.fingerprint,
      first: begun?.first,
      failure: () => (failure ? messageOf(failure) : undefined),
      write: (bytes) => {
        step.bytes += bytes.length;
        attempt(() => sink?.(bytes));
      },
      finish: async () => {
        try {
          if (!begun || failure) throw failure;
          begun.file.close();
          const { log, blocks, before } = begun;
          const after = fingerprint(this.#open, blocks);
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

  /** Takes in that someone else has changed the files, and says whether they are new to us. */
  #overtake(log: Log, now: number): boolean {
    const known = [log.likeness, ...(log.alike ?? [])];
    const unlike = log.likeness !== undefined && !likenesses(this.#open).some((one) => known.includes(one));
    const another = unlike || (originalDate(this.store) === undefined && log.original !== 'missed');
    for (const direction of ['undo', 'redo'] as const) {
      // Only what stored records can still be taken back, and nothing from before a step that cannot.
      const kept = log[direction].slice(log[direction].findLastIndex(({ shape }) => !shape) + 1);
      log[direction] = kept.map((step) => ({ ...step, overtaken: true }));
    }
    log.fingerprint = now;
    log.original = another ? undefined : log.original === 'missed' ? 'missed' : 'overtaken';
    return another;
  }

  #begin(patches: FilePatch[]) {
    const log = this.#read();
    let another = false;
    if (log.stamp !== stampOf(this.disk, this.files).files) {
      const now = wholeFingerprint(this.#open);
      if (now !== log.fingerprint) another = this.#overtake(log, now);
      this.#sweep(log);
    }
    const missed = () => {
      log.original = originalDate(this.store) === undefined ? 'missed' : 'overtaken';
    };
    const blocks = touchedBlocks(this.disk, this.files, patches);
    const before = fingerprint(this.#open, blocks);
    const id = log.nextId++;
    this.store.disk.makeFolder(this.store.folder, true);
    const file = this.store.disk.create(this.#patchPath(id), { expendable: true });
    return { log, blocks, before, id, file, first: another ? { missed } : undefined };
  }

  async #push(log: Log, step: Step, replaying?: Direction): Promise<void> {
    const dropped = replaying ? log[replaying].splice(-1) : log.redo.splice(0);
    log[replaying === 'undo' ? 'redo' : 'undo'].push(step);
    const bytes = () => [...log.undo, ...log.redo].reduce((sum, kept) => sum + kept.bytes, 0);
    while (log.undo.length > UNDO_LIMITS.steps || bytes() > UNDO_LIMITS.bytes) {
      const longer = log.undo.length > 1 ? log.undo : log.redo;
      if (longer.length <= 1) break;
      dropped.push(...longer.splice(0, 1));
    }
    ({ files: log.stamp, written: log.written } = stampOf(this.disk, this.files));
    [log.likeness, ...log.alike] = likenesses(this.#open);
    const { disk } = this.store;
    await replaceFile(disk, this.#logPath, (sink) => sink(encodeVersioned(log, VERSION)), {
      expendable: true,
    });
    for (const { id } of dropped) quietly(() => disk.remove(this.#patchPath(id)));
  }

  /** Drops every step, with the bytes that it holds. */
  async forget(): Promise<void> {
    const log: Log = { ...this.#read(), undo: [], redo: [] };
    this.#sweep(log);
    const { disk } = this.store;
    if (disk.stat(this.#logPath))
      await replaceFile(disk, this.#logPath, (sink) => sink(encodeVersioned(log, VERSION)));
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
