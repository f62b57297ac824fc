import { DEFAULT_CODE_PAGE } from '../format/code-page.ts';
import { loadCodePage } from '../format/code-pages.ts';
import { LIMITS } from '../format/limits.ts';
import { DELETED, type Layout, readLayout } from '../formats/dbf/columns.ts';
import { MEMO_BLOCK_BYTES } from '../formats/dbf/layout.ts';
import { describeHdb } from '../formats/hdb/header.ts';
import type { Job } from '../job.ts';
import { ALL_RECORDS } from '../language/selection.ts';
import { eachValues, hdbRecords } from '../operations/export/export-records.ts';
import { shownCells } from '../screen/layout.ts';
import { counted, grouped } from '../text.ts';
import { chooseCodePage, type DoubtedChoice } from './code-page-choice.ts';
import type { LostRecord, OpenedDatabase } from './opened.ts';
import { FORMAT_FILE } from './pieces.ts';
import { drawnScreen } from './screen-text.ts';
import type { Snapshot } from './snapshot.ts';

const LIVE = 0x20;
const COUNT_AT = 4;

function layoutOf(disk: Snapshot): Layout {
  const page = loadCodePage(DEFAULT_CODE_PAGE);
  return readLayout({ disk, page, path: disk.pathOf('DBF'), name: `${disk.name}.DBF` });
}

function withCount(table: Buffer, count: number): Buffer {
  const copy = Buffer.from(table);
  copy.writeUInt32LE(count, COUNT_AT);
  return copy;
}

/** A table that is cut short keeps its whole records. */
function withWholeRecords(disk: Snapshot, warnings: string[]): Snapshot {
  const table = disk.bytesOf('DBF');
  if (!table || table.length < 32) return disk;
  const count = table.readUInt32LE(COUNT_AT);
  const { present } = layoutOf(disk.with('DBF', withCount(table, 0)));
  if (present >= count) return disk;
  warnings.push(
    `${disk.name}.DBF is cut short: ${grouped(count - present)} of its ${counted(count, 'record')} could not be read.`,
  );
  return disk.with('DBF', withCount(table, present));
}

/** Memos that lie beyond the end of their file, or whose file is gone, become blank. */
function withReadableMemos(disk: Snapshot, warnings: string[]): Snapshot {
  const original = disk.bytesOf('DBF');
  if (!original) return disk;
  const { columns, count, headerBytes, recordBytes } = layoutOf(disk);
  const memos = columns.filter(({ type }) => type === 'M');
  if (memos.length === 0) return disk;
  const [table, texts] = [Buffer.from(original), disk.bytesOf('DBT')];
  let lost = 0;
  for (let row = 0; row < count; row++) {
    for (const { offset, length } of memos) {
      const start = headerBytes + row * recordBytes + offset;
      const block = Number(table.toString('latin1', start, start + length).replaceAll('\0', ' '));
      if (block === 0 || block * MEMO_BLOCK_BYTES < (texts?.length ?? 0)) continue;
      table.fill(' ', start, start + length);
      lost += Number(table[start - offset] !== DELETED);
    }
  }
  if (lost > 0)
    warnings.push(
      `${disk.name}.DBT is ${texts ? 'cut short' : 'missing'}: ${counted(lost, 'memo')} could not be read.`,
    );
  return disk.with('DBF', table).with('DBT', texts ?? Buffer.alloc(0));
}

/** The rows, from 1, that are marked deleted or that the header's count leaves out. */
function lostRows(table: Buffer, { count, present, headerBytes, recordBytes }: Layout) {
  const rows = new Map<number, LostRecord['how']>();
  for (let row = 0; row < present; row++) {
    const record = table.subarray(headerBytes + row * recordBytes, headerBytes + (row + 1) * recordBytes);
    if (row < count && record[0] === DELETED) rows.set(row + 1, 'deleted');
    // The end mark takes the place of the first leftover's own mark.
    const framed = row >= count && [LIVE, DELETED, row === count ? 0x1a : LIVE].includes(record[0] ?? 0);
    const text =
      framed &&
      record.subarray(1).every((byte) => byte >= LIVE) &&
      record.subarray(1).some((byte) => byte > LIVE);
    if (text) rows.set(row + 1, 'behind the end mark');
  }
  return rows;
}

export async function openPcFile5(snapshot: Snapshot, job: Job, given?: number): Promise<OpenedDatabase> {
  const warnings: string[] = [];
  const disk = withReadableMemos(withWholeRecords(snapshot, warnings), warnings);
  const mended = warnings.length > 0;
  const path = disk.pathOf('HDB');
  const table = disk.bytesOf('DBF') ?? Buffer.alloc(0);
  const { doubt, ...codePage }: DoubtedChoice =
    given === undefined
      ? await chooseCodePage([table.subarray(table.length < 32 ? 0 : table.readUInt16LE(8)), memoTexts(disk)])
      : { number: given, why: 'It was asked for.' };
  const options = { disk, codePage: codePage.number };
  const { description, picture, fields: placed, deleted } = describeHdb(path, options);
  const records = await hdbRecords(path, options, job);
  const fields = await records.reading(ALL_RECORDS, job, async (selected) => selected.fields);
  const layout = layoutOf(disk);
  const lost = lostRows(table, layout);

  /** The reader is given a table in which only the lost records are live, and no index to order them by. */
  async function lostRecords(): Promise<LostRecord[]> {
    if (lost.size === 0) return [];
    const turned = withCount(table, layout.present);
    for (let row = 0; row < layout.present; row++)
      turned[layout.headerBytes + row * layout.recordBytes] = lost.has(row + 1) ? LIVE : DELETED;
    const header = disk.bytesOf('HDB')?.toString('latin1') ?? '';
    const unordered = Buffer.from(header.replace(/\n[^\r\n]*/, '\n-1'), 'latin1');
    const view = withReadableMemos(disk.with('DBF', turned).with('HDB', unordered), []);
    const rows: string[][] = [];
    const source = await hdbRecords(path, { ...options, disk: view }, job);
    await eachValues(source, ALL_RECORDS, job, (values) => rows.push(values));
    return [...lost].map(([position, how], i) => ({ how, position, values: rows[i] ?? [] }));
  }

  const places = placed.map((field) => ({
    ...{ page: 0, row: field.row, column: field.column },
    cells: Math.min(shownCells({ ...field, rule: '' }), LIMITS.shownCells),
  }));
  return {
    ...{ dialect: 'pcfile5', description, codePage, records, mended, deleted, lostRecords },
    fields: fields.map((field, i) => ({ ...field, rule: placed[i]?.rules.join('') ?? '' })),
    warnings: doubt ? [...warnings, doubt] : warnings,
    leftovers: lost.size - deleted,
    screen: () => drawnScreen({ pictures: [picture], places }),
    formats: () => disk.pathsLike(FORMAT_FILE),
  };
}

/** Without the memo file's first block and what follows each text, which are leftovers of the program's memory. */
function memoTexts(disk: Snapshot): Buffer {
  const memos = disk.bytesOf('DBT') ?? Buffer.alloc(0);
  const texts: Buffer[] = [];
  for (let start = MEMO_BLOCK_BYTES; start < memos.length; start += MEMO_BLOCK_BYTES) {
    const block = memos.toString('latin1', start, start + MEMO_BLOCK_BYTES).split('\x1a')[0] ?? '';
    texts.push(Buffer.from(block.replaceAll('\x8d\n', ''), 'latin1'));
  }
  return Buffer.concat(texts);
}
