import { BLANK } from '../../format/record.ts';

const FOUR_BLANKS = BLANK * 0x01010101;

/** One to one, and 0 only for 0. */
function scrambled(word: number): number {
  const once = Math.imul(word ^ (word >>> 16), 0x7feb352d);
  return once ^ (once >>> 15);
}

/**
 * A 32-bit sum in which blanks at the end count for nothing. It has no test that depends on the text,
 * which makes it several times quicker than trimming, or than a call to zlib for each record.
 */
export function textSum(data: DataView, from: number, to: number): number {
  const wordsEnd = to - ((to - from) & 3);
  let last = 0;
  for (let i = to - 1; i >= wordsEnd; i--) last = (last << 8) | (data.getUint8(i) ^ BLANK);
  let sum = scrambled(last);
  for (let i = wordsEnd - 4; i >= from; i -= 4)
    sum = (Math.imul(sum, 0x846ca68b) + scrambled(data.getInt32(i, true) ^ FOUR_BLANKS)) | 0;
  return sum;
}
