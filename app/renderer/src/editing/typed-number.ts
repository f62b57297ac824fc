import { formatLocale, type NumberMarks } from 'pcfile-core/pure';

export function marksOf(systemLocale: string): NumberMarks {
  const format = new Intl.NumberFormat(formatLocale(systemLocale), { numberingSystem: 'latn' });
  const parts = format.formatToParts(1_234_567.5);
  const mark = (type: string) => parts.find((part) => part.type === type)?.value ?? '';
  return { decimal: mark('decimal'), group: mark('group') };
}

/** The keys that a number takes besides its digits, point and minus. */
export const DECORATION = /[,'’ ()+\u00a0\u202f\u2212\uff08-\uff19\p{Sc}]/gu;
