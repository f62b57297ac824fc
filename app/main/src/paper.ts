import type { ReportOptions } from 'pcfile-core/internal';

/** Where Letter is the paper in the shops. */
const LETTER_REGIONS = 'US CA MX PH BZ CL CO CR GT NI PA PR SV VE'.split(' ');

/** By the system's region, which a person's language does not tell. `region` is Electron's, where it knows one. */
export function usualPaper(
  region?: string,
  { LC_ALL, LC_PAPER, LANG } = process.env,
): ReportOptions['paper'] {
  const inLocale = (locale?: string) => /^[a-z]+(?:-[A-Z][a-z]{3})?[_-]([A-Z]{2})/.exec(locale ?? '')?.[1];
  const country =
    inLocale(LC_ALL || LC_PAPER) ??
    (region || inLocale(LANG) || inLocale(Intl.DateTimeFormat().resolvedOptions().locale));
  return LETTER_REGIONS.includes(country ?? '') ? 'letter' : 'a4';
}
