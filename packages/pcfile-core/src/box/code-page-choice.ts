import { isAscii } from 'node:buffer';
import { CODE_PAGES, DEFAULT_CODE_PAGE } from '../format/code-page.ts';
import { accentedParts, likelyReadings } from '../formats/table/readings.ts';

export interface CodePageChoice {
  number: number;
  why: string;
}

export type DoubtedChoice = CodePageChoice & { doubt?: string };

const SAMPLE_BYTES = 262_144;
/** With fewer accented letters than this, a better reading may be chance. */
const ENOUGH_LETTERS = 20;
/** Anything but 437's own accented letters, at most two in a row. */
const UNUSUAL = /[\x9b-\x9f\xa6-\xe0\xe2-\xff]|[\x80-\xff]{3}/;

/** A record with control bytes has been written over, and tells nothing of the language. */
const BINARY = /[^\t -\xff]/;

/** For files that name no code page. It leaves 437 only on good evidence, and otherwise says what it doubts. */
export async function chooseCodePage(texts: Buffer[]): Promise<DoubtedChoice> {
  const accented = texts.filter((bytes) => !isAscii(bytes));
  const usual = (why: string) => ({ number: DEFAULT_CODE_PAGE, why });
  if (accented.length === 0) return usual('The records are plain ASCII, which every code page reads alike.');
  const sample = Buffer.concat(
    accented.map((bytes) => {
      const from = Math.max(0, bytes.findIndex((byte) => byte > 127) - 40);
      return bytes.subarray(from, from + SAMPLE_BYTES);
    }),
  );
  const text = sample
    .toString('latin1')
    .replace(/[^\r\n]+/g, (record) => (BINARY.test(record) ? '' : record));
  const [best, ...rivals] = UNUSUAL.test(text)
    ? await likelyReadings(accentedParts(Buffer.from(text, 'latin1')), `cp${DEFAULT_CODE_PAGE}`)
    : [];
  const number = Number(best?.encoding.slice(2));
  if (!best || number === DEFAULT_CODE_PAGE || !(number in CODE_PAGES))
    return usual("The files name none, and no other reads better than the PC's default.");
  const sure =
    (text.match(/[\x80-\xff]/g)?.length ?? 0) >= ENOUGH_LETTERS &&
    !rivals.some(({ encoding }) => encoding === `cp${DEFAULT_CODE_PAGE}`);
  if (!sure)
    return {
      ...usual("The files name none, so it is the PC's default."),
      doubt: `If accents look wrong, try code page ${number}, which gives: ${best.sample}`,
    };
  return {
    number,
    why: `The files name none, and the words read best in it: ${best.sample}`,
    doubt: `Code page ${number} is a guess. If letters look wrong, name the right one.`,
  };
}
