import { PcFileError } from '../errors.ts';
import { withGlyphs } from '../format/code-page.ts';
import { inForm, partsOfDay } from '../types/calendar.ts';
import { compareDecimals, isNumber, leadingDecimal } from '../types/decimals.ts';
import type { ValueType } from '../types/field-type.ts';
import { TEXT } from '../types/text.ts';
import type { GraphPeriod } from './options.ts';

const PERIOD_FORMS: Record<GraphPeriod, string> = { month: 'YYYY-MM', year: 'YYYY' };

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
    const period = per && inForm(partsOfDay(rank), PERIOD_FORMS[per]);
    return { key: period ?? meaning.key(stored), label: period ?? label, rank };
  };
  const groups = new Map<string, Group<T>>();
  return {
    of(stored: string): T {
      const identity = identify(stored);
      const group = groups.get(identity.key) ?? { ...identity, held: start() };
      groups.set(group.key, group);
      return group.held;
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
