import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import type { Disk } from '../disk/disk.ts';
import { quietly, readWhole, replaceFile, type Sink, sinkInto } from '../disk/io.ts';
import { messageOf, PcFileError } from '../errors.ts';
import type { DatabaseFiles } from './database-files.ts';
import type { FileOpener } from './file-views.ts';
import { fileOpener } from './file-views.ts';
import { fingerprint, likenesses, refingerprint, touchedBlocks, wholeFingerprint } from './fingerprint.ts';
import { originalDate } from './original.ts';
import type { SavedPatch } from './patch.ts';
import { byteCount, type FilePatch, parsePatch } from './patch.ts';
import type { Stamp } from './stamp.ts';
import { stampOf } from './stamp.ts';
import type { Store } from './state-folder.ts';
import {
  emptyUndoList,
  type Step,
  type StepFacts,
  UNDO_LIST,
  UNDO_LIST_NAME,
  type UndoList,
} from './undo-list.ts';

export type Direction = 'undo' | 'redo';

export const UNDO_LIMITS = { steps: 200, bytes: 512 * 2 ** 20 } as const;

/** Compressing a larger change would be felt as a wait. */
const MOST_PACKED_BYTES = 2 ** 21;

/** Replacing the records is done again and again, and its steps would outgrow the database. */
function isWorthPacking({ movesRecords, unsorts }: StepFacts, patches: readonly FilePatch[]): boolean {
  return Boolean(movesRecords && unsorts) && byteCount(patches) <= MOST_PACKED_BYTES;
}

function unpacked(bytes: Uint8Array): Uint8Array {
  try {
    return gunzipSync(bytes);
  } catch {
    // No bytes are no patch, so the step counts as damaged.
    return new Uint8Array();
  }
}

/** Collects one change's inverse patch. */
export interface Recording {
  write: Sink;
  /** The files' fingerprint before the change. */
  whole?: number;
  /** Set when the files' original is still to be copied. Call `missed` if that fails. */
  first?: { missed(): void };
  /** Why the change could not be undone, as far as is known. */
  failure?(): string | undefined;
  /** Returns a warning when the change cannot be undone. */
  finish(): Promise<string | undefined>;
  abandon(): void;
}

/** Undo and redo steps: a list, and for each step the patch that reverses it. */
export class UndoSteps {
  constructor(
    private readonly store: Store,
    private readonly disk: Disk,
    private readonly files: DatabaseFiles,
  ) {}

  get #listPath(): string {
    return join(this.store.folder, UNDO_LIST_NAME);
  }

  #patchPath(id: number): string {
    return join(this.store.folder, `${id}.patch`);
  }

  #read(): UndoList {
    const { disk } = this.store;
    const path = this.#listPath;
    return (disk.stat(path) && UNDO_LIST.parse(readWhole(disk, path), path)) ?? emptyUndoList();
  }

  #describesFiles(list: UndoList): boolean {
    return (
      list.stamp === stampOf(this.disk, this.files).files || list.fingerprint === wholeFingerprint(this.#open)
    );
  }

  /** Oldest first. Without those that someone else's change has overtaken, unless `evenIfStale`. */
  steps(direction: Direction, evenIfStale = false): Step[] {
    let steps: Step[] = [];
    quietly(() => {
      const list = this.#read();
      const current = list[direction].filter((step) => !step.overtaken);
      if (evenIfStale) steps = list[direction];
      else if (current.length > 0 && this.#describesFiles(list)) steps = current;
    });
    return steps;
  }

  /** Whether the files hold the very bytes that they held when they had this stamp. */
  unchangedSince(stamp: Stamp): boolean {
    let same = false;
    quietly(() => {
      const list = this.#read();
      same = list.written === stamp.written && list.fingerprint === wholeFingerprint(this.#open);
    });
    return same;
  }

  /** Whether restoring the original would take back only what was done here. */
  originalIsCurrent(): boolean {
    const list = this.#read();
    return list.original !== 'overtaken' && list.fingerprint === wholeFingerprint(this.#open);
  }

  /** The patch that takes a step back. Undefined if it is lost or damaged. */
  inverseOf(step: Step): SavedPatch | undefined {
    const path = this.#patchPath(step.id);
    const bytes = this.store.disk.stat(path) && readWhole(this.store.disk, path);
    return bytes && parsePatch(step.packed ? unpacked(bytes) : bytes, path);
  }

  /** The next step in a direction, and whether its patch still fits the files. */
  upcoming(direction: Direction): { step: Step; fits: boolean } {
    const list = this.#read();
    const step = list[direction].at(-1);
    if (!step) throw new PcFileError('not-found', `There is nothing to ${direction}.`);
    return { step, fits: !step.overtaken && wholeFingerprint(this.#open) === list.fingerprint };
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
    const packed = isWorthPacking(facts, patches) || undefined;
    const step: Step = { ...facts, id: begun?.id ?? 0, bytes: 0, packed };
    const abandon = () => {
      quietly(() => begun?.file.close());
      quietly(() => begun && this.store.disk.remove(begun.file.path));
    };
    return {
      abandon,
      whole: begun?.list.fingerprint,
      first: begun?.first,
      failure: () => (failure ? messageOf(failure) : undefined),
      write: (piece) => {
        // Pieces that are compressed one by one are read as one file.
        const bytes = packed ? gzipSync(piece, { level: 1 }) : piece;
        step.bytes += bytes.length;
        attempt(() => sink?.(bytes));
      },
      finish: async () => {
        try {
          if (!begun || failure) throw failure;
          begun.file.close();
          const { list, blocks, before } = begun;
          const after = fingerprint(this.#open, blocks);
          list.fingerprint = refingerprint(list.fingerprint, before, after);
          await this.#push(list, step, replaying);
          return undefined;
        } catch (error) {
          abandon();
          return `Saved, but this change cannot be undone. ${messageOf(error)}`;
        }
      },
    };
  }

  /** Marks the steps as overtaken by someone else's change. Says whether the files count as another database, which needs its own original. */
  #overtake(list: UndoList, now: number): boolean {
    const known = [list.likeness, ...(list.alike ?? [])];
    const unlike = list.likeness !== undefined && !likenesses(this.#open).some((one) => known.includes(one));
    const another = unlike || (originalDate(this.store) === undefined && list.original !== 'missed');
    for (const direction of ['undo', 'redo'] as const) {
      // A step that only stored records can still be undone, record by record. Any other is dropped, with all before it.
      const kept = list[direction].slice(list[direction].findLastIndex(({ shape }) => !shape) + 1);
      list[direction] = kept.map((step) => ({ ...step, overtaken: true }));
    }
    list.fingerprint = now;
    if (another) list.original = undefined;
    else list.original ??= 'overtaken';
    return another;
  }

  #begin(patches: FilePatch[]) {
    const list = this.#read();
    let another = false;
    if (list.stamp !== stampOf(this.disk, this.files).files) {
      const now = wholeFingerprint(this.#open);
      if (now !== list.fingerprint) another = this.#overtake(list, now);
      this.#sweep(list);
    }
    const missed = () => {
      list.original = originalDate(this.store) === undefined ? 'missed' : 'overtaken';
    };
    const blocks = touchedBlocks(this.disk, this.files, patches);
    const before = fingerprint(this.#open, blocks);
    const id = list.nextId++;
    this.store.disk.makeFolder(this.store.folder, true);
    const file = this.store.disk.create(this.#patchPath(id), { expendable: true });
    return { list, blocks, before, id, file, first: another ? { missed } : undefined };
  }

  async #push(list: UndoList, step: Step, replaying?: Direction): Promise<void> {
    const dropped = replaying ? list[replaying].splice(-1) : list.redo.splice(0);
    list[replaying === 'undo' ? 'redo' : 'undo'].push(step);
    const bytes = () => [...list.undo, ...list.redo].reduce((sum, kept) => sum + kept.bytes, 0);
    while (list.undo.length > UNDO_LIMITS.steps || bytes() > UNDO_LIMITS.bytes) {
      const longer = list.undo.length > 1 ? list.undo : list.redo;
      if (longer.length <= 1) break;
      dropped.push(...longer.splice(0, 1));
    }
    ({ files: list.stamp, written: list.written } = stampOf(this.disk, this.files));
    [list.likeness, ...list.alike] = likenesses(this.#open);
    const { disk } = this.store;
    await replaceFile(disk, this.#listPath, (sink) => sink(UNDO_LIST.encode(list)), {
      expendable: true,
    });
    for (const { id } of dropped) quietly(() => disk.remove(this.#patchPath(id)));
  }

  /** Drops every step, with the bytes that it holds. */
  async forget(): Promise<void> {
    const list: UndoList = { ...this.#read(), undo: [], redo: [] };
    this.#sweep(list);
    const { disk } = this.store;
    if (disk.stat(this.#listPath))
      await replaceFile(disk, this.#listPath, (sink) => sink(UNDO_LIST.encode(list)));
  }

  /** Removes patches that the list no longer names. */
  #sweep(list: UndoList): void {
    const { disk, folder } = this.store;
    if (!disk.stat(folder)) return;
    const kept = new Set([...list.undo, ...list.redo].map(({ id }) => `${id}.patch`));
    for (const { name } of [...disk.find(folder, '*.patch')]) {
      if (!kept.has(name)) disk.remove(join(folder, name));
    }
  }
}
