import { quietly } from '../../disk/io.ts';
import { Database } from '../database.ts';

/** Another database that this one's lookups or links read, and what was worked out from it. */
export class Neighbour {
  #revision = 0;
  readonly #derived = new Map<string, unknown>();

  constructor(readonly database: Database) {}

  /** What `make` gives for the files as they are now. It is kept for as long as they are unchanged. */
  derived<T>(id: string, make: (database: Database) => T): T {
    const { database } = this;
    return database.holdToRead(() => {
      if (this.#revision !== database.revision) this.#derived.clear();
      this.#revision = database.revision;
      if (!this.#derived.has(id)) this.#derived.set(id, make(database));
      return this.#derived.get(id) as T;
    });
  }
}

const opened = new WeakMap<Database, Map<string, Neighbour>>();

export function neighbourAt(from: Database, path: string, codePage?: number): Neighbour {
  const known = opened.get(from) ?? new Map<string, Neighbour>();
  opened.set(from, known);
  const id = `${codePage}|${path}`;
  const neighbour =
    known.get(id) ?? new Neighbour(Database.read(path, { ...from.options, codePage, forRepair: false }));
  known.set(id, neighbour);
  return neighbour;
}

/** Differs whenever a database has changed that this one's expressions have read. */
export function neighboursRevision(from: Database): number {
  let sum = 0;
  for (const { database } of opened.get(from)?.values() ?? []) {
    quietly(() => {
      database.refresh();
      // Its first reading is no change.
      sum += database.revision - 1;
    });
  }
  return sum;
}
