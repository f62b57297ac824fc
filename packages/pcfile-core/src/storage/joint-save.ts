import { basename, dirname, join, relative, resolve } from 'node:path';
import * as z from 'zod/mini';
import type { Disk } from '../disk/disk.ts';
import { quietly, readWhole, removeIfPresent, replaceFile } from '../disk/io.ts';
import type { DatabaseFiles } from './database-files.ts';
import { jsonFormat } from './versioned-json.ts';

/** One database's part in a change to several. */
export interface JointPart {
  /** The path of the mark, from this database's folder. */
  mark: string;
  /** Saves the parts that are left, and then sets the mark. */
  decide(): Promise<void>;
  /** Whether the mark is, or may be, on the medium. */
  marked(): boolean;
}

/** A mark lists the journals that wait for it, each by its path from the mark's folder. */
const FORMAT = jsonFormat(1, z.object({ journals: z.array(z.string()) }));
const MARK = /\.pcfile-saved-[a-z\d]+$/;
const MOST_MARK_BYTES = 2 ** 16;

/** From a folder to a file, as it is kept in our files: the same on every system, and good when both are moved. */
export function wayTo(folder: string, path: string): string {
  const way = relative(folder, path);
  return process.platform === 'win32' ? way.replaceAll('\\', '/') : way;
}

/**
 * A change to several databases. Each keeps its journal until all are written. Then one file, the
 * mark, says that the change stands: a journal whose mark exists is dropped, and any other rolled back.
 */
export class JointSave {
  readonly id = Date.now().toString(36) + Math.random().toString(36).slice(2, 10);
  readonly #path: string;
  #marked = false;

  constructor(
    private readonly disk: Disk,
    private readonly lead: DatabaseFiles,
    private readonly all: readonly DatabaseFiles[],
  ) {
    this.#path = join(lead.folder, `${lead.name}.pcfile-saved-${this.id}`);
  }

  /** `saveNext` is left out for the last database. */
  partOf(files: DatabaseFiles, saveNext = () => this.#setMark()): JointPart {
    return { mark: wayTo(files.folder, this.#path), decide: saveNext, marked: () => this.#marked };
  }

  async #setMark(): Promise<void> {
    const { disk, lead } = this;
    const journals = this.all.map(({ journal }) => wayTo(lead.folder, journal));
    this.#marked = true;
    try {
      await replaceFile(disk, this.#path, (sink) => sink(FORMAT.encode({ journals })));
    } catch (error) {
      // If it cannot be surely removed, all the journals stay, and recovery decides alike for each.
      quietly(() => {
        removeIfPresent(disk, this.#path);
        disk.flushFolder(lead.folder);
        this.#marked = false;
      });
      throw error;
    }
  }

  end(): void {
    sweepMarks(this.disk, this.lead.folder);
  }
}

/** The path of a journal's mark, if it has been set. */
export function markSet(disk: Disk, { folder }: DatabaseFiles, mark: unknown): string | undefined {
  const path = typeof mark === 'string' && MARK.test(basename(mark)) ? resolve(folder, mark) : undefined;
  return path && disk.stat(path) ? path : undefined;
}

function journalsOf(disk: Disk, mark: string): string[] {
  const ways = FORMAT.parse(readWhole(disk, mark, MOST_MARK_BYTES), mark)?.journals ?? [];
  return ways.map((way) => resolve(dirname(mark), way));
}

/** Removes the marks that no journal waits for. A folder that is away may still hold one. */
export function sweepMarks(disk: Disk, folder: string): void {
  quietly(() => {
    for (const { name } of [...disk.find(folder, '*')].filter((entry) => MARK.test(entry.name))) {
      const journals = journalsOf(disk, join(folder, name));
      if (journals.some((path) => disk.stat(path) || !disk.stat(dirname(path)))) continue;
      // A journal must not come back after a power cut without its mark.
      for (const other of new Set(journals.map(dirname))) disk.flushFolder(other);
      disk.remove(join(folder, name));
    }
  });
}
