import type { Mapping } from '../../formats/table/column-names.ts';
import type { ImportFormat } from '../../formats/table/format-names.ts';
import type { Reading } from '../../formats/table/table.ts';
import { counted, grouped } from '../../text.ts';
import type { FieldType } from '../../types/field-type.ts';
import type { Answer } from './notations.ts';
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
  | 'ambiguous'
  | 'value'
  | 'encoding'
  | 'key'
  | 'size';

export interface ImportProblem {
  kind: ProblemKind;
  message: string;
}

/** A column whose values can be read in several ways. It is also among the problems. */
export interface ColumnDoubt {
  column: number;
  name: string;
  about: 'order' | 'mark';
  message: string;
  /** Some of the file's values, and what each answer would store for them. */
  values: string[];
  answers: { answer: Answer; words: string; stored: string[] }[];
}

/** What an import found, and what it would do or did. */
export interface ImportReport {
  format: ImportFormat;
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
  /** Of an import that adds: the rows that repeat a stored record. */
  alreadyHere?: number;
  update?: UpdateReport;
  skipped: number;
  /** The first problems; none may be left when the import is committed. */
  problems: ImportProblem[];
  problemCounts: Partial<Record<ProblemKind, number>>;
  /** For each field that is too short, the length that would hold every value. */
  needed: Record<number, number>;
  notices: string[];
}

const LISTED_PROBLEMS = 200;

export function problemTotal({ problemCounts }: Pick<ImportReport, 'problemCounts'>): number {
  return Object.values(problemCounts).reduce((sum, count) => sum + count, 0);
}

export function describeProblems(report: ImportReport, most = LISTED_PROBLEMS): string[] {
  const lines = report.problems.slice(0, most).map(({ message }) => message);
  const more = problemTotal(report) - lines.length;
  return more > 0 ? [...lines, `... and ${grouped(more)} more.`] : lines;
}

/** A value that the form would refuse. Those of one `kind` share a notice, whose words the first gives. */
export interface BadValue {
  field: number;
  kind: string;
  message: string;
  notice(count: string): string;
}

/** Counts what an import meets. */
export class Tally {
  readonly problems: ImportProblem[] = [];
  readonly problemCounts: ImportReport['problemCounts'] = {};
  readonly needed: ImportReport['needed'] = {};
  readonly #breaches = new Map<string, { count: number; notice: (count: string) => string }>();
  readonly badValues: string[] = [];
  cut = 0;
  lineBreaks = 0;
  simplified = 0;
  reformatted = 0;
  tidied = 0;
  dropped = 0;
  replaced = 0;

  /** A `question` is always listed. */
  add(problem: ImportProblem, question = false): void {
    const count = (this.problemCounts[problem.kind] ?? 0) + 1;
    this.problemCounts[problem.kind] = count;
    // The first of each kind is always listed; past the record limit, the first says it all.
    if (question || count === 1 || (problem.kind !== 'limit' && this.problems.length < LISTED_PROBLEMS))
      this.problems.push(problem);
  }

  /** Counts a value that is kept though the form would refuse it. The first of each `kind` gives the words. */
  breach(kind: string, notice: (count: string) => string): void {
    const breach = this.#breaches.get(kind) ?? { count: 0, notice };
    this.#breaches.set(kind, breach);
    breach.count++;
  }

  keep({ field, kind, message, notice }: BadValue): void {
    this.badValues.push(message);
    this.breach(`${kind} ${field}`, notice);
  }

  notices(): string[] {
    const changes: [number, string][] = [
      [this.cut, `Cut ${counted(this.cut, 'value')} to fit.`],
      [this.tidied, `Gave ${counted(this.tidied, 'value')} the field's own spelling.`],
      [this.dropped, `Dropped ${counted(this.dropped, 'invisible mark')}.`],
      [this.replaced, `Put plain letters in place of ${counted(this.replaced, 'character')}.`],
      [this.lineBreaks, `Turned ${counted(this.lineBreaks, 'line break')} into blanks.`],
      [this.simplified, `Gave ${counted(this.simplified, 'typographic character')} a plain form.`],
      [
        this.reformatted,
        `Stored ${counted(this.reformatted, 'number')} without currency signs or separators.`,
      ],
    ];
    const breaches = [...this.#breaches.values()].map(({ count, notice }) => notice(counted(count, 'value')));
    return [...changes.filter(([count]) => count > 0).map(([, notice]) => notice), ...breaches];
  }
}
