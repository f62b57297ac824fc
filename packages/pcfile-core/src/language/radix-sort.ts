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

function countBytes(
  items: Uint32Array,
  from: number,
  to: number,
  column: Uint8Array,
  width: number,
  counts: Uint32Array,
) {
  for (let i = from; i < to; i++) {
    const byte = column[(items[i] ?? 0) * width] ?? 0;
    counts[byte] = (counts[byte] ?? 0) + 1;
  }
}

/** Turns counts into starting positions, and notes each group that needs sorting further. */
function layOutGroups(counts: Uint32Array, from: number, depth: number, pending: number[]) {
  for (let byte = 0, start = from; byte < 256; byte++) {
    const count = counts[byte] ?? 0;
    counts[byte] = start;
    if (count > 1) pending.push(depth + 1, start + count, start);
    start += count;
  }
}

function distribute(
  items: Uint32Array,
  from: number,
  to: number,
  column: Uint8Array,
  width: number,
  starts: Uint32Array,
  target: Uint32Array,
) {
  for (let i = from; i < to; i++) {
    const item = items[i] ?? 0;
    const byte = column[item * width] ?? 0;
    const position = starts[byte] ?? 0;
    target[position] = item;
    starts[byte] = position + 1;
  }
}

/**
 * A stable sort of `items`, where item n's key is the `width` bytes at `n * width` in `keys`.
 * Each loop is a function of its own, because a command spends more time compiling than sorting.
 */
export function radixSort(items: Uint32Array, keys: Uint8Array, width: number): void {
  const spare = new Uint32Array(items.length);
  const counts = new Uint32Array(256);
  const pending = [0, items.length, 0];
  while (pending.length > 0) {
    const from = pending.pop() ?? 0;
    const to = pending.pop() ?? 0;
    const agreed = pending.pop() ?? 0;
    if (to - from < SMALL_GROUP) {
      insertionSort(items, from, to, keys, width, agreed);
      continue;
    }
    const depth = firstDifference(items, from, to, keys, width, agreed);
    if (depth === width) continue;
    const column = keys.subarray(depth);
    countBytes(items, from, to, column, width, counts.fill(0));
    layOutGroups(counts, from, depth, pending);
    distribute(items, from, to, column, width, counts, spare);
    items.set(spare.subarray(from, to), from);
  }
}
