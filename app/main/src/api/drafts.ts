import { join } from 'node:path';
import { threadId } from 'node:worker_threads';
import type { LockAttempt } from 'pcfile-core/internal';
import { jsonFormat, quietly, readWhole, replaceFile, type Store } from 'pcfile-core/internal';
import { z } from 'zod';
import { count, recordRef, seenRecord, text } from '../schemas.ts';

const typedField = z.object({
  name: text,
  text,
  byHand: z.boolean().optional(),
  refused: z.array(z.object({ from: count, to: count, text })),
});

const heldKey = z.object({
  input: z.discriminatedUnion('kind', [
    z.object({ kind: z.literal('key'), key: text }),
    z.object({ kind: z.literal('text'), text, decimal: z.boolean().optional() }),
    z.object({ kind: z.literal('paste'), text, whole: z.boolean().optional() }),
  ]),
  mode: z.object({ set: z.enum(['standard', 'classic']), inserting: z.boolean() }),
});

/** Keys that a stop held back, with the record and the field that they were aimed at. */
const heldRun = z.object({
  keys: z.array(heldKey),
  aim: z.object({
    here: z.boolean(),
    second: z.boolean().optional(),
    record: recordRef.optional(),
    field: text.optional(),
    move: z.enum(['enter', 'next', 'down', 'accept', 'auto']).optional(),
    onward: text.optional(),
    typed: z.array(typedField).max(255),
    retyped: z.array(text).max(255).optional(),
  }),
});

export const draftSchema = z.object({
  fields: z.array(typedField.extend({ changed: z.boolean() })).max(255),
  held: z.array(heldRun).optional(),
  /** The record that was being modified, with the values that the form began with, in the order of `fields`. */
  seen: seenRecord.optional(),
});

/** A draft that was stored before records had ids has only its record's slot and values. */
const storedDraft = draftSchema.extend({ seen: seenRecord.partial({ id: true }).optional() });

type Draft = z.infer<typeof storedDraft>;

const FORMAT = jsonFormat(2, storedDraft);
const LOCK = '.lock';
let sessions = 0;

export function newDraftName(): string {
  return `draft-${Date.now()}-${process.pid}-${threadId}-${sessions++}.json`;
}

/** One window's half-typed record, kept in a database's part of the state folder. */
export class DraftFile {
  readonly #name: string;
  #kept = false;
  #lock?: LockAttempt;

  constructor(
    private readonly store: Store,
    name: string,
  ) {
    this.#name = name;
  }

  /** Holds on to what a stopped worker had kept under this name. */
  reclaim(): void {
    if (this.store.disk.stat(this.#path())) this.#claim();
  }

  #path(name = this.#name): string {
    return join(this.store.folder, name);
  }

  /** The system's lock on a file beside the draft shows that its window is still open. */
  #claim(): void {
    const { disk, folder } = this.store;
    disk.makeFolder(folder, true);
    this.#kept = true;
    if (this.#lock) return;
    disk.create(this.#path() + LOCK, { expendable: true }).close();
    this.#lock = disk.lock?.(this.#path() + LOCK, 'exclusive');
  }

  /** Lets another window offer the draft. */
  leave(): void {
    const lock = this.#lock;
    this.#lock = undefined;
    if (typeof lock === 'object') quietly(lock.release);
    if (lock) quietly(() => this.store.disk.remove(this.#path() + LOCK));
  }

  #inUse(name: string): boolean {
    const { disk } = this.store;
    const lock = disk.stat(this.#path(name) + LOCK) && disk.lock?.(this.#path(name) + LOCK, 'shared');
    if (typeof lock === 'object') lock.release();
    return lock === 'busy';
  }

  async keep(draft: Draft): Promise<void> {
    const { disk } = this.store;
    this.#claim();
    await replaceFile(disk, this.#path(), (sink) => sink(FORMAT.encode(draft)));
  }

  drop(): void {
    if (this.#kept) quietly(() => this.store.disk.remove(this.#path()));
    this.#kept = false;
    this.leave();
  }

  /** Those that other windows have left behind, oldest first. */
  abandoned(): (Draft & { id: string })[] {
    const { disk, folder } = this.store;
    const names = disk.stat(folder) ? [...disk.find(folder, 'draft-*.json')].map(({ name }) => name) : [];
    const drafts: (Draft & { id: string })[] = [];
    for (const id of names.filter((name) => name !== this.#name).sort()) {
      quietly(() => {
        const draft = FORMAT.parse(readWhole(disk, this.#path(id)), this.#path(id));
        if (draft && !this.#inUse(id)) drafts.push({ ...draft, id });
      });
    }
    return drafts;
  }

  /** Makes an abandoned draft this window's own. */
  take(id: string): void {
    this.#claim();
    this.store.disk.rename(this.#path(id), this.#path());
    quietly(() => this.store.disk.remove(this.#path(id) + LOCK));
  }
}
