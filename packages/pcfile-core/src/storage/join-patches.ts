import { type FilePatch, type Write, writesOf } from './patch.ts';

/** The patch with its tail made now, while the files that it is made from are as it expects. */
export function withoutTail(patch: FilePatch): FilePatch {
  if (!patch.tail) return patch;
  const writes = Array.from(writesOf(patch), ({ position, bytes }) => ({
    position,
    bytes: Uint8Array.from(bytes),
  }));
  return { role: patch.role, size: patch.size, writes };
}

/** What is left of the `earlier` writes, below `size` and outside the `later` ones. */
function uncovered(earlier: readonly Write[], later: readonly Write[], size: number): Write[] {
  const covers = later.toSorted((a, b) => a.position - b.position);
  return earlier.flatMap(({ position, bytes }) => {
    const end = Math.min(size, position + bytes.length);
    const left: Write[] = [];
    let from = position;
    const keepUpTo = (to: number) => {
      if (to > from) left.push({ position: from, bytes: bytes.subarray(from - position, to - position) });
    };
    for (const cover of covers) {
      keepUpTo(Math.min(end, cover.position));
      from = Math.max(from, cover.position + cover.bytes.length);
    }
    keepUpTo(end);
    return left;
  });
}

/** Patches that do at once what `first` and then `second` would do. `first` has no tails. */
export function joinPatches(first: readonly FilePatch[], second: readonly FilePatch[]): FilePatch[] {
  const joined = second.map(withoutTail).map((later) => {
    const earlier = first.find(({ role }) => role === later.role);
    if (!earlier || later.size === null) return later;
    const writes = [...uncovered(earlier.writes, later.writes, later.size), ...later.writes];
    return { ...later, writes: writes.sort((a, b) => a.position - b.position) };
  });
  return [...first.filter(({ role }) => !second.some((later) => later.role === role)), ...joined];
}
