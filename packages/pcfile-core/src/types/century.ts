import { quoted } from '../text.ts';
import { defaultPivot, fullYear } from './calendar.ts';
import { datesNamed } from './date-headings.ts';
import type { TypeOptions } from './value-type.ts';
import type { ShortYear, YearsSeen } from './years-seen.ts';

export const CENTURY_ANSWERS = ['past', 'future'] as const;
export type CenturyAnswer = (typeof CENTURY_ANSWERS)[number];

export interface CenturyEvidence {
  heading: string;
  years?: YearsSeen;
  /** When the values were last written, as far as the file's date tells. */
  written?: Date;
  /** The database's own last year, if someone has set one. */
  setting?: number;
  now?: Date;
}

export interface Century {
  /** The last year that two digits can mean. */
  pivot: number;
  why: string;
  /** Set if nothing settles it: some of the values in question. `pivot` is then only a stand-in. */
  doubtful?: ShortYear[];
  /** The last year, if a person says that the dates are past or to come. */
  pivots: Record<CenturyAnswer, number>;
}

/** Years that lie at most so far apart are one run. */
const STEP = 10;
/** Nothing is taken to be due more years ahead than this. */
const FARTHEST = 40;
/** A PC without a clock dated its files 1980. */
const FIRST_TRUE_YEAR = 1981;

export const hasShortYear = ({ form = '' }: TypeOptions) => /(?<!Y)YY(?!Y)/.test(form);

export const yearsInWords = (pivot: number) => `years ${pivot - 99} to ${pivot}`;

/** Such as `"03/04/35" is in 1935`. */
export function valuesInWords(values: readonly ShortYear[], pivot: number): string {
  return values.map(({ text, digits }) => `${quoted(text)} is in ${fullYear(digits, pivot)}`).join(', ');
}

/** The last year that leaves none of the dates after `day`. */
function pivotBefore(day: Date, short: readonly ShortYear[]): number {
  const [year, monthDay] = [day.getFullYear(), (day.getMonth() + 1) * 100 + day.getDate()];
  return short.some((one) => one.digits === year % 100 && one.monthDay > monthDay) ? year - 1 : year;
}

/** Follows rising `years` from `start`, until there is a gap of more than `step`. */
function endOfRun(years: readonly number[], start: number, step = STEP): number {
  return years.reduce((end, year) => (year > end && year - end <= step ? year : end), start);
}

/** Where the run of `coming` years that stops at `end` began, a century earlier. Undefined without a gap after it. */
function startOfRun(coming: readonly number[], end: number): number | undefined {
  const [first = end] = coming;
  const others = coming.filter((year) => year > end).map((year) => year - 100);
  const start = others.reduceRight((from, year) => (from - year <= STEP ? year : from), first);
  return start + 100 - end > STEP ? start - 100 : undefined;
}

/** Each year as the first one from `first` on that has its digits, in rising order. */
function yearsFrom(first: number, short: readonly ShortYear[]): number[] {
  return short.map(({ digits }) => fullYear(digits, first + 99)).sort((a, b) => a - b);
}

/** The last year for an old file. Its dates can lie ten years after it, or more if they are due or run on closely. */
function pivotOfOldFile(written: Date, short: readonly ShortYear[], due: boolean): number {
  const year = written.getFullYear();
  if (due) return year + FARTHEST;
  const end = endOfRun(yearsFrom(year, short), year, 3);
  return end < year + FARTHEST ? Math.max(end, defaultPivot(written)) : defaultPivot(written);
}

/** Decides what a field's two-digit years mean. Whatever gives or guesses a date type asks this, once. */
export function decideCentury({
  heading,
  years,
  written,
  setting,
  now = new Date(),
}: CenturyEvidence): Century {
  const [short, whole] = [years?.short ?? [], years?.whole];
  const [thisYear, usual, named] = [now.getFullYear(), defaultPivot(now), datesNamed(heading)];
  const past = pivotBefore(now, short);
  const coming = yearsFrom(thisYear + 1, short);
  const ahead = short.filter(({ digits }) => fullYear(digits, usual) > thisYear);
  const runEnd = endOfRun(coming, thisYear);
  const future = Math.max(usual, Math.min(runEnd, thisYear + FARTHEST));
  const settled = (pivot: number, why: string): Century => ({ pivot, why, pivots: { past, future } });
  /** Reads the values as `pivot` does, and leaves as much room for new dates as that allows, up to `most`. */
  const roomy = (pivot: number, most: number) => {
    const read = yearsFrom(pivot - 99, short);
    return Math.max(...read, Math.min(most, ...read.map((year) => year + 99)));
  };

  if (setting !== undefined) return settled(setting, "The database's settings say so.");
  // A later date may be that of a copy, and rules nothing out.
  if (
    written &&
    short.length > 0 &&
    written.getFullYear() >= FIRST_TRUE_YEAR &&
    defaultPivot(written) <= thisYear
  ) {
    const why = `The file was last written in ${written.getFullYear()}`;
    return named === 'birth'
      ? settled(roomy(pivotBefore(written, short), thisYear), `${why}, and these are dates of birth.`)
      : settled(roomy(pivotOfOldFile(written, short, named === 'due'), usual), `${why}.`);
  }
  if (named === 'birth') return settled(past, 'These are dates of birth.');

  const isRecent = yearsFrom(thisYear - 5, short).some((year) => year <= thisYear + 3);
  // These would be read as long ago, though they are not much further off than those ahead.
  const beyond = coming.filter((year) => year > usual && year <= thisYear + FARTHEST);
  if (named === 'due' && isRecent) return settled(Math.max(usual, ...beyond), 'These dates fall due.');
  if (ahead.length === 0) return settled(usual, 'No date lies in a year to come.');
  if (whole) {
    const isNear = (pivot: number) =>
      yearsFrom(pivot - 99, ahead).every((year) => year >= whole[0] - STEP && year <= whole[1] + STEP);
    const why = 'The years that have four digits lie near them.';
    if (whole[1] <= thisYear - STEP && isNear(past)) return settled(roomy(whole[1] + STEP, past), why);
    if (whole[1] > thisYear && !isNear(past)) return settled(Math.max(future, whole[1]), why);
  }
  const runsOn = runEnd > usual;
  if (!runsOn && (isRecent || named === 'due')) return settled(usual, 'These dates are recent, or fall due.');
  // A run that would go on for decades lies in the past, if a gap shows where it begins.
  const start = runEnd > thisYear + FARTHEST ? startOfRun(coming, runEnd) : undefined;
  if (start !== undefined)
    return settled(Math.min(past, start + 99), 'Its years are one long run, which ends in the past.');
  return { ...settled(usual, 'Some dates may be past or to come.'), doubtful: ahead.slice(0, 3) };
}

/** The type, with a last year if its form needs one and it has none. */
export function withCentury<Type extends TypeOptions>(type: Type, pivot: number): Type {
  return hasShortYear(type) && type.pivot === undefined ? { ...type, pivot } : type;
}

/** Such as `years 1928 to 2027`, for a type whose stored years have two digits. */
export function centuryInWords(type: TypeOptions): string | undefined {
  return hasShortYear(type) && type.pivot !== undefined ? yearsInWords(type.pivot) : undefined;
}
