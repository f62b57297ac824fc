/** Stands for `_` in a pattern. */
export const ANY = -1;

/** Takes the bytes of a field where they lie. */
export type FieldTest<Result> = (bytes: Uint8Array, from: number, length: number) => Result;

/** For each byte: whether it can be the pattern's last, or its last but one, and how far the pattern can move on from it. */
export function skipTables(pattern: Int32Array, codes: ArrayLike<number>) {
  const last = pattern.length - 1;
  const fits = (code: number) => (wanted: number) => wanted === code || wanted === ANY;
  const fitting = (place: number) =>
    Uint8Array.from(codes, (code) => Number(fits(code)(pattern[place] ?? ANY)));
  return {
    last,
    ends: fitting(last),
    before: fitting(last - 1),
    moves: Int32Array.from(codes, (code) => last - pattern.subarray(0, last).findLastIndex(fits(code))),
  };
}

/** Horspool's search: the byte under the pattern's end says how far it can move on. `endsAt` confirms a match. */
export function skippingFinder(
  { last, ends, before, moves }: ReturnType<typeof skipTables>,
  endsAt: (bytes: Uint8Array, from: number, end: number) => boolean,
): FieldTest<boolean> {
  if (last < 0) return () => true;
  const back = Math.min(last, 1);
  return (bytes, from, length) => {
    for (let end = from + last; end < from + length; ) {
      const byte = bytes[end] ?? 0;
      // Two bytes in one branch, which is then seldom taken and so well predicted.
      if (((ends[byte] ?? 0) & (before[bytes[end - back] ?? 0] ?? 0)) === 1 && endsAt(bytes, from, end))
        return true;
      end += moves[byte] ?? 1;
    }
    return false;
  };
}
