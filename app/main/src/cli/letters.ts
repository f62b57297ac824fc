import type { Database } from 'pcfile-core/internal';
import { ABOUT_UTF8, convertToUtf8, counted, keepsLog, quoted, UTF8, undo } from 'pcfile-core/internal';
import { commandJob, warn, warnOfDiscarded } from './output.ts';

/** With `--to-utf8`, converts the database first. That is taken back if the change then fails. */
export async function inEitherPage<T>(
  { toUtf8 }: { toUtf8?: boolean },
  database: Database,
  change: () => Promise<T>,
): Promise<T> {
  if (!toUtf8 || database.page.number === UTF8) return change();
  if (!keepsLog(database)) warnOfDiscarded(database.contents.inventory.deleted.length - database.count);
  await convertToUtf8(database, commandJob());
  const result = await change().catch(async (error: unknown) => {
    await undo(database);
    throw error;
  });
  warn(`${database.files.name} is now in UTF-8, as an undo step of its own. ${ABOUT_UTF8}`);
  return result;
}

/** With `--plain-letters`, the values in the letters that the database has. */
export function inPageOf(
  { page }: Database,
  assignments: [string, string][],
  { plainLetters }: { plainLetters?: boolean },
): [string, string][] {
  return assignments.map(([name, value]) => {
    const { text, replaced } = plainLetters ? page.nearest(value) : { text: value, replaced: 0 };
    if (replaced > 0)
      warn(`${name}: put plain letters in place of ${counted(replaced, 'character')}: ${quoted(text)}.`);
    return [name, text];
  });
}
