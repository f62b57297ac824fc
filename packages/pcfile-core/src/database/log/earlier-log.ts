// A log only grows, so a later copy of it has all that an earlier one had.
import { openSource } from '../../containers/archive-disk.ts';
import { LogReader } from './reader.ts';
import { LogWriter } from './writer.ts';

/** The times of a log's first and last entries. Unlike positions, they outlast a purge of the later copy. */
export interface LogSpan {
  first: number;
  last: number;
}

function entriesIn(log: Uint8Array) {
  const reader = new LogReader(openSource(log, ''));
  return { reader, entries: reader.newer ? [] : reader.latest(Infinity).reverse() };
}

/** The span of `earlier`, if `later` is sound and begins with all its entries. */
export function spanWithin(earlier: Uint8Array, later: Uint8Array): LogSpan | undefined {
  const [old, now] = [entriesIn(earlier), entriesIn(later)];
  const [first, last] = [old.entries[0], old.entries.at(-1)];
  const continues = old.entries.every((entry, i) => JSON.stringify(entry) === JSON.stringify(now.entries[i]));
  if (!first || !last || !continues || old.reader.damaged || !now.reader.isSound()) return undefined;
  return { first: first.time, last: last.time };
}

/**
 * The log as it was when it had this span. It is not `whole` if `later` lacks either end. If it lacks both,
 * which an erasure can cause, it is taken only where it has the `sameName`.
 */
export function earlierLog(later: Uint8Array, { first, last }: LogSpan, sameName: boolean) {
  const { reader, entries } = entriesIn(later);
  const starts = entries[0]?.time === first;
  const end = entries.findLastIndex(({ time }) => time === last);
  const overlaps = sameName && entries.some(({ time }) => time > first && time < last);
  if (!starts && end < 0 && !overlaps) return undefined;
  const writer = new LogWriter();
  writer.setLayouts(reader.layouts());
  // Colleagues' clocks differ, so the times decide only where the last entry is gone.
  for (const entry of end < 0 ? entries.filter(({ time }) => time <= last) : entries.slice(0, end + 1))
    writer.add(
      entry,
      reader.linksOf(entry.position).map((link) => reader.record(link)),
    );
  const { size, writes } = writer.patch();
  const bytes = Buffer.alloc(size ?? 0);
  for (const write of writes) bytes.set(write.bytes, write.position);
  return { bytes, whole: starts && end >= 0 && !reader.damaged };
}
