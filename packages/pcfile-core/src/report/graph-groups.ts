import { PcFileError } from '../errors.ts';
import { withGlyphs } from '../format/code-page.ts';
import { at } from '../text.ts';
import { compareDecimals, isNumber, leadingDecimal } from '../types/decimals.ts';
import type { ValueType } from '../types/field-type.ts';
import { TEXT } from '../types/text.ts';
import type { GraphPeriod } from './options.ts';
import { periodOf, periodsBetween } from './periods-between.ts';

/** A drawing of more would be too large to open. */
const MOST_PERIODS = 5_000;

interface Group<T> {
  key: string;
  label: string;
  /** Its place on the type's scale. Blanks come first, and what does not fit last. */
  rank: number;
  held: T;
}

/** Gathers the values that their type calls the same, or the dates of one month or year. `start` makes what a group holds. */
export function graphGroups<T>(
  name: string | undefined,
  type: ValueType | undefined,
  per: GraphPeriod | undefined,
  start: () => T,
) {
  if (per && !type?.hasDay)
    throw new PcFileError(
      'bad-value',
      `Only dates can be grouped by ${per}. ${name ? `${name} is no date field: give it that type first.` : 'Name a date field to group by.'}`,
    );
  const meaning = type ?? TEXT;
  const identify = (stored: string): Omit<Group<T>, 'held'> => {
    if (stored === '') return { key: '', label: '(blank)', rank: -Infinity };
    const rank = meaning.scale?.rank(stored) ?? (meaning.fits(stored) ? 0 : Number.NaN);
    const label = withGlyphs(meaning.show(stored));
    if (Number.isNaN(rank)) return { key: `?${meaning.key(stored)}`, label, rank: Infinity };
    const period = per && periodOf(rank, per);
    return { key: period ?? meaning.key(stored), label: period ?? label, rank };
  };
  const groups = new Map<string, Group<T>>();
  const groupFor = (identity: Omit<Group<T>, 'held'>) => {
    const group = groups.get(identity.key) ?? { ...identity, held: start() };
    groups.set(group.key, group);
    return group;
  };
  return {
    of: (stored: string): T => groupFor(identify(stored)).held,
    /** Adds the days, months or years in which nothing happened. False if they are too many. */
    fillPeriods(): boolean {
      const period = per ?? (type?.holds === 'date' ? 'day' : undefined);
      const days = [...groups.values()]
        .map(({ rank }) => rank)
        .filter(Number.isFinite)
        .sort((a, b) => a - b);
      if (!period || days.length === 0) return true;
      const starts = periodsBetween(at(days, 0), at(days, days.length - 1), period);
      if (starts.length > MOST_PERIODS) return false;
      const met = new Set(days.map((day) => periodOf(day, period)));
      for (const rank of starts) {
        const key = periodOf(rank, period);
        const written = per ? undefined : meaning.scale?.write?.(rank);
        if (!met.has(key)) groupFor({ key, rank, label: written && 'text' in written ? written.text : key });
      }
      return true;
    },
    inOrder(): Group<T>[] {
      const numeric = [...groups.keys()].every((key) => key === '' || isNumber(key));
      const collator = new Intl.Collator('en', { numeric: true, sensitivity: 'base' });
      const bySpelling = (a: string, b: string) =>
        numeric ? compareDecimals(leadingDecimal(a), leadingDecimal(b)) : collator.compare(a, b);
      return [...groups.values()].sort((a, b) => a.rank - b.rank || bySpelling(a.key, b.key));
    },
  };
}
