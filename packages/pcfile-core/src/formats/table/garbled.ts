// jschardet scores only the letters that it knows, so it can favour a reading that nobody would write.

const LETTER = '[\\p{L}--[ªº]]';
const SIGN = '[[^\\p{L}\\p{M}\\s\\p{ASCII}\\p{Pd}´’…•·。、・][ªº]]';
const GARBLED = new RegExp(
  [
    `${LETTER}${SIGN}+${LETTER}`,
    '\\p{Ll}[\\p{Lu}--\\p{ASCII}]',
    '[a-z][\\p{Script=Greek}\\p{Script=Cyrillic}\\p{Script=Hebrew}\\p{Script=Arabic}─-▓]',
    '(?<!\\p{L})[\\p{Script=Latin}--\\p{ASCII}]\\d[\\d,]*\\.\\d\\d',
    '[\\p{Cc}--\\p{ASCII}]|\ufffd',
  ].join('|'),
  'gv',
);

/**
 * Counts signs inside words, capitals and other scripts after small letters, a letter where an amount
 * has its currency sign, and bytes that are no character.
 */
export function garbledPlaces(text: string): number {
  return text.match(GARBLED)?.length ?? 0;
}

/** The languages for which jschardet takes Western names, with their letters. */
const ALPHABETS: Record<string, RegExp> = {
  hu: /[áéíóöőúüű]/gi,
  lv: /[āčēģīķļņšūž]/gi,
  lt: /[ąčęėįšųūž]/gi,
  cs: /[áčďéěíňóřšťúůýž]/gi,
};

/** Whether a reading has letters that the language it was scored as lacks, as "Peńa" has for Hungarian. */
export function hasForeignLetters(text: string, language: string | null): boolean {
  const alphabet = ALPHABETS[language ?? ''];
  return alphabet !== undefined && /[^\0-\x7f]/.test(text.replace(alphabet, ''));
}
