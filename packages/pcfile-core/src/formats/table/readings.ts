import { asBuffer } from '../../disk/io.ts';
import { garbledPlaces, hasForeignLetters } from './garbled.ts';
import type { Reading } from './table.ts';

/** How far an encoding must outscore the usual one to count, and the share of its score that keeps the usual one in doubt. */
interface Odds {
  lead: number;
  doubt: number;
}

const COMMON: Odds = { lead: -Infinity, doubt: 0.45 };
const SELDOM: Odds = { lead: 0.005, doubt: 0.45 };
/** Real text in another script scores many times higher. A smaller lead comes from capitals or signs. */
const OTHER_SCRIPT: Odds = { lead: 0.025, doubt: 0.2 };

const pages = (numbers: number[], odds: Odds) =>
  numbers.map((number) => [`cp${number}`, { encoding: `cp${number}`, odds }] as const);

/** The encodings that are considered, under jschardet's names for them. */
const CANDIDATES = new Map<string, { encoding: string; odds: Odds }>([
  ...pages([1252, 1250, 1254, 437, 850], COMMON),
  ['mac-roman', { encoding: 'macroman', odds: COMMON }],
  ['utf-16-le', { encoding: 'utf-16le', odds: COMMON }],
  ['utf-16-be', { encoding: 'utf-16be', odds: COMMON }],
  ...pages([852, 857, 1257, 775], SELDOM),
  ...pages([1251, 866, 855, 1253, 737, 1255, 1256, 932, 949], OTHER_SCRIPT),
  ['koi8-r', { encoding: 'koi8-r', odds: OTHER_SCRIPT }],
  ['gb18030', { encoding: 'cp936', odds: OTHER_SCRIPT }],
  ['big5hkscs', { encoding: 'cp950', odds: OTHER_SCRIPT }],
  ['euc_jis_2004', { encoding: 'euc-jp', odds: OTHER_SCRIPT }],
]);

/** Any other reading is close to the best if it has this share of its score. */
const CLOSE = 0.85;
/** A reading with letters that its language lacks must outscore the usual one this many times. */
const FOREIGN_LEAD = 1.7;
const MOST_READINGS = 5;

/** jschardet scores no more than this. */
export const SAMPLE_BYTES = 16_384;
/** More plain text than this around an accent would drown it. */
const CONTEXT = 40;

/** The stretches around the bytes above 127, a line each, up to about `SAMPLE_BYTES`. */
export function accentedParts(bytes: Uint8Array): Buffer {
  const text = asBuffer(bytes).toString('latin1');
  const accents = new RegExp(
    `[\\x80-\\xff](?:[ -~]{0,${CONTEXT}}[\\x80-\\xff]){0,999}[ -~]{0,${CONTEXT}}`,
    'g',
  );
  let parts = '';
  let end = 0;
  for (const { 0: found, index } of text.matchAll(accents)) {
    const before = /[ -~]*$/.exec(text.slice(Math.max(end, index - CONTEXT), index))?.[0];
    parts += `${before}${found}\n`;
    end = index + found.length;
    if (parts.length >= SAMPLE_BYTES) break;
  }
  return Buffer.from(parts, 'latin1');
}

function accentedWords(text: string): string {
  const words = text.split(/[\s,;|"]+/).filter((word) => /[^\0-\x7f]/.test(word));
  return [...new Set(words)].slice(0, 8).join(' ');
}

/**
 * How `sample` reads in the encoding that jschardet finds likeliest, and after it in any that are
 * too close to call. `usual` is not in doubt where it wins. There is none for bytes that are no text.
 */
export async function likelyReadings(sample: Uint8Array, usual: string): Promise<Reading[]> {
  // Loading these takes longer than a small import, and most files are UTF-8.
  const [{ chardet }, { default: iconv }] = await Promise.all([import('jschardet'), import('iconv-lite')]);
  const detected = chardet.detectAll(sample, {
    includeEncodings: CANDIDATES.keys(),
    ignoreThreshold: true,
    compatNames: false,
  });

  // Encodings that give the same text are one reading.
  const usualText = iconv.decode(asBuffer(sample), usual);
  const byText = new Map<string, Reading & Odds & { score: number; garbled: number; foreign: boolean }>();
  for (const { encoding: name, confidence: score, language } of detected) {
    const candidate = CANDIDATES.get(name ?? '');
    if (!candidate) continue;
    const text = iconv.decode(asBuffer(sample), candidate.encoding);
    const encoding = text === usualText ? usual : candidate.encoding;
    if (byText.has(text)) continue;
    const spelling = { garbled: garbledPlaces(text), foreign: hasForeignLetters(text, language) };
    byText.set(text, { encoding, sample: accentedWords(text), score, ...spelling, ...candidate.odds });
  }

  const ofUsual = byText.get(usualText);
  const rivals = [...byText.values()].filter((one) => {
    if (!ofUsual || one === ofUsual) return true;
    if (one.garbled !== ofUsual.garbled) return one.garbled < ofUsual.garbled;
    if (one.score - ofUsual.score < one.lead) return false;
    return !one.foreign || one.score > ofUsual.score * FOREIGN_LEAD;
  });
  const least = Math.min(...rivals.map(({ garbled }) => garbled));
  const ranked = rivals.filter((one) => one.garbled === least || one === ofUsual);
  const best = ranked.find(({ garbled }) => garbled === least);
  if (!best) return [];
  const isClose = (one: typeof best) => one.score >= best.score * (one === ofUsual ? best.doubt : CLOSE);
  const close = best === ofUsual ? [best] : ranked.filter(isClose);
  // The usual encoding keeps its place among those offered, however many score higher.
  return close
    .filter((one, place) => place < MOST_READINGS - 1 || one === ofUsual)
    .map(({ encoding, sample: words }) => ({ encoding, sample: words }));
}
