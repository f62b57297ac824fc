import { crc32 } from 'node:zlib';
import { readAt, using } from '../../disk/io.ts';
import { DEFAULT_CODE_PAGE } from '../../format/code-page.ts';
import type { StoredField } from '../../format/fields.ts';
import type { FileOpener } from '../../storage/file-views.ts';
import { readRole } from '../contents.ts';
import type { Seal } from '../identity/seal.ts';
import { type DatabaseSettings, parseSettings } from '../settings/settings-file.ts';

/** The notes file only grows between packs, so its size and its end tell one state from another. */
const NOTES_END_BYTES = 131_072;

export function notesSums(open: FileOpener): Seal['notes'] {
  const file = open('notes');
  if (!file) return undefined;
  return using(file, () => {
    const size = file.size();
    const length = Math.min(size, NOTES_END_BYTES);
    return [size, crc32(readAt(file, size - length, length))];
  });
}

/** Of the settings that decide what the records' bytes mean. 0 if there are none. */
export function meaningSum({ codePage, yearPivot, types }: DatabaseSettings): number {
  const meaning = [codePage === DEFAULT_CODE_PAGE ? undefined : codePage, yearPivot, types];
  return meaning.some((part) => part !== undefined) ? crc32(JSON.stringify(meaning)) : 0;
}

/** `known` saves reading the settings again, while their bytes are the same. */
export function settingsSums(open: FileOpener, known?: Seal['settings']): Seal['settings'] {
  const bytes = readRole(open, 'settings');
  if (bytes && crc32(bytes) === known?.[0]) return known;
  if (!bytes) return undefined;
  const settings = parseSettings(bytes, 'The settings');
  // Links are left out: a copy or a restore may point them elsewhere.
  const rules = [settings.checks, settings.headings, settings.formulas];
  return [crc32(bytes), meaningSum(settings), crc32(JSON.stringify(rules))];
}

export function logSize(open: FileOpener): Seal['log'] {
  const file = open('log');
  return file && using(file, () => file.size());
}

export function layoutSum(fields: readonly StoredField[]): number {
  return crc32(fields.map(({ name, length }) => `${name}:${length}`).join('|'));
}
