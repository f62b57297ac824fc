import { counted } from '../../text.ts';
import { type ImportProblem, type ImportReport, LISTED_PROBLEMS } from './report.ts';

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
  lacking?: string;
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

  /** Counts a problem, and lists it while there is room. A `question` is listed in any case. */
  add(problem: ImportProblem, question = false): void {
    const count = (this.problemCounts[problem.kind] ?? 0) + 1;
    this.problemCounts[problem.kind] = count;
    // Each kind is listed at least once. Every row past the record limit has the same problem, so one is enough.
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
      [this.reformatted, `Stored ${counted(this.reformatted, 'number')} in plain form.`],
    ];
    const breaches = [...this.#breaches.values()].map(({ count, notice }) => notice(counted(count, 'value')));
    return [...changes.filter(([count]) => count > 0).map(([, notice]) => notice), ...breaches];
  }
}
