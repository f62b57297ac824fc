import { join } from 'node:path';
import { DiskError } from '../disk/disk-error.ts';
import { quietly, readWhole, writeWhole } from '../disk/io.ts';
import { isRunning, type Owner, thisProcess } from './owner.ts';
import type { Store } from './state-folder.ts';
import { encodeVersioned, parseVersioned } from './versioned-json.ts';

/** A window holds its lock while the database is open; a command, for a moment. */
export type Holder = 'window' | 'command';

export type LockResult = { release(): void } | { heldBy: Holder; pid: number };

const VERSION = 1;
const heldHere = new Set<string>();
let claims = 0;

function rivalIn({ disk, folder }: Store, name: string): LockResult | undefined {
  const path = join(folder, name);
  const pid = Number(name.split('-')[1]);
  let stored: Record<string, unknown> | undefined;
  quietly(() => {
    stored = parseVersioned(readWhole(disk, path), VERSION, path);
  });
  // A claim that is still being written has only its name to go by.
  const owner: Owner = { ...thisProcess(), pid, started: undefined, ...Object(stored?.owner) };
  if (heldHere.has(path) || isRunning(owner)) {
    return { heldBy: stored?.holder === 'window' ? 'window' : 'command', pid };
  }
  if (owner.host === thisProcess().host) quietly(() => disk.remove(path));
  return undefined;
}

/**
 * Each contender writes a claim of its own and then looks for others, so that clearing a dead
 * process's claim can never remove a live one.
 */
export function tryLock(store: Store, holder: Holder): LockResult {
  const { disk, folder } = store;
  const name = `lock-${process.pid}-${claims++}`;
  const path = join(folder, name);
  const release = () => {
    heldHere.delete(path);
    quietly(() => disk.remove(path));
  };
  try {
    disk.makeFolder(folder);
    const claim = encodeVersioned({ holder, owner: thisProcess() }, VERSION);
    writeWhole(disk, path, claim, { expendable: true });
    heldHere.add(path);
    for (const entry of disk.find(folder, 'lock-*')) {
      const rival = entry.name === name ? undefined : rivalIn(store, entry.name);
      if (!rival) continue;
      release();
      return rival;
    }
  } catch (error) {
    // Without a state folder, the journal's exclusive creation still keeps two saves apart.
    if (!(error instanceof DiskError)) throw error;
  }
  return { release };
}

const COMMAND_WAIT_MS = 5_000;

/** Waits a little for a command to finish, but not for a window to close. */
export async function lock(store: Store, holder: Holder): Promise<LockResult> {
  for (const deadline = Date.now() + COMMAND_WAIT_MS; ; ) {
    const result = tryLock(store, holder);
    if ('release' in result || result.heldBy === 'window' || Date.now() > deadline) return result;
    await new Promise((resume) => setTimeout(resume, 10 + Math.random() * 60));
  }
}
