import type { Database } from '../../database/database.ts';
import { takesAnyLetter } from '../../definition/growth.ts';
import { PcFileError } from '../../errors.ts';
import { isGrowing } from '../../format/fields.ts';
import type { ImportReport } from './report.ts';

/** Stops an import whose values the database can make room for, so that it is planned again with that room. */
export function askForRoom(database: Database, { needed, lacking }: ImportReport): void {
  const short = database.fields.filter((field) => isGrowing(field) && needed[field.index]);
  const missing = takesAnyLetter(database) ? lacking : undefined;
  if (short.length === 0 && !missing) return;
  const needs = Object.fromEntries(short.map(({ name, index }) => [name, needed[index] ?? 0]));
  throw new PcFileError('bad-value', `${database.files.name} has no room for the file's values.`, {
    needs,
    missing,
  });
}
