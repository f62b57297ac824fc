import type { Mapping } from '../../formats/table/column-names.ts';
import type { Reading } from '../../formats/table/table.ts';
import { grouped } from '../../text.ts';
import type { CenturyAnswer } from '../../types/century.ts';
import type { FieldType } from '../../types/field-type.ts';
import type { Answer } from './notations.ts';
import type { RowAccount } from './row-account.ts';
import type { UpdateReport } from './update/update-report.ts';

export type ProblemKind =
  | 'too-long'
  | 'character'
  | 'mark'
  | 'ragged'
  | 'limit'
  | 'calculation'
  | 'unmatched'
  | 'title'
  | 'row'
  | 'ambiguous'
  | 'value'
  | 'encoding'
  | 'key'
  | 'near-key'
  | 'repeated-key'
  | 'already-here'
  | 'size';

export interface ImportProblem {
  kind: ProblemKind;
  /** Set where it keeps one row from being stored. */
  row?: number;
  message: string;
}

/** A column whose values can be read in several ways. It is also among the problems. */
export interface ColumnDoubt {
  column: number;
  name: string;
  about: keyof typeof DOUBT_FLAGS;
  message: string;
  /** Some of the file's values, and what each answer would store for them. */
  values: string[];
  answers: { answer: Answer | CenturyAnswer; words: string; stored: string[] }[];
}

/** What an import found, and what it would do or did. */
export interface ImportReport {
  format: string;
  encoding?: string;
  delimiter?: string;
  /** Undefined when the file has no row of names. */
  names?: string[];
  mapping: Mapping;
  fields: {
    name: string;
    length: number;
    heading?: string;
    kind?: string;
    type?: FieldType;
    title?: string;
  }[];
  /** The row that has the names. */
  namesRow?: number;
  /** The likely encodings, when they are too close to call. */
  readings?: Reading[];
  sheets?: string[];
  sheet?: string;
  /** The first data rows, as read. */
  sample: string[][];
  /** The same rows, as they will be stored. */
  stored?: string[][];
  doubts?: ColumnDoubt[];
  /** Every value that is kept though the form would refuse it. With `rejects`, its row is set aside. */
  badValues?: string[];
  records: number;
  rows: RowAccount;
  /** Of an import that adds: the rows that repeat a stored record. */
  alreadyHere?: number;
  update?: UpdateReport;
  skipped: number;
  /** The first problems; none may be left when the import is committed. */
  problems: ImportProblem[];
  problemCounts: Partial<Record<ProblemKind, number>>;
  /** For each field that is too short, the length that would hold every value. */
  needed: Record<number, number>;
  /** A letter of the file that the code page lacks, and UTF-8 has. */
  lacking?: string;
  notices: string[];
}

export const LISTED_PROBLEMS = 200;

export function problemTotal({ problemCounts }: Pick<ImportReport, 'problemCounts'>): number {
  return Object.values(problemCounts).reduce((sum, count) => sum + count, 0);
}

export function describeProblems(report: ImportReport, most = LISTED_PROBLEMS): string[] {
  const lines = report.problems.slice(0, most).map(({ message }) => message);
  const more = problemTotal(report) - lines.length;
  return more > 0 ? [...lines, `... and ${grouped(more)} more.`] : lines;
}

/** The flag that answers each kind of doubt. */
export const DOUBT_FLAGS = { order: '--date-order', mark: '--decimal', century: '--century' };
