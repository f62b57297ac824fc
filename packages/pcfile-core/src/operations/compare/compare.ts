import type { Database } from '../../database/database.ts';
import { typeFor } from '../../database/expression-scope.ts';
import { visitSlots } from '../../database/scan.ts';
import { type Sink, textOutput } from '../../disk/io.ts';
import { PcFileError } from '../../errors.ts';
import { labelFor, type StoredField } from '../../format/fields.ts';
import { csvCell } from '../../formats/table/delimiters.ts';
import { guarded } from '../../formats/table/formula-guard.ts';
import { Job } from '../../job.ts';
import { type KeyMatch, KeyMatcher, recordKey } from '../../records/query/by-key.ts';
import { at, counted, trimBlanks } from '../../text.ts';
import { sameValue } from '../../types/same.ts';
import type { ImportOptions } from '../import/options/table.ts';
import { openOther, type Side } from './compared-rows.ts';
import { pairNearKeys } from './near-pairs.ts';

export interface Comparison extends ImportOptions {
  /** The key's fields. */
  match: readonly string[];
  job?: Job;
}

/** Why the records of a key cannot be compared as a pair. */
function unpaired({ key, own, other }: KeyMatch<unknown, unknown>): string | undefined {
  if (key === undefined) return 'no key';
  if (own.length > 1 || other.length > 1) return 'repeated key';
  return other.length === 0 ? 'only in the first' : own.length === 0 ? 'only in the other' : undefined;
}

/** Writes the differences from another database or a file as CSV, and counts them. With none, it writes nothing. */
export async function compareWith(
  database: Database,
  path: string,
  sink: Sink,
  { match, job = new Job(), ...options }: Comparison,
): Promise<{ differences: number; notices: string[] }> {
  const key = await recordKey(database, match, job);
  const other = await openOther(database, path, options, job);
  const lacking = key.fields.find((field) => !other.shared.includes(field));
  if (lacking) throw new PcFileError('bad-value', `${path} has no column for the key ${labelFor(lacking)}.`);

  const matcher = new KeyMatcher<{ slot: number; number: number }, Side>(key);
  const valuesOf = (slot: number, bytes: Uint8Array, start = 0) =>
    database.fields.map((field) => trimBlanks(database.notes.text(field, slot, bytes, start)));
  let [place, pairs, differences] = [0, 0, 0];
  const gather = (bytes: Uint8Array, start: number, slot: number) =>
    void matcher.matchFor(valuesOf(slot, bytes, start)).own.push({ slot, number: ++place });
  await visitSlots(database, database.slots, gather, job, 'Comparing');
  await other.read((side) => matcher.matchFor(side.values).other.push(side));
  const sideOf = ({ slot, number }: { slot: number; number: number }) => ({
    number,
    values: valuesOf(slot, database.readSlot(slot)),
  });
  pairNearKeys([...matcher.matches], key, sideOf, options.nearKeys);

  const output = textOutput(sink);
  const line = (cells: string[]) =>
    output.write(
      `${cells.map((cell) => csvCell(options.raw ? cell : guarded(cell), ',', false)).join(',')}\r\n`,
    );
  const report = (difference: string, own?: Side, theirs?: Side, field?: StoredField) => {
    const names = key.fields.map(({ name }) => name);
    if (differences++ === 0)
      line([...names, 'Difference', 'Field', 'Value', 'Other value', 'Record', 'Other row']);
    const sides = [own, theirs];
    line([
      ...key.fields.map(({ index }) => (own ?? theirs)?.values[index] ?? ''),
      ...[difference, field?.name ?? ''],
      ...sides.map((side) => side?.values[field?.index ?? -1] ?? ''),
      ...sides.map((side) => String(side?.number ?? '')),
    ]);
  };
  const compared = other.shared
    .filter((field) => !key.fields.includes(field))
    .map((field) => ({ field, type: typeFor(database, field) }));
  for (const found of matcher.matches) {
    const own = found.own.map(sideOf);
    const why = unpaired(found);
    if (why) {
      for (const side of own) report(why, side);
      for (const side of found.other) report(why, undefined, side);
      continue;
    }
    pairs++;
    const [mine, theirs] = [at(own, 0), at(found.other, 0)];
    for (const { field, type } of compared)
      if (!sameValue(type, at(mine.values, field.index), at(theirs.values, field.index)))
        report('differs', mine, theirs, field);
  }
  output.end();
  const summary = `Compared ${counted(pairs, 'pair')} of records: ${counted(differences, 'difference')}.`;
  return { differences, notices: [...other.notices(), summary] };
}
