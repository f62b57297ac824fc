// The order of day, month and year, where a field that begins with its century does not give one.
import { formatLocale } from './locale.ts';
import type { LocalOrder } from './value-type.ts';

/** The C locale, and English of no country, which is written in both orders. */
const SAYS_NOTHING = /^(?:c|und|en)?(?:\.|$)|posix/i;

const known = new Map<string, LocalOrder | undefined>();

/** How dates are written in a system's locale, such as `en-GB` or `de_DE.UTF-8`. */
export function localOrderOf(systemLocale: string): LocalOrder | undefined {
  if (!known.has(systemLocale)) known.set(systemLocale, orderFromIntl(systemLocale));
  return known.get(systemLocale);
}

function orderFromIntl(systemLocale: string): LocalOrder | undefined {
  const locale = SAYS_NOTHING.test(systemLocale) ? 'en' : formatLocale(systemLocale);
  if (locale === 'en') return undefined;
  const orderWith = (year?: 'numeric') =>
    new Intl.DateTimeFormat(locale, { year, month: 'numeric', day: 'numeric', calendar: 'gregory' })
      .formatToParts(0)
      .flatMap(({ type }) => (['day', 'month', 'year'].includes(type) ? type.charAt(0) : []))
      .join('');
  const whole = (['dmy', 'mdy', 'ymd'] as const).find((order) => order === orderWith('numeric'));
  return whole && { whole, dayFirst: orderWith() === 'dm' };
}
