import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import {
  defaultStateFolder,
  hostDisk,
  jsonFormat,
  type LockAttempt,
  PcFileError,
  quietly,
  readWhole,
  replaceFile,
} from 'pcfile-core/internal';
import { z } from 'zod';
import { selection, values } from './schemas.ts';

export const reportOptionsSchema = z.object({
  copies: z.number(),
  spacing: z.number(),
  subtotal: z.string().max(70_000),
  blankRepeats: z.boolean(),
  margin: z.number(),
  pageLength: z.number(),
  firstPage: z.number(),
  squeeze: z.boolean(),
  flip: z.boolean(),
  paper: z.enum(['letter', 'a4']),
  sheet: z.string().max(70_000),
  firstLabel: z.number(),
  groupPages: z.boolean().optional(),
  labels: z.boolean().optional(),
});

export const appearanceSchema = z.object({
  theme: z.enum(['blue', 'black', 'amber', 'green', 'light']).catch('blue'),
  font: z.enum(['vga', 'smooth']).catch('vga'),
  teach: z.boolean().catch(false),
  keys: z.enum(['standard', 'classic']).optional().catch(undefined),
  /** The height of a row in the list, in pixels. */
  textSize: z.int().min(8).max(64).optional().catch(undefined),
  unfrozen: z.boolean().optional().catch(undefined),
  formBeside: z.boolean().optional().catch(undefined),
  silent: z.boolean().optional().catch(undefined),
  /** Leaving the last field asks before it saves. */
  asksToSave: z.boolean().optional().catch(undefined),
  /** Unset, it is the key set's own: Standard inserts and Classic overtypes. */
  typing: z.enum(['insert', 'overtype']).optional().catch(undefined),
});

export const listLayout = z.object({ order: values, hidden: values });

const schema = appearanceSchema.extend({
  recent: z.array(z.string()).catch([]),
  window: z
    .object({
      x: z.int(),
      y: z.int(),
      width: z.int(),
      height: z.int(),
      maximized: z.boolean(),
      fullScreen: z.boolean(),
    })
    .optional()
    .catch(undefined),
  /** These three are from earlier releases, and wait here until their database is opened. By the format's path. */
  reports: z.array(z.tuple([z.string(), reportOptionsSchema.partial()])).catch([]),
  selections: z.array(z.tuple([z.string(), selection])).catch([]),
  /** By the header's path: the list's columns in their order, and those that are hidden. */
  lists: z.array(z.tuple([z.string(), listLayout])).catch([]),
});

export type Appearance = z.infer<typeof appearanceSchema>;
export type Preferences = z.infer<typeof schema>;

const FORMAT = jsonFormat(1, schema);
const path = () => join(defaultStateFolder(), 'preferences.json');
let saving: Promise<void> = Promise.resolve();

function stored(): Preferences {
  const found = hostDisk.stat(path()) && FORMAT.parse(readWhole(hostDisk, path()), path());
  return found ?? schema.parse({});
}

export function readPreferences(): Preferences {
  try {
    return stored();
  } catch (error) {
    if (!(error instanceof PcFileError)) throw error;
    return schema.parse({});
  }
}

const LOCK_TRIES = 200;

/** Keeps two windows from each saving over the other's change. After a second it goes ahead without. */
async function takeTurn(): Promise<LockAttempt | undefined> {
  const lockPath = join(defaultStateFolder(), 'preferences.lock');
  hostDisk.makeFolder(defaultStateFolder());
  if (!hostDisk.stat(lockPath)) quietly(() => hostDisk.create(lockPath, { expendable: true }).close());
  for (let tries = 0; tries < LOCK_TRIES; tries++) {
    const lock = hostDisk.lock?.(lockPath, 'exclusive');
    if (lock !== 'busy') return lock;
    await setTimeout(5);
  }
  return undefined;
}

/** Saves at once, since Windows can shut down without a quit event. A failure costs only the preference. */
export function changePreferences(change: (current: Preferences) => Partial<Preferences>): Promise<void> {
  saving = saving.then(async () => {
    let lock: LockAttempt | undefined;
    try {
      lock = await takeTurn();
      const current = stored();
      const bytes = FORMAT.encode({ ...current, ...change(current) });
      await replaceFile(hostDisk, path(), (sink) => sink(bytes), { expendable: true });
    } catch (error) {
      if (!(error instanceof PcFileError)) throw error;
    } finally {
      if (typeof lock === 'object') quietly(lock.release);
    }
  });
  return saving;
}
