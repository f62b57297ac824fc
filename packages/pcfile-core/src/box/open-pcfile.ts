import { contentNotices, misfitMessage } from '../database/contents.ts';
import { Database } from '../database/database.ts';
import { using } from '../disk/io.ts';
import { MemoryDisk } from '../disk/memory-disk.ts';
import { PcFileError } from '../errors.ts';
import { DELETED_MARK, decodeRecord, END_MARK, endRecord, RECORD_END } from '../format/record.ts';
import { undeletableSlots } from '../history/deleted-records.ts';
import { deletedRecord } from '../history/deleted-values.ts';
import type { Job } from '../job.ts';
import { recordsOf } from '../operations/export/export-records.ts';
import { listFormats } from '../report/format-files.ts';
import { screenLayout } from '../screen/layout.ts';
import { at, counted } from '../text.ts';
import { reframe } from '../upkeep/reframe.ts';
import { type CodePageChoice, chooseCodePage, type DoubtedChoice } from './code-page-choice.ts';
import type { LostRecord, OpenedDatabase } from './opened.ts';
import { FORMAT_FILE } from './pieces.ts';
import { drawnScreen } from './screen-text.ts';
import type { Snapshot } from './snapshot.ts';

/** The box cannot act on these parts of the usual warnings. */
const ADVICE = / (Run a check( and repair)?|A repair can bring them back)\.$/;

function read(disk: Snapshot, codePage?: number): Database {
  const state = { disk: new MemoryDisk(), folder: disk.currentDrive() };
  return Database.read(disk.pathOf('HDR'), { disk, state, codePage, forRepair: true });
}

function readDespiteSettings(disk: Snapshot, warnings: string[], codePage?: number): [Snapshot, Database] {
  try {
    return [disk, read(disk, codePage)];
  } catch (error) {
    if (!(error instanceof PcFileError) || !disk.bytesOf('pcfile')) throw error;
    const plain = disk.with('pcfile', undefined);
    const database = read(plain, codePage);
    warnings.push(
      `It is read without its settings, so types, notes and accents may be lost. ${error.message}`,
    );
    return [plain, database];
  }
}

/** The data with its records put back in step, and what that cost. */
function inStep(database: Database, misfit: string): { data: Buffer; loss: string } {
  return using(database.openData(), (file) => {
    const found = reframe(file, database.recordLength);
    if (!found) throw new PcFileError('bad-file', misfit);
    const end = Buffer.of(RECORD_END);
    const records = found.starts.map((start) => Buffer.concat([found.recordAt(start), end]));
    const bytes = found.salvage.reduce((sum, part) => sum + part.bytes.length, 0);
    const about = counted(Math.max(1, Math.round(bytes / database.recordLength)), 'record');
    const cost = bytes > 0 ? `${counted(bytes, 'byte')}, about ${about}, could not be read` : 'None was lost';
    return {
      data: Buffer.concat([...records, endRecord(database.recordLength)]),
      loss: `The records were out of step, and were put back in place. ${found.cause}. ${cost}.`,
    };
  });
}

function statedPage({ contents, page }: Database, given?: number): CodePageChoice | undefined {
  const why =
    (given !== undefined && 'It was asked for.') ||
    (contents.settings.codePage !== undefined && "The database's settings file names it.") ||
    (contents.unstatedUtf8 === 'header' && 'The files are valid UTF-8.') ||
    (contents.unstatedUtf8 === 'data' && "The files name none, so it is the PC's default.");
  return why ? { number: page.number, why } : undefined;
}

async function lostRecords(database: Database, job: Job): Promise<LostRecord[]> {
  const { fields, page, contents } = database;
  const deleted = (await undeletableSlots(database, job)).map(
    (slot): LostRecord => ({
      how: 'deleted',
      position: slot + 1,
      values: deletedRecord(database, slot).values,
    }),
  );
  const leftovers = database.readSlots(contents.inventory.hidden).map((bytes, i): LostRecord => {
    const marked = bytes[0] === END_MARK || bytes[0] === DELETED_MARK;
    const values = decodeRecord(marked ? bytes.fill('?'.charCodeAt(0), 0, 1) : bytes, fields, page);
    return { how: 'behind the end mark', position: at(contents.inventory.hidden, i) + 1, values };
  });
  return [...deleted, ...leftovers];
}

/** A database of PC-File III or PC-File+. */
export async function openPcFile(snapshot: Snapshot, job: Job, codePage?: number): Promise<OpenedDatabase> {
  const warnings: string[] = [];
  let [disk, database] = readDespiteSettings(snapshot, warnings, codePage);
  const misfit = misfitMessage(database.contents, database.files);
  if (misfit) {
    const { data, loss } = inStep(database, misfit);
    disk = disk.with('DTA', data);
    database = read(disk, codePage);
    if (misfitMessage(database.contents, database.files)) throw new PcFileError('bad-file', misfit);
    warnings.push(loss);
  }
  const data = disk.bytesOf('DTA');
  const used = database.contents.inventory.deleted.length * database.recordLength;
  const { doubt, ...choice }: DoubtedChoice =
    statedPage(database, codePage) ?? (await chooseCodePage(data ? [data.subarray(0, used)] : []));
  if (choice.number !== database.page.number) database = read(disk, choice.number);
  const { definition, fields, contents, count, files } = database;
  const notices = new Set([...database.takeNotices(), ...contentNotices(contents, files)]);
  if (!data) warnings.push('There is no data file beside this header, and none in the box fits it.');
  warnings.push(...[...notices].map((notice) => notice.replace(ADVICE, '')), ...(doubt ? [doubt] : []));
  return {
    ...{ dialect: definition.dialect, description: definition.description, codePage: choice },
    ...{ fields, database, warnings, records: recordsOf(database), mended: disk !== snapshot },
    deleted: contents.inventory.deleted.length - count,
    leftovers: contents.inventory.hidden.length,
    lostRecords: () => lostRecords(database, job),
    screen: () => drawnScreen(screenLayout(definition)),
    formats() {
      const paths = disk.pathsLike(FORMAT_FILE);
      if (!paths.some((path) => /\.(rpt|lab)$/i.test(path))) return paths;
      // Other programs use these two extensions, and a PC-File III report fits one database only.
      const own = [...listFormats(database, 'report'), ...listFormats(database, 'label')];
      return paths.filter(
        (path) => /\.(rep|ltr)$/i.test(path) || own.some(({ name }) => path.endsWith(name)),
      );
    },
  };
}
