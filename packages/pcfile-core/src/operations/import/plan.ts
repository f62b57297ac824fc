import { PcFileError } from '../../errors.ts';
import type { CodePage } from '../../format/code-page.ts';
import { labelFor, recordLength, type StoredField } from '../../format/fields.ts';
import { LIMITS } from '../../format/limits.ts';
import type { Note } from '../../format/note.ts';
import { exportedText } from '../../format/record.ts';
import { hasSheets } from '../../formats/table/format-names.ts';
import type { RowFacts } from '../../formats/table/table.ts';
import type { Job } from '../../job.ts';
import { PendingRecords } from '../../records/edit/pending-records.ts';
import type { FieldChecker } from '../../records/rules/field-checker.ts';
import { at, counted, grouped, quoted } from '../../text.ts';
import { dateFormOf, typeOf } from '../../types/field-type.ts';
import { valueType } from '../../types/types.ts';
import { chooseMapping, chosenColumns } from './column-mapping.ts';
import { ColumnReadings, type Surveyed } from './column-readings.ts';
import type { Heading } from './heading.ts';
import type { RecordTable } from './only-records.ts';
import type { ImportOptions } from './options/table.ts';
import { RejectedRows } from './rejects.ts';
import type { ImportProblem, ImportReport } from './report.ts';
import { describeRow } from './row-account.ts';
import { type ColumnTarget, RowEncoder } from './row-encoder.ts';
import { cellsFor } from './shown-cells.ts';
import { type BadValue, Tally } from './tally.ts';
import type { Changed, RowMatcher } from './update/row-matcher.ts';
import { keySparer } from './update/set-aside-keys.ts';

interface PlanOptions extends ImportOptions {
  /** Like `plainLetters`, but only for typographic quotes, dashes and dots. */
  plainMarks?: boolean;
}

/** Where the rows are going. One is made for each reading of the file. */
export interface Destination {
  fields: readonly StoredField[];
  page: CodePage;
  ranges(field: StoredField): string;
  slots: Iterator<number, never>;
  /** How many records the same change deletes, and so makes room for. */
  freed?: number;
  /** The last year that two digits can mean. */
  pivot: number;
  checker?: Pick<FieldChecker, 'idle' | 'breaches'>;
  /** Set for an update by key. */
  matcher?(supplied: readonly StoredField[]): RowMatcher;
  /** Runs automatic values and calculations for the fields that the file does not supply. */
  completer?(
    supplied: ReadonlySet<StoredField>,
  ): ((record: Uint8Array, number: number, notes: readonly Note[]) => void) | undefined;
}

export interface ImportPlan {
  report: ImportReport;
  records: PendingRecords;
  rejected: RejectedRows;
}

const SAMPLE_ROWS = 20;
const MOST_RECORDS = grouped(LIMITS.records);
const NO_PROBLEMS: ImportProblem[] = [];

function overLimit(row: number): ImportProblem[] {
  const message = `Row ${row}: a database holds at most ${MOST_RECORDS} records.`;
  return [{ kind: 'limit', message }];
}

async function readOnce(
  table: RecordTable,
  heading: Heading,
  to: Destination,
  options: PlanOptions,
  readings: ColumnReadings,
  job: Job,
) {
  const { fields, page, pivot } = to;
  const notices = [...heading.notices];
  const mapping = chooseMapping(table, heading, fields, options, notices);
  const targets = mapping.flatMap((index, column): ColumnTarget[] => {
    const field = fields[index ?? -1];
    if (!field) return [];
    const ranges = to.ranges(field);
    return [{ column, field, ranges, observe: readings.add(column, { field, ranges, page, pivot }) }];
  });
  // How one column is read can depend on the others.
  for (const target of targets) target.read = readings.readerOf(target.column);
  const { notations } = readings;
  const tally = new Tally();
  const matcher = to.matcher?.(targets.map(({ field }) => field));
  const encoder = new RowEncoder(targets, page, tally, {
    ...options,
    keys: matcher?.keys,
    delimiter: table.delimiter,
    width: heading.width,
  });
  const forFields = cellsFor(
    mapping.map((index) => (index === undefined ? undefined : typeOf(at(fields, index)))),
  );
  table.onSetAside = matcher && keySparer(matcher, targets, page, recordLength(fields));
  const complete = to.completer?.(new Set(targets.map(({ field }) => field)));
  const checker = to.checker?.idle ? undefined : to.checker;
  const records = new PendingRecords(recordLength(fields));
  const rejected = new RejectedRows();
  const sample: string[][] = [];
  const stored: string[][] = [];
  const unmapped = mapping.flatMap((index, column) => (index === undefined ? [column] : []));
  const inUse = new Set<number>();
  // A workbook stores no cell where a row ends early, and a trailing delimiter adds no column.
  const fewest =
    hasSheets(table.format) || options.padRows
      ? 0
      : (heading.names?.findLastIndex(Boolean) ?? heading.width - 1) + 1;
  let slot = to.slots.next().value;
  let [rows, added, changed] = [0, 0, 0];

  /** Completes, checks and keeps the record that was last reserved, as a new one or as a `change`. */
  const keep = (start: number, row: number, change?: Changed): ImportProblem[] => {
    const isChanged = (bad: BadValue) => change?.fields.some(({ index }) => index === bad.field);
    const badValues = change ? encoder.badValues.filter(isChanged) : encoder.badValues;
    const kept = change?.notes ?? encoder.notes;
    if (complete || checker || matcher || badValues.length > 0) {
      const setAside = () => badValues.map(({ message }): ImportProblem => ({ kind: 'value', message }));
      if (options.rejects && badValues.length > 0) return setAside();
      const record = records.buffer.subarray(start, start + records.recordLength);
      if (!change) complete?.(record, added + 1, kept);
      for (const { field, message } of checker?.breaches(record, change?.place ?? added + 1, change?.old, {
        slot: change?.slot,
        notes: kept,
      }) ?? []) {
        if (badValues.some((bad) => bad.field === field.index && bad.kind === 'type')) continue;
        const notice = (count: string) => `${labelFor(field)}: kept ${count} that its checks would refuse.`;
        badValues.push({ field: field.index, kind: 'check', message: `Row ${row}, ${message}`, notice });
      }
      if (options.rejects && badValues.length > 0) return setAside();
      for (const bad of badValues) tally.keep(bad);
      matcher?.keep(record, row, kept, change);
    }
    records.keep(change?.slot ?? slot, kept);
    if (change) {
      changed++;
      return NO_PROBLEMS;
    }
    slot = to.slots.next().value;
    added++;
    return NO_PROBLEMS;
  };

  /** Keeps a row, or says why not. */
  const take = (cells: string[], row: number, facts?: RowFacts): ImportProblem[] => {
    if (
      cells.length < fewest ||
      (cells.length > heading.width && cells.slice(heading.width).join('').trim())
    ) {
      const why = `it has ${counted(cells.length, 'cell')} where the table has ${heading.width}`;
      return [{ kind: 'ragged', message: `Row ${row}: ${why}, beginning ${quoted(cells[0] ?? '', 20)}.` }];
    }
    if (slot >= LIMITS.records && !matcher) return overLimit(row);
    const start = records.reserve();
    const problems = encoder.encode(forFields(cells, facts), row, records.buffer, start, facts);
    if (sample.length > stored.length)
      stored[sample.length - 1] = mapping.map((index) =>
        index === undefined ? '' : exportedText(records.buffer, start, at(fields, index), page),
      );
    try {
      const sound = problems.length === 0;
      const match = matcher
        ? matcher.match({ bytes: records.buffer, start }, row, encoder.notes, sound)
        : 'new';
      if (!sound && options.rejects)
        return [
          ...problems,
          ...encoder.badValues.map(({ message }): ImportProblem => ({ kind: 'value', message })),
        ];
      if (!sound || !match) return problems;
      if (match !== 'new') return keep(start, row, match);
      return slot < LIMITS.records + (to.freed ?? 0) ? keep(start, row) : overLimit(row);
    } catch (error) {
      if (!(error instanceof PcFileError)) throw error;
      for (const { name, index, grows } of to.fields) {
        const length = error.place.needs && Object.hasOwn(error.place.needs, name) && error.place.needs[name];
        if (length && grows) tally.needed[index] = Math.max(tally.needed[index] ?? 0, length);
      }
      return [{ kind: 'calculation', message: `Row ${row}, ${error.message}` }];
    }
  };
  await table.read((cells, row, facts) => {
    if (sample.length < SAMPLE_ROWS) sample.push(cells);
    for (const column of unmapped) if (cells[column]?.trim()) inUse.add(column);
    rows++;
    const problems = take(cells, row, facts);
    if (problems.length === 0) return;
    if (options.rejects) {
      rejected.add(table.ledger, row, cells, problems);
      return;
    }
    for (const problem of problems) tally.add({ ...problem, row });
  }, job);
  const update = await matcher?.finish(records, tally, rows, job);
  // Rows that an update passes over change nothing either.
  const unchanged = update ? update.unchanged + update.passedOver : 0;
  const refused = rows - added - changed - unchanged - rejected.size;
  const account = table.ledger.account({ imported: added, changed, unchanged, refused });

  const empty = unmapped.filter((column) => heading.names?.[column] && !inUse.has(column));
  // A file of names alone, or one that fills no field, is more likely the wrong file.
  if (sample.length === 0 || targets.length === 0) for (const column of empty) inUse.add(column);
  else if (empty.length > 0) {
    const first = quoted(heading.names?.[at(empty, 0)] ?? '');
    notices.push(
      `Left out ${counted(empty.length, 'empty column')}${empty.length > 1 ? ', the first being' : ':'} ${first}.`,
    );
  }
  for (const column of [...inUse].sort((a, b) => a - b)) {
    const name = heading.names?.[column];
    const which = `Column ${column + 1}${name ? `, ${quoted(name)},` : ''}`;
    if (
      options.ignoreUnmatched ||
      options.mapping ||
      chosenColumns(heading, options)?.includes(column) === false
    )
      notices.push(`${which} is left out.`);
    else tally.add({ kind: 'unmatched', message: `${which} matches no field.` });
  }
  return {
    mapping,
    notations,
    update,
    account,
    tally,
    records,
    rejected,
    sample,
    stored: Array.from(sample, (_, i) => stored[i] ?? []),
    notices,
  };
}

/** Reads and checks every row, and encodes those that can be stored. Nothing is written. */
export async function planImport(
  table: RecordTable,
  heading: Heading,
  destination: () => Destination,
  options: PlanOptions,
  job: Job,
  surveyed?: readonly Surveyed[],
): Promise<ImportPlan> {
  const readings = new ColumnReadings(table, heading, options, surveyed);
  let to = destination();
  let pass = await readOnce(table, heading, to, options, readings, job);
  const doubts = (heading.doubts ?? []).map((message): ImportProblem => ({ kind: 'title', message }));
  for (const { encoding, sample } of table.readings ?? [])
    doubts.push({
      kind: 'encoding',
      message: `The encoding is not certain. As ${encoding} it reads ${quoted(sample, 44)}.`,
    });
  if (readings.notations !== pass.notations) {
    pass.records.runs.length = 0;
    to = destination();
    pass = await readOnce(table, heading, to, options, readings, job);
  }
  const { mapping, tally, records, rejected, sample, stored, notices } = pass;
  rejected.commaColumns = readings.commaColumns;
  for (const { message } of readings.doubts) doubts.push({ kind: 'ambiguous', message });
  for (const row of pass.account.listed)
    if (row.fate === 'doubtful') doubts.push({ kind: 'row', message: describeRow(row) });
  for (const doubt of doubts) tally.add(doubt, true);
  const wholeColumn = ({ kind }: ImportProblem) =>
    ['unmatched', 'row', 'title', 'encoding', 'ambiguous'].indexOf(kind);
  const report: ImportReport = {
    format: table.format,
    encoding: table.encoding,
    delimiter: table.delimiter,
    names: heading.names,
    mapping,
    fields: to.fields.map((field) => ({
      name: field.name,
      length: field.length,
      heading: field.heading,
      kind: dateFormOf(field) ?? (field.numeric ? 'number' : 'text'),
      type: typeOf(field),
      title: valueType(field).title,
    })),
    namesRow: heading.namesRow,
    readings: table.readings,
    sheets: table.sheets,
    sheet: table.sheet,
    sample,
    stored,
    doubts: readings.doubts,
    badValues: tally.badValues,
    records: records.count,
    rows: pass.account,
    update: pass.update,
    skipped: rejected.size,
    problems: tally.problems.sort((a, b) => wholeColumn(b) - wholeColumn(a)),
    problemCounts: tally.problemCounts,
    needed: tally.needed,
    lacking: tally.lacking,
    // What was changed is told only of an import that can go ahead.
    notices: [
      ...table.notices,
      ...notices,
      ...readings.notices,
      ...(tally.problems.length > 0 ? [] : tally.notices()),
    ],
  };
  return { report, records, rejected };
}
