import { isAscii, isUtf8 } from 'node:buffer';
import { basename } from 'node:path';
import { asBuffer, readAt, sameBytes, using } from '../disk/io.ts';
import { PcFileError } from '../errors.ts';
import { type CodePage, DEFAULT_CODE_PAGE, UTF8 } from '../format/code-page.ts';
import { loadCodePage } from '../format/code-pages.ts';
import { recordLength, type StoredField, storedFields } from '../format/fields.ts';
import { type Header, parseHeader } from '../format/header.ts';
import { LIMITS, READ_LIMITS } from '../format/limits.ts';
import { END_MARK, RECORD_END } from '../format/record.ts';
import { entryLength, type IndexReading, isPadding, parseIndex, storedKeys } from '../format/record-index.ts';
import type { DatabaseFiles, Role } from '../storage/database-files.ts';
import type { FileOpener } from '../storage/file-views.ts';
import { counted, grouped } from '../text.ts';
import { EMPTY_INVENTORY, holdsNoData, type Inventory, takeInventory } from './inventory.ts';
import {
  type DatabaseSettings,
  MOST_SETTINGS_BYTES,
  parseSettings,
  settingsFromClassic,
  withSettings,
} from './settings/settings-file.ts';

export interface Description {
  settings: DatabaseSettings;
  page: CodePage;
  /** Where UTF-8 was noticed, though the settings do not name it. */
  unstatedUtf8?: 'header' | 'data';
  header: Header;
  fields: StoredField[];
  recordLength: number;
}

export interface Contents extends Description {
  inventory: Inventory;
  index: IndexReading;
  /** Undefined when there is no INX. */
  indexSize?: number;
  /** The index lists records under or behind the end mark, so the mark is a stray one. */
  hiddenIndexed?: boolean;
}

export function readRole(open: FileOpener, role: Role, most = Infinity): Uint8Array | undefined {
  const file = open(role);
  return file && using(file, () => readAt(file, 0, Math.min(most, file.size())));
}

const SAMPLE_BYTES = 262_144;

/** DOS text is almost never valid UTF-8. A frame in UTF-8 is ours, so with that the whole database is read so. */
function utf8Evidence(
  header: Uint8Array,
  sample: Uint8Array = new Uint8Array(),
): Description['unstatedUtf8'] {
  const data = sample.subarray(0, sample.lastIndexOf(RECORD_END) + 1);
  if (!isUtf8(header) || !isUtf8(data)) return undefined;
  return /[═║]/.test(asBuffer(header).toString()) ? 'header' : isAscii(data) ? undefined : 'data';
}

export function loadDescription(open: FileOpener, files: DatabaseFiles, codePage?: number): Description {
  const stored = readRole(open, 'settings', MOST_SETTINGS_BYTES);
  const { classic, ...kept }: ReturnType<typeof parseSettings> = stored
    ? parseSettings(stored, files.settings)
    : {};
  const bytes = readRole(open, 'header', READ_LIMITS.headerBytes + 1);
  if (!bytes) throw new PcFileError('not-found', `${files.header} is missing.`);
  const stated = codePage ?? kept.codePage;
  const unstatedUtf8 =
    stated === undefined ? utf8Evidence(bytes, readRole(open, 'data', SAMPLE_BYTES)) : undefined;
  const page = loadCodePage(
    stated ?? (unstatedUtf8 === 'header' ? UTF8 : DEFAULT_CODE_PAGE),
    kept.formerPage,
  );
  const header = parseHeader(bytes, page, basename(files.header));
  const settings = classic ? settingsFromClassic(kept, header.definition.fields, page) : kept;
  header.definition.fields = withSettings(header.definition.fields, settings);
  const fields = storedFields(header.definition.fields);
  return { settings, page, unstatedUtf8, header, fields, recordLength: recordLength(fields) };
}

export function readIndexBytes(open: FileOpener, fieldCount: number): Uint8Array | undefined {
  return readRole(open, 'index', (LIMITS.records + 3) * 2 * entryLength(fieldCount, 'ascii'));
}

export function loadContents(open: FileOpener, files: DatabaseFiles, codePage?: number): Contents {
  const description = loadDescription(open, files, codePage);
  const data = open('data');
  const inventory = data ? using(data, () => takeInventory(data, description.recordLength)) : EMPTY_INVENTORY;
  const bytes = readIndexBytes(open, description.fields.length);
  if (!data && bytes && bytes[0] !== END_MARK && !isPadding(bytes)) {
    const why = `${basename(files.index)} lists records, but the file that holds them is not there`;
    throw new PcFileError('not-found', `${files.data} is missing: ${why}.`);
  }
  const index = parseIndex(bytes ?? new Uint8Array(), description.fields.length, inventory.deleted);
  const contents = { ...description, inventory, index, indexSize: bytes?.length };
  return bytes && index.wild > 0 ? withListedRecords(contents, bytes, open) : contents;
}

function withListedRecords(contents: Contents, indexBytes: Uint8Array, open: FileOpener): Contents {
  const { inventory, fields, index, recordLength: length } = contents;
  const keys = storedKeys(indexBytes, fields.length, index.form);
  const end = inventory.deleted.length;
  const data = keys.has(end) && inventory.ended ? open('data') : undefined;
  const marked = data && using(data, () => readAt(data, end * length, length));
  const overwritten =
    marked?.[length - 1] === RECORD_END && !holdsNoData(marked) && marked[1] === keys.get(end)?.[1];
  const hidden = overwritten ? [end, ...inventory.hidden] : inventory.hidden;
  return {
    ...contents,
    inventory: { ...inventory, hidden },
    hiddenIndexed: hidden.some((slot) => keys.has(slot)),
  };
}

export function misfitMessage({ inventory, recordLength: length }: Contents, files: DatabaseFiles) {
  if (inventory.misfitAt === undefined) return undefined;
  return (
    `${basename(files.data)} does not fit ${basename(files.header)}: ` +
    `record ${grouped(inventory.misfitAt + 1)} is not ${grouped(length - 1)} bytes followed by a carriage return. ` +
    'The header may belong to other data, or a copy may have changed the line ends.'
  );
}

export function indexProblems({ index, indexSize }: Contents): string[] {
  if (indexSize === undefined && index.order.length > 0) return ['it is missing'];
  const entries = (count: number) => counted(count, 'entry', 'entries');
  return [
    index.missing > 0 && `it leaves out ${counted(index.missing, 'record')}`,
    index.repeated > 0 && `it has ${entries(index.repeated)} repeated`,
    index.wild > 0 && `it has ${entries(index.wild)} pointing at no record`,
  ].filter((problem) => problem !== false);
}

/** What the user should hear on opening. */
export function contentNotices(contents: Contents, files: DatabaseFiles): string[] {
  const { inventory } = contents;
  const [data, index] = [basename(files.data), basename(files.index)];
  const problems = indexProblems(contents);
  const [unterminated] = inventory.unterminated;
  return [
    contents.unstatedUtf8 === 'header' &&
      `${basename(files.settings)} is missing, but the files are valid UTF-8, and are read so.`,
    contents.unstatedUtf8 === 'data' &&
      `${data} looks like UTF-8. If accents look wrong, ${basename(files.settings)} was lost: choose code page ${UTF8}.`,
    inventory.tornBytes > 0 &&
      `${data} ends ${counted(inventory.tornBytes, 'byte')} into record ${grouped(inventory.deleted.length + 1)}, which is left out. Run a check and repair.`,
    !inventory.ended &&
      inventory.tornBytes === 0 &&
      `${data} has no end record. Every record in it is shown.`,
    unterminated !== undefined &&
      `${data}: record ${grouped(unterminated + 1)} does not end in a carriage return, and may be damaged. Run a check.`,
    inventory.hidden.length > 0 &&
      `${data} has ${counted(inventory.hidden.length, 'whole record')} behind its end mark. A repair can bring them back.`,
    problems.length > 0 &&
      (contents.indexSize === undefined
        ? `The index ${index} is missing, so the records are in file order.`
        : `The index ${index} is not right: ${problems.join('; ')}. Each record is still shown once.`),
  ].filter((notice) => notice !== false);
}

/** Whether the fields, the records that there are, or their order differ. */
export function differs(a: Contents, b: Contents): boolean {
  const order = ({ index: { order } }: Contents) =>
    new Uint8Array(order.buffer, order.byteOffset, order.byteLength);
  return !(
    sameBytes(a.header.bytes, b.header.bytes) &&
    sameBytes(a.inventory.deleted, b.inventory.deleted) &&
    sameBytes(order(a), order(b))
  );
}
