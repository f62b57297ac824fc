import type { CodePage } from '../format/code-page.ts';

/** Stands for `_` in a pattern. */
const ANY = -1;

/** Text as case-blind codes that compare in the code page's order. */
export function foldText(text: string, page: CodePage, wildcards = false): Int32Array {
  const codes = new Int32Array(text.length);
  for (let i = 0; i < text.length; i++) {
    const character = text.charAt(i);
    let byte = page.byteOf(character);
    if (byte < 0) byte = Math.max(page.byteOf(character.toLowerCase()), page.byteOf(character.toUpperCase()));
    if (wildcards && character === '_') codes[i] = ANY;
    else codes[i] = page.upperBytes[byte] ?? 256 + character.toUpperCase().charCodeAt(0);
  }
  return codes;
}

/** Compares over the shorter side's length. `upper` folds the left side, if it is raw bytes. */
export function compareFolded(
  left: ArrayLike<number>,
  from: number,
  length: number,
  right: Int32Array,
  upper?: Uint8Array,
): number {
  const shorter = Math.min(length, right.length);
  for (let i = 0; i < shorter; i++) {
    const raw = left[from + i] ?? 0;
    const wanted = right[i] ?? 0;
    const difference = (upper ? (upper[raw] ?? 0) : raw) - wanted;
    if (difference !== 0 && wanted !== ANY) return difference;
  }
  return 0;
}

export function bytesContain(
  bytes: Uint8Array,
  from: number,
  length: number,
  pattern: Int32Array,
  upper: Uint8Array,
) {
  const first = pattern[0] ?? ANY;
  const last = from + length - pattern.length;
  for (let start = from; start <= last; start++) {
    if (upper[bytes[start] ?? 0] !== first && first !== ANY) continue;
    if (compareFolded(bytes, start, pattern.length, pattern, upper) === 0) return true;
  }
  return false;
}

export function foldedContain(text: Int32Array, pattern: Int32Array): boolean {
  for (let start = 0; start + pattern.length <= text.length; start++) {
    if (compareFolded(text, start, pattern.length, pattern) === 0) return true;
  }
  return false;
}
