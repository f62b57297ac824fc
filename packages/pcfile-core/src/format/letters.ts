const TYPOGRAPHIC: [RegExp, string][] = [
  [/[‘’‚‛′]/, "'"],
  [/[“”„‟″]/, '"'],
  [/[\u2010-\u2015\u2212]/, '-'],
  [/…/, '...'],
  [/[\u00a0\u2007\u2009\u202f]/, ' '],
];

/** Marks of direction and of word breaks, which come along when text is copied. Joiners are not among them. */
export const INVISIBLE = /[\u200b\u200e\u200f\u202a-\u202e\u2060-\u2069\ufeff]/g;

/** Equal for texts that differ only in their kinds of blank, in invisible marks, or in how accents are coded. */
export function asSeen(text: string): string {
  return text.replace(INVISIBLE, '').replace(/\s+/g, ' ').trim().normalize('NFC');
}

export function plainForm(character: string): string | undefined {
  return TYPOGRAPHIC.find(([form]) => form.test(character))?.[1];
}

/** Letters that Unicode does not take apart into a base and a mark. */
const UNCOMPOSED = new Map(
  'ßss ÆAE æae ØO øo ŒOE œoe ÐD ðd ĐD đd ŁL łl ıi ÞTh þth ĦH ħh ƏE əe'
    .split(' ')
    .map((pair) => [pair.charAt(0), pair.slice(1)]),
);

/** A character with fewer and fewer of its marks, and last in plain letters. */
export function simplerForms(character: string): string[] {
  const parts = [...character.normalize('NFD')];
  const fewer = parts.slice(1).map((_, i) =>
    parts
      .slice(0, -1 - i)
      .join('')
      .normalize('NFC'),
  );
  return [...fewer, UNCOMPOSED.get(parts[0] ?? '') ?? character.normalize('NFKD').replace(/\p{M}/gu, '')];
}

/** A letter's capital without its accent. Й is a letter of its own, and so is each syllable of East Asia. */
export function baseLetter(character: string): string {
  const upper = character.toUpperCase();
  if (upper === 'Й' || upper >= '\u2000') return upper;
  return ((upper === 'Þ' ? upper : UNCOMPOSED.get(upper)?.toUpperCase()) ?? upper.normalize('NFD')).charAt(0);
}

/** In capitals without accents, and with ß, æ and the like spelled out. */
export function spelledOut(text: string): string {
  return [...text]
    .map((one) => UNCOMPOSED.get(one) ?? (one < '\u0080' ? one : baseLetter(one)))
    .join('')
    .toUpperCase();
}

const LIGATURES: Record<string, string> = { SS: 'ß', AE: 'æ', OE: 'œ', TH: 'þ' };
const MOST_PAIRS = 3;

/** The other ways to write a word, with or without ß, æ, œ and þ. */
export function otherSpellings(word: string): string[] {
  const parts = spelledOut(word).split(/(SS|AE|OE|TH)/);
  let [spellings, pairs] = [[''], 0];
  for (const [i, part] of parts.entries()) {
    const ways = i % 2 === 1 && pairs++ < MOST_PAIRS ? [part, LIGATURES[part]] : [part];
    spellings = spellings.flatMap((start) => ways.map((way) => start + way));
  }
  return /[ßæœþ]/iu.test(word) ? spellings : spellings.slice(1);
}
