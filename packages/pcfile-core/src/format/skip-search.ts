/** Stands for `_` in a pattern. */
export const ANY = -1;

/** Takes the bytes of a field where they lie. */
export type FieldTest<Result> = (bytes: Uint8Array, from: number, length: number) => Result;

/** Horspool's search: the byte under the pattern's end says how far it can move on. `codes` has each byte as the pattern would. */
export function skippingFinder(
  pattern: Int32Array,
  codes: ArrayLike<number>,
  compare: FieldTest<number>,
): FieldTest<boolean> {
  const last = pattern.length - 1;
  if (last < 0) return () => true;
  const fits = (code: number) => (wanted: number) => wanted === code || wanted === ANY;
  const ends = Uint8Array.from(codes, (code) => Number(fits(code)(pattern[last] ?? ANY)));
  const moves = Int32Array.from(codes, (code) => last - pattern.subarray(0, last).findLastIndex(fits(code)));
  return (bytes, from, length) => {
    for (let end = from + last; end < from + length; ) {
      const byte = bytes[end] ?? 0;
      if (ends[byte] === 1 && compare(bytes, end - last, pattern.length) === 0) return true;
      end += moves[byte] ?? 1;
    }
    return false;
  };
}
