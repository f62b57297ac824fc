import { PcFileError } from '../errors.ts';
import { encodeVersioned, parseVersioned } from '../storage/versioned-json.ts';

/** What the 1989 header has no place for. It is kept in `NAME.pcfile`, and only when needed. */
export interface DatabaseSettings {
  codePage?: number;
  /** The last year that a two-digit year can mean. */
  yearPivot?: number;
  /** For a header from before 3.0, which has no line for it. */
  nextUnique?: number;
}

const VERSION = 1;
const KEYS = ['codePage', 'yearPivot', 'nextUnique'] as const;

export function parseSettings(bytes: Uint8Array, file: string): DatabaseSettings {
  const stored = parseVersioned(bytes, VERSION, file);
  if (!stored || KEYS.some((key) => key in stored && !Number.isInteger(stored[key]))) {
    const why = 'is damaged, so the code page is unknown. Delete it and choose the code page again.';
    throw new PcFileError('bad-file', `${file} ${why}`);
  }
  return Object.fromEntries(KEYS.filter((key) => key in stored).map((key) => [key, stored[key]]));
}

/** Undefined when there is nothing to keep. */
export function encodeSettings(settings: DatabaseSettings): Uint8Array | undefined {
  const kept = { ...settings, codePage: settings.codePage === 437 ? undefined : settings.codePage };
  return KEYS.some((key) => kept[key] !== undefined) ? encodeVersioned(kept, VERSION) : undefined;
}
