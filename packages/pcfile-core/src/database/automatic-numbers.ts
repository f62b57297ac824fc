// The next automatic number is above every number that the database holds, or has held. Each change keeps that true.
import { CHUNK_BYTES, readInto, using } from '../disk/io.ts';
import type { StoredField } from '../format/fields.ts';
import { encodeHeader } from '../format/header-writer.ts';
import { activeRule, parseRule } from '../language/field-rules.ts';
import type { DatabaseFiles } from '../storage/database-files.ts';
import { type FileOpener, patchedOpener } from '../storage/file-views.ts';
import { type FilePatch, wholeFile } from '../storage/patch.ts';
import type { Change } from './change.ts';
import { type Contents, type Description, loadDescription } from './contents.ts';
import type { Inventory } from './inventory.ts';
import { storedHeader } from './settings/field-formulas.ts';
import { encodeSettings } from './settings/settings-file.ts';

/** PC-File gives its counter five digits. A higher one goes into NAME.pcfile. */
const MOST_IN_HEADER = 99_999;
/** A longer number is a code of some kind, which we could not count on from exactly. */
const MOST_COUNTED = 10 ** 15 - 1;
const [BLANK, ZERO] = [0x20, 0x30];

interface Source {
  contents: Contents;
  opener: FileOpener;
  files: DatabaseFiles;
}

export function isNumbered(field: StoredField): boolean {
  if (!/UNIQUE\*/i.test(field.rule)) return false;
  const rule = parseRule(field);
  return activeRule(rule, rule.mask?.only ?? 'add').automatic === 'UNIQUE';
}

/** The whole number that a field of the record at `start` begins with, or 0. */
export function numberIn(bytes: Uint8Array, start: number, field: StoredField): number {
  let i = start + field.offset;
  const end = i + field.length;
  while (i < end && bytes[i] === BLANK) i++;
  let number = 0;
  for (; i < end; i++) {
    const digit = (bytes[i] ?? 0) - ZERO;
    if (digit < 0 || digit > 9) break;
    number = number * 10 + digit;
  }
  return number > MOST_COUNTED ? 0 : number;
}

function highestAmong(records: Uint8Array, fields: readonly StoredField[], recordLength: number): number {
  let highest = 0;
  for (let start = 0; start + recordLength <= records.length; start += recordLength)
    for (const field of fields) highest = Math.max(highest, numberIn(records, start, field));
  return highest;
}

function highestInFile(open: FileOpener, { fields, recordLength }: Description): number {
  const numbered = fields.filter(isNumbered);
  const file = numbered.length > 0 ? open('data') : undefined;
  if (!file) return 0;
  return using(file, () => {
    const size = file.size();
    const buffer = new Uint8Array(Math.ceil(Math.min(size, CHUNK_BYTES) / recordLength) * recordLength);
    let highest = 0;
    for (let position = 0; position < size; position += buffer.length)
      highest = Math.max(highest, highestAmong(readInto(file, buffer, position), numbered, recordLength));
    return highest;
  });
}

const numberedPlaces = ({ fields }: Description) =>
  fields
    .filter(isNumbered)
    .map(({ offset, length }) => `${offset}:${length}`)
    .join();

/** The records are read once. Our own saves hand the answer on, so only another's change has them read again. */
const known = new WeakMap<Inventory, { places: string; highest: number }>();

function highestHeld({ contents, opener }: Source): number {
  const places = numberedPlaces(contents);
  const kept = known.get(contents.inventory);
  if (kept?.places === places) return kept.highest;
  const highest = highestInFile(opener, contents);
  known.set(contents.inventory, { places, highest });
  return highest;
}

function counterOf({ header, settings }: Description): number {
  return Math.max(header.definition.nextUnique, settings.nextUnique ?? 1);
}

export function nextNumber(database: Source): number {
  return Math.max(counterOf(database.contents), highestHeld(database) + 1);
}

function counterPatches({ header, page, settings }: Description, nextUnique: number): FilePatch[] {
  const hasCounter = header.definition.dialect === 'plus3';
  const patches: FilePatch[] = [];
  if (hasCounter) {
    const stored = storedHeader(header, page);
    const definition = { ...stored.definition, nextUnique: Math.min(nextUnique, MOST_IN_HEADER) };
    if (definition.nextUnique !== header.definition.nextUnique)
      patches.push(wholeFile('header', encodeHeader(definition, page, stored)));
  }
  if (!hasCounter || nextUnique > MOST_IN_HEADER)
    patches.push(wholeFile('settings', encodeSettings({ codePage: page.number, ...settings, nextUnique })));
  return patches;
}

/** A change's patches, with the counter moved past the numbers before it and after it. Not even an undo lowers it. */
export function withCounter(database: Source, change: Change, patches: FilePatch[]): FilePatch[] {
  const { contents, opener, files } = database;
  const patchOf = (role: FilePatch['role']) => patches.find((patch) => patch.role === role);
  const redefined = patchOf('header') ?? patchOf('settings');
  // A repair works on files that may not fit each other, and the original's copy must come back byte for byte.
  if (change.mends || !(redefined ?? (patchOf('data') && contents.fields.some(isNumbered)))) return patches;
  const open = patchedOpener(opener, patches);
  const codePage = patchOf('settings') ? undefined : contents.page.number;
  const after = redefined ? loadDescription(open, files, codePage) : contents;
  const places = numberedPlaces(after);
  if (!places) return patches;

  const numbered = after.fields.filter(isNumbered);
  const storesRecords =
    change.after && places === numberedPlaces(contents) && after.recordLength === contents.recordLength;
  const highest = storesRecords
    ? (patchOf('data')?.writes ?? []).reduce(
        (most, { bytes }) => Math.max(most, highestAmong(bytes, numbered, after.recordLength)),
        highestHeld(database),
      )
    : highestInFile(open, after);
  const next = Math.max(nextNumber(database), highest + 1);
  if (storesRecords && change.after) known.set(change.after.inventory, { places, highest });
  if (next <= counterOf(after)) return patches;
  const counter = counterPatches(after, next);
  return [...patches.filter(({ role }) => !counter.some((patch) => patch.role === role)), ...counter];
}
