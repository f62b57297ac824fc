import { loadCodePage } from '../../format/code-pages.ts';

const CANDIDATES = [1252, 437, 850, 852, 866, 737];
const LATIN = /[A-Za-z]/;
const OTHER_SCRIPT = /[\p{Script=Greek}\p{Script=Cyrillic}]/u;
const COMMON = /[àáâãäåçèéêëíîïñóôõöøùúüßæÄÅÇÉÑÖÜØÆ]/;
const COMMON_ELSEWHERE = /[оеаинтсрвлαοιετνάέίςσ]/i;

function plausibility(before: string, character: string, after: string): number {
  const letters = [before, after].filter((other) => /\p{L}/u.test(other));
  if (/\p{Cc}/u.test(character)) return -9;
  if (!/\p{L}/u.test(character) || /[ªºµƒˆⁿ]/.test(character)) {
    if (character === '’') return before && LATIN.test(before) ? 2.5 : 0;
    if (/[─-▓]/.test(character)) return letters.length > 0 ? -4 : 0;
    if (letters.length === 2) return /[–—\u00a0]/.test(character) ? 1 : -3;
    return /[‘“”–—…€£°©®™«»§½¼¿¡\u00a0]/.test(character) ? 1.5 - letters.length / 2 : -1 - letters.length;
  }
  const capitalInWord = /\p{Ll}/u.test(before) && /\p{Lu}/u.test(character) ? -4 : 0;
  if (OTHER_SCRIPT.test(character)) {
    if (letters.some((other) => LATIN.test(other))) return -4;
    return capitalInWord + letters.length * (COMMON_ELSEWHERE.test(character) ? 1.5 : 0.5);
  }
  if (letters.length === 0) return character === 'à' ? 2 : 0;
  // Three accented letters in a row are rare in any language that uses the Latin alphabet.
  if (letters.length === 2 && !letters.some((other) => LATIN.test(other))) return -1;
  const smallAmongCapitals = /\p{Ll}/u.test(character) && /\p{Lu}/u.test(after) ? -2 : 0;
  return capitalInWord + smallAmongCapitals + (COMMON.test(character) ? 3 : 1.5);
}

/** The code page in which the bytes above 127 read most like words. A tie goes to `preferred`. */
export function guessCodePage(sample: Uint8Array, preferred: number, bias = 0): number {
  const scored = [...new Set([preferred, ...CANDIDATES])].map((number) => {
    const text = loadCodePage(number).decode(sample);
    let score = 0;
    for (let i = 0; i < sample.length; i++) {
      if ((sample[i] ?? 0) < 128) continue;
      score += plausibility(text.charAt(i - 1), text.charAt(i), text.charAt(i + 1));
      if (number === preferred) score += bias;
    }
    return { number, score };
  });
  return scored.reduce((best, next) => (next.score > best.score ? next : best)).number;
}
