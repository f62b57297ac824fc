import { resolve } from 'node:path';
import type { Database, OpenOptions } from '../../database/database.ts';
import { pivotOf } from '../../database/expression-scope.ts';
import { vacantFiles } from '../../database/new-files.ts';
import { createDatabase, fastDefinition } from '../../definition/create.ts';
import type { Disk, ReadableFile } from '../../disk/disk.ts';
import { hostDisk } from '../../disk/host-disk.ts';
import { PcFileError } from '../../errors.ts';
import { ABOUT_UTF8, UTF8 } from '../../format/code-page.ts';
import { loadCodePage } from '../../format/code-pages.ts';
import { type StoredField, storedFields } from '../../format/fields.ts';
import { LIMITS } from '../../format/limits.ts';
import type { Note } from '../../format/note.ts';
import { readsOf } from '../../formats/table/format-names.ts';
import { firstRows, type Table, type TableSource } from '../../formats/table/table.ts';
import { Job } from '../../job.ts';
import { followLinks, type RelatedChoice } from '../../records/edit/follow-links.ts';
import { freeSlots, planRecords } from '../../records/edit/patch-planner.ts';
import { recordKey } from '../../records/query/by-key.ts';
import { EntryRules, previousRecord } from '../../records/rules/entry-rules.ts';
import { countValues, FieldChecker } from '../../records/rules/field-checker.ts';
import { noticeOrphans } from '../../records/rules/orphans.ts';
import { checkOutputPath, type DatabaseFiles } from '../../storage/database-files.ts';
import { at, counted, grouped } from '../../text.ts';
import { defaultPivot } from '../../types/calendar.ts';
import { findRepeats } from './already-here.ts';
import { askForRoom } from './ask-for-room.ts';
import { carriedOver, companionsOf } from './carry-over.ts';
import { chosenColumns } from './column-mapping.ts';
import { cornerIfFarTooWide } from './far-too-wide.ts';
import { withoutGuards } from './guarded-columns.ts';
import { findHeading, type Heading } from './heading.ts';
import { inferFields, widenedColumns } from './infer-fields.ts';
import { onlyRecords, type RecordTable } from './only-records.ts';
import { openTable } from './open-table.ts';
import type { ImportOptions } from './options/table.ts';
import { type Destination, type ImportPlan, planImport } from './plan.ts';
import { writeRejects } from './rejects.ts';
import { planReplacement } from './replace/replacement.ts';
import { describeProblems, type ImportReport, problemTotal } from './report.ts';
import { type Hindsight, hindsightOf } from './update/hindsight.ts';
import { KeyedRecords } from './update/keyed-records.ts';
import { needsRoom, packedWith } from './update/make-room.ts';
import { RowMatcher } from './update/row-matcher.ts';
import { updateNotices } from './update/update-notices.ts';

export interface ImportRun extends ImportOptions {
  /** For an update that deletes records, or changes a field that others are linked by. */
  related?: RelatedChoice;
  job?: Job;
}

/** An import that found problems, and so wrote nothing. */
export class ImportRefused extends PcFileError {
  constructor(readonly report: ImportReport) {
    const heading = `Nothing was imported: ${counted(problemTotal(report), 'problem')}.`;
    super('bad-value', [heading, ...describeProblems(report, 50)].join('\n'));
  }
}

interface Opened {
  table: RecordTable;
  /** The same file, with the rows that are no records. */
  everyRow: Table;
  heading: Heading;
}

export async function openWithHeading(source: Omit<TableSource, 'name'>, job: Job): Promise<Opened> {
  const table = await openTable(source, job);
  const sample = await firstRows(table, 100, job);
  if (sample.length === 0 && table.names === undefined)
    throw new PcFileError('bad-file', `${source.path} is empty.`);
  const heading = findHeading(table, sample, source);
  const { laidOutByPeople = false } = readsOf(table.format);
  const bare = source.raw || !laidOutByPeople ? table : await withoutGuards(table, heading, sample, job);
  return {
    table: onlyRecords(bare, heading, source, laidOutByPeople && !source.keepTotals),
    everyRow: bare,
    heading,
  };
}

function* slotsFromZero(): Generator<number, never> {
  for (let slot = 0; ; slot++) yield slot;
}

function completer(
  database: Database,
  rules: EntryRules,
  supplied: ReadonlySet<StoredField>,
  before: number,
) {
  const { fields } = database;
  const automatic = fields.filter((field) => {
    const rule = rules.ruleOf(field);
    return !supplied.has(field) && (rule.automatic !== undefined || rule.constant !== undefined);
  });
  const calculates = fields.some((field) => rules.isCalculated(field) && !supplied.has(field));
  if (automatic.length === 0 && !calculates) return undefined;
  let previous = previousRecord(database);
  return (record: Uint8Array, number: number, notes: readonly Note[]) => {
    for (const field of automatic)
      rules.store(record, field, rules.startingValue(field, '', () => previous) ?? '');
    rules.calculate(record, before + number, { notes, skip: supplied });
    rules.spendUnique(record);
    previous = record;
  };
}

/** Throws if there are problems; else writes the rows that are set aside, ready for the commit. */
async function clearToCommit(
  disk: Disk,
  files: DatabaseFiles,
  file: string,
  opened: Opened,
  plan: ImportPlan,
  run: ImportRun,
) {
  if (problemTotal(plan.report) > 0) throw new ImportRefused(plan.report);
  if (!run.rejects || plan.report.rows.setAside === 0) return;
  const path = resolve(run.rejects);
  checkOutputPath(disk, files, path);
  if (disk.realPath(path) === disk.realPath(resolve(file))) {
    throw new PcFileError('bad-value', 'The rejects file cannot be the file that is being imported.');
  }
  await writeRejects(disk, path, opened, plan, run.job ?? new Job());
}

/** Appends a file's rows to a database, replaces its records with them or updates them by key, as one undo step. */
export async function importFile(
  database: Database,
  file: string,
  run: ImportRun = {},
): Promise<ImportReport> {
  const { job = new Job(), replace, update, dryRun, nearKeys } = run;
  if (replace && update)
    throw new PcFileError('bad-value', 'An import either replaces or updates, not both.');
  const disk = database.options.disk ?? hostDisk;
  const planWith = async (stored?: KeyedRecords, { repeated, freed }: Hindsight = {}) => {
    const { fields, page } = database;
    const opened = await openWithHeading({ ...run, disk, path: file, fields, page }, job);
    let rules = new EntryRules(database, 'add');
    const held = await countValues(database, fields, job);
    const destination = (): Destination => {
      rules = new EntryRules(database, 'add');
      const checker = new FieldChecker(
        database,
        new Map([...held].map(([field, counts]) => [field, new Map(replace ? [] : counts)])),
      );
      const matching = stored &&
        update && { database, stored, options: update, dryRun, nearKeys, repeated, checker };
      return {
        fields,
        page,
        ranges: (field) => rules.ruleOf(field).ranges,
        pivot: pivotOf(database),
        checker,
        freed,
        matcher: matching && ((supplied) => new RowMatcher(matching, supplied)),
        slots: replace ? slotsFromZero() : freeSlots(database),
        completer: (supplied) => completer(database, rules, supplied, replace ? 0 : database.count),
      };
    };
    const plan = await planImport(opened.table, opened.heading, destination, run, job);
    askForRoom(database, plan.report);
    plan.report.notices.push(...rules.problems);
    if (stored && plan.report.update && problemTotal(plan.report) === 0)
      plan.report.notices.unshift(...updateNotices(database, stored, plan.report.update));
    if (!update && !replace) await findRepeats(database, plan, run.addAnyway, job);
    return { opened, plan };
  };
  const prepare = async () => {
    if (!update) return planWith();
    let data: ReadableFile | undefined;
    try {
      const key = await recordKey(database, update.match, job);
      const stored = new KeyedRecords(database, () => (data ??= database.openData()), key);
      await stored.read(job);
      const first = await planWith(stored);
      const hindsight = hindsightOf(database, first.plan.report, run);
      return hindsight ? await planWith(stored, hindsight) : first;
    } finally {
      data?.close();
    }
  };
  if (run.dryRun) return (await database.hold('shared', prepare, job)).plan.report;

  const reports: ImportReport[] = [];
  await database.transact(async () => {
    const { opened, plan } = await prepare();
    const { report, records } = plan;
    reports.push(report);
    if (update?.previewSum !== undefined && update.previewSum !== report.update?.previewSum) {
      const why = 'The file or the records have changed since the preview. Nothing was imported.';
      throw new PcFileError('changed-outside', why);
    }
    const follows = update && problemTotal(report) === 0;
    const linked = follows ? await followLinks(database, records, { related: run.related, job }) : undefined;
    await clearToCommit(disk, database.files, file, opened, plan, run);
    if (records.count === 0 && !replace) return undefined;
    const planned = replace
      ? await planReplacement(database, plan, job)
      : await (needsRoom(records) ? packedWith : planRecords)(database, records, job);
    const count = counted(records.count, 'record');
    const label = update ? `update ${count} from a file` : `import ${count}`;
    return {
      movesRecords: replace,
      ...planned,
      label,
      linked,
      destroys: replace || (report.update && report.update.added < records.count),
    };
  }, job);
  if (replace && !run.dryRun) noticeOrphans(database);
  return reports[0] as ImportReport;
}

/** Makes a new database from a file. Its names, lengths, code page and screen are worked out. */
export async function importAsNew(
  path: string,
  file: string,
  run: ImportRun = {},
  options: OpenOptions = {},
  /** The columns as the person chose them, before any was widened for its values. */
  given = run.columns ?? [],
): Promise<{ path: string; report: ImportReport }> {
  const { job = new Job() } = run;
  if (run.update) throw new PcFileError('bad-value', 'A new database has no records to update.');
  const { disk, files } = vacantFiles(path, options);
  const opened = await openWithHeading(
    { ...run, disk, path: file, page: loadCodePage(options.codePage ?? 437) },
    job,
  );
  const { heading } = opened;
  const corner = await cornerIfFarTooWide(opened.everyRow, heading, run, job);
  const { table } = corner ?? opened;
  const wishes = {
    ...run,
    codePage: options.codePage ?? table.design?.codePage,
    chosen: chosenColumns(heading, run)?.filter((column) => !corner || column < corner.width),
    width: corner?.width,
  };
  const { fields, mapping, page, notices, unplaced, types } = await inferFields(table, heading, wishes, job);
  unplaced.push(...(corner?.beyond ?? []));
  for (const [column, field] of mapping.entries())
    if (field !== null && !given[column]?.length && !table.columns?.[column]?.length)
      at(fields, field).grows = true;
  const carried = table.design && carriedOver(table.design, fields, mapping, page);
  const companions = table.design && companionsOf(resolve(file), disk, files);
  notices.push(...(carried?.notices ?? []), ...(companions?.notices ?? []));
  const definition = carried?.definition ?? fastDefinition(fields, '', page.number);
  const stored = storedFields(definition.fields);
  const destination = (): Destination => ({
    fields: stored,
    page,
    ranges: () => '',
    slots: slotsFromZero(),
    pivot: defaultPivot(new Date()),
  });
  const plainMarks = options.codePage !== undefined;
  const plan = await planImport(table, heading, destination, { ...run, mapping, plainMarks }, job, types);
  const columns = widenedColumns(mapping, plan.report.needed, run.columns);
  if (columns) return importAsNew(path, file, { ...run, columns }, options, given);
  if (unplaced.length > 0 && !run.ignoreUnmatched) {
    const message = `A database holds ${LIMITS.fields} fields in ${grouped(LIMITS.recordBytes)} bytes, so ${counted(unplaced.length, 'column')} would be left out, the first being column ${at(unplaced, 0) + 1}.`;
    plan.report.problems.splice(plan.report.doubts?.length ?? 0, 0, { kind: 'size', message });
    plan.report.problemCounts.size = 1;
    plan.report.notices = plan.report.notices.filter((notice) => !notice.endsWith('is left out.'));
  }
  plan.report.notices.push(...notices);
  if (page.number === UTF8) plan.report.notices.push(`The database is in UTF-8. ${ABOUT_UTF8}`);
  else if (page.number !== 437) plan.report.notices.push(`The database uses code page ${page.number}.`);
  if (!run.dryRun) {
    await clearToCommit(disk, files, file, opened, plan, run);
    await createDatabase(
      path,
      definition,
      { ...options, codePage: page.number },
      {
        records: plan.records,
        job,
        settings: { anyLanguage: (options.codePage === undefined && !table.design) || undefined },
      },
    );
    await companions?.copy();
  }
  return { path: files.header, report: plan.report };
}
