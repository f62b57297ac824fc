/** Its numbers are written as those of the C locale are. */
const PLAIN = 'en';
/** The start of `de-DE`, `de_DE.UTF-8` or `zh-Hans-CN`. */
const LANGUAGE_AND_REGION = /^([a-z]{2,3})(?:[-_][a-z]{4})?(?:[-_]([a-z]{2}|\d{3}))?(?![a-z\d])/i;
/** A Mac's region, where it is not that of its language: `en-US@rg=nzzzzz`. */
const CHOSEN_REGION = /(?:[@;]rg=|-rg-)([a-z]{2})/i;

/** Intl answers with a shorter tag, or with its own default, for one that it has no formats for. */
const hasFormats = (tag: string) =>
  new Intl.NumberFormat(tag).resolvedOptions().locale.toLowerCase() === tag.toLowerCase();

/** A tag that Intl takes, for whatever a system calls its locale. The region counts for more than the language. */
export function formatLocale(systemLocale: string): string {
  const [, language = PLAIN, ownRegion] = LANGUAGE_AND_REGION.exec(systemLocale) ?? [];
  const region = CHOSEN_REGION.exec(systemLocale)?.[1] ?? ownRegion;
  const spokenThere = region && new Intl.Locale(`und-${region}`).maximize();
  const regional = spokenThere
    ? [language, spokenThere.language].map((one) => `${one}-${region}`).find(hasFormats)
    : undefined;
  return regional ?? Intl.NumberFormat.supportedLocalesOf(language)[0] ?? PLAIN;
}
