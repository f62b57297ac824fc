import iconv from 'iconv-lite';
import { asBuffer } from '../../disk/io.ts';
import { at } from '../../text.ts';
import type { Reading } from './table.ts';

/** In the order that wins a tie. */
const SINGLE_BYTE = [
  ...[1252, 437, 850, 1250, 852, 1251, 866, 1253, 737, 1254, 857, 1257, 775, 855, 1255, 1256].map(
    (n) => `cp${n}`,
  ),
  'macroman',
  'koi8-r',
];
/** These must read a little better than the others to be chosen. */
const SELDOM = ['cp775', 'cp855', 'cp857', 'koi8-r'];
/** Each with the first bytes of its everyday characters, and the least second byte. */
const DOUBLE_BYTE: Record<string, [from: number, to: number, second: number]> = {
  cp932: [0x88, 0x98, 0x40],
  cp936: [0xb0, 0xd7, 0xa1],
  cp950: [0xa4, 0xc6, 0x40],
  cp949: [0xb0, 0xc8, 0xa1],
  'euc-jp': [0xb0, 0xcf, 0xa1],
};
/** The accented letters that languages use together. */
const ALPHABETS =
  'äöüßé àâçéèêëîïôùûœ áéíñóúü áàâãçéêíóôõú àèéìòù åäöé æøåé áðéíóúýþæö ąćęłńóśźż áčďéěíňřšťúůýž áäčďéíĺľňóôŕšťúýž áéíóöőúüű čćđšž ăâîşţ çğıöşüâ āčēģīķļņšūž ąčęėįšųūž äõöüšž'.split(
    ' ',
  );
const LATIN = /[A-Za-z]/;
const OTHER_SCRIPT = /[\p{Script=Greek}\p{Script=Cyrillic}\p{Script=Hebrew}\p{Script=Arabic}]/u;
const EAST_ASIAN = /[\p{Script=Han}\p{Script=Hangul}\u3000-\u30ff\uff01-\uff9f]/u;
const RARE = /[ðþýìòœÿõ]/i;
const COMMON_ELSEWHERE = /[оеаинтсрвлкмαοιετνάέίςσκρηόיוהלמרתאבשןالميونرتبةدح]/i;
/** What no language does: ñ before a consonant, a final letter within a word, and the like. */
const MISPLACED =
  /ñ(?![aeiouáéíóú])|[èòùì][aeiou]|[àè]\p{L}*[àèì]|ς\p{L}|σ(?!\p{L})|[ךםןףץ]\p{L}|(?<!\p{L})[ьыъ]|[άέήίόύώ]\p{L}*[άέήίόύώ]/giu;
const SAMPLE_BYTES = 4_096;
/** Readings whose scores differ by less than this share of the best are too close to call. The usual encoding gets three times that. */
const CLOSE = 0.12;

function isEveryday(character: string, encoding: string): boolean {
  const [from = 0, to = 0, least = 0] = DOUBLE_BYTE[encoding] ?? [];
  const [first = 0, second = 0] = iconv.encode(character, encoding);
  return first >= from && first <= to && second >= least;
}

function plausibility(before: string, character: string, after: string, encoding: string): number {
  const letters = [before, after].filter((other) => /\p{L}/u.test(other));
  const amongLatin = letters.some((other) => LATIN.test(other));
  if (/[\p{Cc}\p{Co}\ufffd]/u.test(character)) return -9;
  if (EAST_ASIAN.test(character)) {
    if (amongLatin || character >= '\uff61') return -4;
    return /[\u3000-\u30ff]/.test(character) ? 7 : isEveryday(character, encoding) ? 6 : 0;
  }
  if (!/\p{L}/u.test(character) || /[ªºµƒˆˇⁿ]/.test(character)) {
    if (character === '’') return before && LATIN.test(before) ? 2.5 : 0;
    if (/[─-▓]/.test(character)) return letters.length > 0 ? -4 : 0;
    if (letters.length === 2) return /[–—\u00a0]/.test(character) ? 1 : -3;
    return /[‘“”–—…€£°©®™«»§½¼¿¡\u00a0]/.test(character) ? 1.5 - letters.length / 2 : -1 - letters.length;
  }
  const capitalInWord = /\p{Ll}/u.test(before) && /\p{Lu}/u.test(character) ? -4 : 0;
  const smallAmongCapitals = /\p{Ll}/u.test(character) && /\p{Lu}/u.test(after) ? -2 : 0;
  if (OTHER_SCRIPT.test(character)) {
    if (amongLatin) return -4;
    return (
      capitalInWord +
      smallAmongCapitals +
      (letters.length === 0 ? 0 : COMMON_ELSEWHERE.test(character) ? 3 : 1)
    );
  }
  if (letters.length === 0) return character === 'à' ? 2 : 0;
  // Three accented letters in a row are rare in any language that uses the Latin alphabet.
  if (letters.length === 2 && !amongLatin) return -1;
  return capitalInWord + smallAmongCapitals + (RARE.test(character) && /\p{L}/u.test(after) ? 1.5 : 3);
}

/** How many of the accented letters the best-fitting language lacks. */
function strangers(text: string): number {
  const accented = text.toLowerCase().match(/(?![a-z])\p{Script=Latin}/gu) ?? [];
  return Math.min(
    ...ALPHABETS.map((alphabet) => accented.filter((letter) => !alphabet.includes(letter)).length),
  );
}

function scoreOf(text: string, encoding: string): number {
  let score = -3 * (text.match(MISPLACED)?.length ?? 0);
  for (const { 0: character, index } of text.matchAll(/[^\0-\x7f]/g))
    score += plausibility(text.charAt(index - 1), character, text.charAt(index + 1), encoding);
  // A list may hold names of many languages, but one word seldom mixes them.
  for (const word of text.match(/\p{L}*[^\0-\x7f]\p{L}*/gu) ?? []) score -= 2 * strangers(word);
  return score - strangers(text) / 2;
}

/** The stretches of the sample that hold a byte above 127. */
function telling(sample: Uint8Array): Buffer {
  const lines =
    asBuffer(sample)
      .toString('latin1')
      .match(/[^\r\n]*[\x80-\xff][^\r\n]*/g) ?? [];
  return Buffer.from(lines.join('\n').replace(/ {2,}/g, ' ').slice(0, SAMPLE_BYTES), 'latin1');
}

/**
 * The readings in which the bytes above 127 look most like words, the best first. There is more
 * than one only if they are too close to call. A tie goes to `preferred`, which is then not in doubt.
 */
export function likelyReadings(sample: Uint8Array, preferred: string, bias = 0): Reading[] {
  const bytes = telling(sample);
  const byText = new Map<string, Reading & { score: number }>();
  for (const encoding of new Set([preferred, ...SINGLE_BYTE, ...Object.keys(DOUBLE_BYTE)])) {
    const whole = iconv.decode(bytes, encoding);
    const text = bytes.length === SAMPLE_BYTES ? whole.replace(/\ufffd$/, '') : whole;
    const lean =
      encoding === preferred
        ? bias || (encoding === 'cp1252' ? 0.5 : 0)
        : SELDOM.includes(encoding)
          ? -0.5
          : 0;
    const score = scoreOf(text, encoding) + lean * bytes.filter((byte) => byte > 127).length;
    const words = text.match(/[^\s,;|"]*[^\0-\x7f][^\s,;|"]*/g) ?? [];
    if (!byText.has(text))
      byText.set(text, { encoding, score, sample: [...new Set(words)].slice(0, 8).join(' ') });
  }
  const ranked = [...byText.values()].sort((a, b) => b.score - a.score);
  const best = at(ranked, 0);
  const rivals =
    best.encoding === preferred && best.score >= 0
      ? [best]
      : ranked.filter(
          ({ score, encoding }) =>
            best.score - score <= (encoding === preferred ? 3 : 1) * CLOSE * Math.abs(best.score),
        );
  return rivals.slice(0, 5).map(({ encoding, sample: words }) => ({ encoding, sample: words }));
}
