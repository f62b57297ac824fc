import { createHash } from 'node:crypto';

/** Random choices that a seed repeats. */
export function chanceFrom(seed) {
  let state = createHash('sha1').update(String(seed)).digest().readUInt32LE() || 1;
  const fraction = () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
  const between = (least, most) => least + Math.floor(fraction() * (most - least + 1));
  return {
    between,
    oneIn: (count) => between(1, count) === 1,
    pick: (list) => list[between(0, list.length - 1)],
    shuffled: (list) =>
      list
        .map((item) => [fraction(), item])
        .sort((a, b) => a[0] - b[0])
        .map(([, item]) => item),
  };
}
