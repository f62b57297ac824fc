import { using } from '../../disk/io.ts';
import type { FileOpener } from '../../storage/file-views.ts';
import { type LogEntry, LogReader } from '../log/reader.ts';

const MOST_ENTRIES = 500;

/** Whether the log has changes to records that came after it had this size, and were not undone. */
export function logIsAhead(open: FileOpener, sealedSize = 0): boolean {
  const file = open('log');
  if (!file) return false;
  return using(file, () => {
    const reader = file.size() > sealedSize ? new LogReader(file) : undefined;
    if (!reader || reader.newer) return false;
    const later = reader
      .latest(MOST_ENTRIES)
      .filter(({ position, count, outside }) => position >= sealedSize && count > 0 && !outside);
    // The original's files bring their own seal, from before all that the log has.
    if (later.some(({ label }) => label.endsWith('restore the original'))) return false;
    const undone = later.filter(({ label }) => label.startsWith('undo: '));
    // A step that was undone before there was a log comes from a release without ids, and its redo makes none.
    const predatesLog = ({ label, position }: LogEntry) =>
      sealedSize === 0 &&
      label.startsWith('redo: ') &&
      !undone.some((undo) => undo.position < position && undo.label === label.replace('redo', 'undo'));
    return later.filter((entry) => !predatesLog(entry)).length > 2 * undone.length;
  });
}
