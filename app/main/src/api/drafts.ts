import { join } from 'node:path';
import { encodeVersioned, parseVersioned, quietly, readWhole, replaceFile, type Store } from 'pcfile-core';
import { z } from 'zod';

const text = z.string().max(70_000);
const count = z.int().min(0);

export const draftSchema = z.object({
  fields: z
    .array(
      z.object({
        name: text,
        text,
        changed: z.boolean(),
        byHand: z.boolean().optional(),
        refused: z.array(z.object({ from: count, to: count, text })),
      }),
    )
    .max(255),
  /** The record that was being modified. */
  seen: z.object({ slot: count, values: z.array(text).max(255) }).optional(),
});

export type Draft = z.infer<typeof draftSchema>;

const VERSION = 1;
let sessions = 0;

/** One window's half-typed record, kept in a database's part of the state folder. */
export class DraftFile {
  readonly #name = `draft-${Date.now()}-${process.pid}-${sessions++}.json`;
  #kept = false;

  constructor(private readonly store: Store) {}

  #path(name = this.#name): string {
    return join(this.store.folder, name);
  }

  async keep(draft: Draft): Promise<void> {
    const { disk, folder } = this.store;
    disk.makeFolder(folder);
    this.#kept = true;
    await replaceFile(disk, this.#path(), (sink) => sink(encodeVersioned(draft, VERSION)));
  }

  drop(): void {
    if (this.#kept) quietly(() => this.store.disk.remove(this.#path()));
    this.#kept = false;
  }

  /** Those that other windows have left behind, oldest first. */
  abandoned(): (Draft & { id: string })[] {
    const { disk, folder } = this.store;
    const names = disk.stat(folder) ? [...disk.find(folder, 'draft-*.json')].map(({ name }) => name) : [];
    const drafts: (Draft & { id: string })[] = [];
    for (const id of names.filter((name) => name !== this.#name).sort()) {
      quietly(() => {
        const { data } = draftSchema.safeParse(
          parseVersioned(readWhole(disk, this.#path(id)), VERSION, this.#path(id)),
        );
        if (data) drafts.push({ ...data, id });
      });
    }
    return drafts;
  }

  /** Makes an abandoned draft this window's own. */
  take(id: string): void {
    this.store.disk.rename(this.#path(id), this.#path());
    this.#kept = true;
  }
}
