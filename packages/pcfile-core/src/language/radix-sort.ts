/** Below this many items, shifting them into place beats counting. */
const SMALL_GROUP = 24;

function insertionSort(
  items: Uint32Array,
  from: number,
  to: number,
  keys: Uint8Array,
  width: number,
  depth: number,
) {
  for (let i = from + 1; i < to; i++) {
    const item = items[i] ?? 0;
    let j = i;
    for (; j > from; j--) {
      const other = items[j - 1] ?? 0;
      let k = depth;
      while (k < width && keys[other * width + k] === keys[item * width + k]) k++;
      if (k === width || (keys[other * width + k] ?? 0) < (keys[item * width + k] ?? 0)) break;
      items[j] = other;
    }
    items[j] = item;
  }
}

/** The first position at or after `depth` where the group's keys differ. */
function firstDifference(
  items: Uint32Array,
  from: number,
  to: number,
  keys: Uint8Array,
  width: number,
  depth: number,
) {
  const first = (items[from] ?? 0) * width;
  let shared = width;
  for (let i = from + 1; i < to && shared > depth; i++) {
    const other = (items[i] ?? 0) * width;
    let k = depth;
    while (k < shared && keys[first + k] === keys[other + k]) k++;
    shared = k;
  }
  return shared;
}

/** A stable sort of `items`, where item n's key is the `width` bytes at `n * width` in `keys`. */
export function radixSort(items: Uint32Array, keys: Uint8Array, width: number): void {
  const spare = new Uint32Array(items.length);
  const ends = new Uint32Array(256);
  const pending: [from: number, to: number, depth: number][] = [[0, items.length, 0]];
  for (let group = pending.pop(); group; group = pending.pop()) {
    const [from, to] = group;
    if (to - from < SMALL_GROUP) {
      insertionSort(items, from, to, keys, width, group[2]);
      continue;
    }
    const depth = firstDifference(items, from, to, keys, width, group[2]);
    if (depth === width) continue;
    ends.fill(0);
    for (let i = from; i < to; i++) {
      const byte = keys[(items[i] ?? 0) * width + depth] ?? 0;
      ends[byte] = (ends[byte] ?? 0) + 1;
    }
    for (let byte = 0, start = from; byte < 256; byte++) {
      const count = ends[byte] ?? 0;
      ends[byte] = start;
      if (count > 1) pending.push([start, start + count, depth + 1]);
      start += count;
    }
    for (let i = from; i < to; i++) {
      const item = items[i] ?? 0;
      const byte = keys[item * width + depth] ?? 0;
      const position = ends[byte] ?? 0;
      spare[position] = item;
      ends[byte] = position + 1;
    }
    items.set(spare.subarray(from, to), from);
  }
}
