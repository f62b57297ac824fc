import type { Disk } from '../disk/disk.ts';
import type { DatabaseFiles } from '../storage/database-files.ts';
import { type JointPart, JointSave, wayTo } from '../storage/joint-save.ts';
import { at } from '../text.ts';
import type { Change } from './change.ts';

export type Planned<D> = Promise<ChangeWithLinks<D> | undefined> | ChangeWithLinks<D> | undefined;

/** What an operation does to another database. It is planned once that one is locked too. */
export interface ChangeElsewhere<D> {
  /** The other database's header. */
  path: string;
  /** `taken` has the headers of all the databases that take part. */
  plan(other: D, taken: readonly string[]): Planned<D>;
}

export interface ChangeWithLinks<D> extends Change {
  /** These are saved with it: all or none, and as one undo step. */
  linked?: ChangeElsewhere<D>[];
}

/** A database whose write lock is held. */
export interface Locked<D> {
  disk: Disk;
  files: DatabaseFiles;
  /** Runs `plan` on the files as they are now, and makes ready to save its change. */
  prepare(plan: (database: D) => Planned<D>): Promise<ChangeWithLinks<D> | undefined>;
  /** Holds another database's lock too, during `work`. */
  alsoHold(path: string, work: (other: Locked<D>) => Promise<void>): Promise<void>;
  commit(change: Change, part?: JointPart, joint?: Change['joint']): Promise<void>;
}

type Part<D> = [Locked<D>, Change];

async function commitAll<D>(parts: Part<D>[]): Promise<void> {
  const [lead, own] = at(parts, 0);
  if (parts.length === 1) return lead.commit(own);
  const all = parts.map(([{ files }]) => files);
  const whole = new JointSave(lead.disk, lead.files, all);
  const commitFrom = (i: number): Promise<void> => {
    const [{ files, commit }, change] = at(parts, i);
    const others = all.filter((one) => one !== files).map(({ header }) => wayTo(files.folder, header));
    const part = whole.partOf(files, i + 1 < parts.length ? () => commitFrom(i + 1) : undefined);
    return commit(change, part, { id: whole.id, others });
  };
  await commitFrom(0);
  whole.end();
}

/** Locks and plans each linked database in turn, and saves when all are held. */
function gather<D>(parts: Part<D>[], [next, ...rest]: ChangeElsewhere<D>[]): Promise<void> {
  if (!next) return commitAll(parts);
  const taken = [...parts.map(([{ files }]) => files.header), next.path, ...rest.map(({ path }) => path)];
  return at(parts, 0)[0].alsoHold(next.path, async (other) => {
    const change = await other.prepare((database) => next.plan(database, taken));
    await gather(change ? [...parts, [other, change]] : parts, [...rest, ...(change?.linked ?? [])]);
  });
}

/** Saves what `plan` returns, together with what that does to other databases. */
export async function saveWithLinked<D>(lead: Locked<D>, plan: () => Planned<D>): Promise<void> {
  const change = await lead.prepare(plan);
  if (change) await gather([[lead, change]], change.linked ?? []);
}
