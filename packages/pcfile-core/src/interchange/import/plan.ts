import { PcFileError } from '../../errors.ts';
import type { CodePage } from '../../format/code-page.ts';
import { recordLength, type StoredField, statedType } from '../../format/fields.ts';
import { LIMITS } from '../../format/limits.ts';
import type { Job } from '../../job.ts';
import type { FieldChecker } from '../../records/field-checker.ts';
import { PendingRecords } from '../../records/pending-records.ts';
import { at, counted, grouped, quoted } from '../../text.ts';
import { type DecimalMark, NumberColumn } from '../../values/written-numbers.ts';
import { columnsNamed, type Mapping, matchColumns } from '../table/column-names.ts';
import type { ReadOptions, RowFacts, Table } from '../table/table.ts';
import type { Heading } from './heading.ts';
import type { ColumnChoice } from './infer-fields.ts';
import { type ImportProblem, type ImportReport, Tally } from './report.ts';
import { type ColumnTarget, RowEncoder } from './row-encoder.ts';

export interface ImportOptions extends ReadOptions {
  /** Takes the place of every record, where the default appends. */
  replace?: boolean;
  /** Cuts values that are too long. */
  truncate?: boolean;
  /** Skips rows that have a problem, and writes them to this CSV file. */
  rejects?: string;
  /** For each column, the field that it fills; null leaves it out. By default, by name. */
  mapping?: (number | null)[];
  byPosition?: boolean;
  /** Leaves out columns that match no field. */
  ignoreUnmatched?: boolean;
  /** For columns whose numbers could be read either way. */
  decimal?: DecimalMark;
  /** Puts the nearest plain letters in place of those that the code page lacks. */
  plainLetters?: boolean;
  /** The only columns to take: headings, numbers, or ranges of numbers. */
  only?: string[];
  /** For a new database, by column. */
  columns?: (ColumnChoice | null)[];
}

/** Where the rows are going. One is made for each reading of the file. */
export interface Destination {
  fields: readonly StoredField[];
  page: CodePage;
  ranges(field: StoredField): string;
  slots: Iterator<number, never>;
  tidied?(field: StoredField, text: string): string;
  checker?: Pick<FieldChecker, 'idle' | 'breaches'>;
  /** Runs automatic values and calculations for the fields that the file does not supply. */
  completer?(supplied: ReadonlySet<StoredField>): ((record: Uint8Array, number: number) => void) | undefined;
}

export interface ImportPlan {
  report: ImportReport;
  records: PendingRecords;
  /** The rows that are skipped, and why. */
  rejected: Map<number, string>;
}

const SAMPLE_ROWS = 20;
/** Only in these could a number be written with separators. */
const TYPED_BY_PEOPLE = ['csv', 'xlsx', 'json', 'dif', 'lines'];

export function chosenColumns({ names, width }: Heading, { only }: ImportOptions): number[] | undefined {
  return only && columnsNamed(only, names ?? new Array<string>(width).fill(''));
}

function chooseMapping(
  table: Table,
  heading: Heading,
  fields: readonly StoredField[],
  options: ImportOptions,
  notes: string[],
): Mapping {
  const columns = Array.from({ length: heading.width }, (_, column) => column);
  if (options.mapping) {
    const mapping = columns.map((column) => fields[options.mapping?.[column] ?? -1]?.index);
    const twice = mapping.find((field, column) => field !== undefined && mapping.indexOf(field) < column);
    if (twice !== undefined)
      throw new PcFileError('bad-value', `Two columns go to ${at(fields, twice).name}.`);
    return mapping;
  }
  const taken = chosenColumns(heading, options) ?? columns;
  const byPosition = columns.map((column) => fields[taken.indexOf(column)]?.index);
  if (!heading.names || options.byPosition) return byPosition;
  const { names } = heading;
  const matched = matchColumns(options.only ? taken.map((column) => at(names, column)) : names, fields);
  const byName = options.only ? columns.map((column) => matched[taken.indexOf(column)]) : matched;
  // Real DIF files made for PC-File have their columns in the fields' order, under other names.
  const inPlace = byName.every((field, column) => (field ?? byPosition[column]) === column);
  if (table.format !== 'dif' || !inPlace || !byName.includes(undefined)) return byName;
  notes.push('The columns were taken by position, since their names differ from the fields.');
  return byPosition;
}

async function readOnce(
  table: Table,
  heading: Heading,
  to: Destination,
  options: ImportOptions,
  marks: (DecimalMark | undefined)[],
  job: Job,
) {
  const { fields, page } = to;
  const notes = [...heading.notes];
  const mapping = chooseMapping(table, heading, fields, options, notes);
  const targets = mapping.flatMap((index, column): ColumnTarget[] => {
    const field = fields[index ?? -1];
    if (!field) return [];
    const numbers =
      field.numeric && TYPED_BY_PEOPLE.includes(table.format) ? new NumberColumn(marks[column]) : undefined;
    const tidied = statedType(field) && ((text: string) => to.tidied?.(field, text) ?? text);
    return [{ column, field, ranges: to.ranges(field), numbers, tidied }];
  });
  const tally = new Tally();
  const encoder = new RowEncoder(targets, page, tally, {
    ...options,
    delimiter: table.delimiter,
    width: heading.width,
  });
  const complete = to.completer?.(new Set(targets.map(({ field }) => field)));
  const checker = to.checker?.idle ? undefined : to.checker;
  const records = new PendingRecords(recordLength(fields));
  const rejected = new Map<number, string>();
  const sample: string[][] = [];
  const unmapped = mapping.flatMap((index, column) => (index === undefined ? [column] : []));
  const inUse = new Set(unmapped.filter((column) => heading.names?.[column]));
  // A workbook stores no cell where a row ends early, and a trailing delimiter adds no column.
  const fewest =
    table.format === 'xlsx' || options.padRows
      ? 0
      : (heading.names?.findLastIndex(Boolean) ?? heading.width - 1) + 1;
  let slot = to.slots.next().value;

  const problemsOf = (cells: string[], row: number, facts?: RowFacts): ImportProblem[] => {
    if (
      cells.length < fewest ||
      (cells.length > heading.width && cells.slice(heading.width).join('').trim())
    ) {
      const why = `it has ${counted(cells.length, 'cell')} where the table has ${heading.width}`;
      return [{ kind: 'ragged', message: `Row ${row}: ${why}, beginning ${quoted(cells[0] ?? '', 20)}.` }];
    }
    if (slot >= LIMITS.records) {
      return [
        {
          kind: 'limit',
          message: `Row ${row}: a database holds at most ${grouped(LIMITS.records)} records.`,
        },
      ];
    }
    const start = records.reserve();
    const problems = encoder.encode(cells, row, records.buffer, start, facts);
    if (problems.length > 0 || !(complete || checker)) return problems;
    try {
      const record = records.buffer.subarray(start, start + records.recordLength);
      complete?.(record, records.count + 1);
      for (const { field, message } of checker?.breaches(record, records.count + 1) ?? []) {
        tally.breach(
          `check ${field.index}`,
          (count) => `${field.name}: kept ${count} that its checks would refuse. Row ${row}, ${message}`,
        );
      }
      return problems;
    } catch (error) {
      if (!(error instanceof PcFileError)) throw error;
      return [{ kind: 'calculation', message: `Row ${row}, ${error.message}` }];
    }
  };
  await table.read((cells, row, facts) => {
    if (row <= heading.row) return;
    if (sample.length < SAMPLE_ROWS) sample.push(cells);
    for (const column of unmapped) if (cells[column]?.trim()) inUse.add(column);
    const problems = problemsOf(cells, row, facts);
    if (problems.length === 0) {
      records.keep(slot, encoder.notes);
      slot = to.slots.next().value;
    } else if (options.rejects) rejected.set(row, problems.map(({ message }) => message).join(' '));
    else for (const problem of problems) tally.add(problem);
  }, job);

  for (const column of inUse) {
    const name = heading.names?.[column];
    const which = `Column ${column + 1}${name ? `, ${quoted(name)},` : ''}`;
    if (
      options.ignoreUnmatched ||
      options.mapping ||
      chosenColumns(heading, options)?.includes(column) === false
    )
      notes.push(`${which} is left out.`);
    else tally.add({ kind: 'unmatched', message: `${which} matches no field.` });
  }
  return { mapping, targets, tally, records, rejected, sample, notes };
}

/** Reads and checks every row, and encodes those that can be stored. Nothing is written. */
export async function planImport(
  table: Table,
  heading: Heading,
  destination: () => Destination,
  options: ImportOptions,
  job: Job,
): Promise<ImportPlan> {
  let to = destination();
  let pass = await readOnce(table, heading, to, options, [], job);
  const numbers = pass.targets.flatMap((target) => target.numbers ?? []);
  const marks: (DecimalMark | undefined)[] = [];
  const doubts = (heading.doubts ?? []).map((message): ImportProblem => ({ kind: 'title', message }));
  for (const { encoding, sample } of table.readings ?? [])
    doubts.push({
      kind: 'encoding',
      message: `The encoding is not certain. As ${encoding} it reads ${quoted(sample, 44)}.`,
    });
  for (const { column, field, numbers: own } of pass.targets) {
    if (!own?.doubtful) continue;
    marks[column] =
      (own.proven.size === 1 ? undefined : options.decimal) ?? own.verdict(numbers, table.delimiter === ';');
    const why = `${quoted(own.doubtful.text)} could have a decimal point or a decimal comma`;

    if (!marks[column])
      doubts.push({ kind: 'ambiguous', message: `Row ${own.doubtful.row}, ${field.name}: ${why}.` });
  }
  if (marks.includes(',')) {
    pass.records.runs.length = 0;
    to = destination();
    pass = await readOnce(table, heading, to, options, marks, job);
  }
  const { mapping, tally, records, rejected, sample, notes } = pass;
  for (const doubt of doubts) tally.add(doubt);
  const wholeColumn = ({ kind }: ImportProblem) =>
    ['unmatched', 'ambiguous', 'title', 'encoding'].indexOf(kind);
  const report: ImportReport = {
    format: table.format,
    encoding: table.encoding,
    delimiter: table.delimiter,
    names: heading.names,
    mapping,
    fields: to.fields.map(({ name, length, heading: label, checks, numeric }) => ({
      name,
      length,
      heading: label,
      kind: checks?.date ?? (numeric ? 'number' : 'text'),
    })),
    namesRow: heading.row || undefined,
    readings: table.readings,
    sheets: table.sheets,
    sheet: table.sheet,
    sample,
    records: records.count,
    skipped: rejected.size,
    problems: tally.problems.sort((a, b) => wholeColumn(b) - wholeColumn(a)),
    problemCounts: tally.problemCounts,
    needed: tally.needed,
    // What was changed is told only of an import that can go ahead.
    notes: [...table.notes, ...notes, ...(tally.problems.length > 0 ? [] : tally.notes())],
  };
  return { report, records, rejected };
}
