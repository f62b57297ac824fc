import type { Database } from '../database/database.ts';
import { readLog } from '../database/log/read-log.ts';
import type { LogEntry } from '../database/log/reader.ts';
import type { Link } from '../database/related/links.ts';
import { keyForOther, keyTypes } from '../database/related/related-records.ts';
import { comparable } from '../language/checks.ts';
import { at, trimBlanks } from '../text.ts';
import { deletionsIn, goneFromLog } from './deleted-records.ts';

/** One save logs its databases in turn, and a large one takes a while. */
const LONGEST_SAVE = 10 * 60_000;
const CARRIED = /^(redo: )?(delete|modify) \S+ records? with /;

const sameAuthor = (a: LogEntry, b: LogEntry) => a.user === b.user && a.host === b.host;

/** The times between which the save that made this entry took place: after its author's last, and before their next. */
function spanOf(database: Database, entry: LogEntry): [number, number] {
  let [from, to] = [entry.time - LONGEST_SAVE, entry.time + LONGEST_SAVE];
  readLog(database, ({ reader }) => {
    for (const one of reader.latest(Infinity)) {
      if (one.position === entry.position || one.outside || !sameAuthor(one, entry)) continue;
      if (one.position > entry.position) to = Math.min(to, one.time);
      else if (one.time <= entry.time) from = Math.max(from, one.time);
    }
  });
  return [from, to];
}

/** A record that was deleted by `entry`, with the key that it had. */
interface KeyHolder {
  key: string;
  entry: LogEntry;
}

/** For each holder, the ids of the records in the other database that its deletion was carried to, and that are still deleted. */
export function deletedWith(database: Database, link: Link, holders: readonly KeyHolder[]): number[][] {
  const { other, otherField } = link;
  const { theirs } = keyTypes(database, link);
  const carried = readLog(other, (log) => {
    const deletionOf = deletionsIn(other, log);
    const near = ({ time }: LogEntry) =>
      holders.some(({ entry }) => Math.abs(entry.time - time) <= LONGEST_SAVE);
    return goneFromLog(other, log)
      .filter(({ entry }) => CARRIED.test(entry.label) && near(entry))
      .map((one) => {
        const key = comparable(trimBlanks(at(deletionOf(one).values, otherField.index)), theirs);
        return { id: one.id, entry: one.entry, key };
      });
  });
  const spans = new Map<number, [number, number]>();
  return holders.map(({ key, entry }) => {
    const wanted = comparable(keyForOther(database, link, key), theirs);
    const found = carried?.filter((one) => one.key === wanted && sameAuthor(one.entry, entry)) ?? [];
    if (found.length === 0) return [];
    const [from, to] = spans.get(entry.position) ?? spanOf(database, entry);
    spans.set(entry.position, [from, to]);
    return found.filter((one) => one.entry.time >= from && one.entry.time <= to).map(({ id }) => id);
  });
}
