import type { Database } from '../../database/database.ts';
import { originalDataDate } from '../../storage/original.ts';
import { defaultPivot, fullYear } from '../../types/calendar.ts';
import { type Century, decideCentury } from '../../types/century.ts';
import type { YearsSeen } from '../../types/years-seen.ts';

/** When the dates were written. Our own writes renew the file's date, so the original's counts for those that it holds. */
function writtenOn(database: Database, years: YearsSeen): Date {
  const { disk, files, page } = database;
  const own = new Date(disk.stat(files.data)?.modified ?? 0);
  const original = originalDataDate(database.store);
  if (!original || original.date >= own) return own;
  const since = years.short.filter(
    ({ digits }) => fullYear(digits, defaultPivot(own)) > original.date.getFullYear(),
  );
  const data = original.read();
  return since.every(({ text }) => data.includes(Buffer.from(page.encode(text)))) ? original.date : own;
}

/** The century of dates that a database holds. `written` is given for a copy in memory, whose files have no date. */
export function centuryOfStored(
  database: Database,
  heading: string,
  years: YearsSeen,
  written?: Date,
): Century {
  const setting = database.contents.settings.yearPivot;
  return decideCentury({ heading, years, setting, written: written ?? writtenOn(database, years) });
}
