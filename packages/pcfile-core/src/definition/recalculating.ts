import type { Database } from '../database/database.ts';
import { positionsIn } from '../database/scan.ts';
import { labelFor, storedFields } from '../format/fields.ts';
import { blankNotice } from '../records/rules/entry-rules.ts';
import { recalculator } from '../records/rules/recalculator.ts';
import type { Design } from '../screen/design.ts';
import { grouped, quoted } from '../text.ts';
import { pageFor, resolveFields } from './resolve-design.ts';

/** What working calculations out afresh does to the records. */
export interface Recalculated {
  changed: number;
  examples: string[];
  /** Records that stay as they are because a result cannot be stored, and the first reason. */
  failed: number;
  failure?: string;
  /** By field name, the length that would hold every result. */
  needs?: Map<string, number>;
  /** The records in which a formula has no value, and a notice of the first. */
  blanks?: { count: number; notice: string };
}

const EXAMPLES = 3;

/** Recalculates converted records in place, in the fields that the design marks for it. */
export function recalculating(database: Database, design: Design) {
  const recalculated: Recalculated = { changed: 0, examples: [], failed: 0 };
  if (!design.fields.some((field) => field.recalculate)) return { recalculated };
  const layout = { fields: storedFields(resolveFields(database, design)), page: pageFor(database, design) };
  const afresh = recalculator(database, ({ index }) => Boolean(design.fields[index]?.recalculate), layout);
  const positions = positionsIn(database.slots, database.contents.inventory.deleted.length);
  const recalculate = (bytes: Uint8Array, slot: number) => {
    const place = (positions[slot] ?? 0) + 1;
    const { record, stale, failure, blank } = afresh(bytes, place);
    if (blank) {
      recalculated.blanks ??= { count: 0, notice: blankNotice(blank, place) };
      recalculated.blanks.count++;
    }
    if (failure && recalculated.failed++ === 0)
      recalculated.failure = `Record ${grouped(place)}, ${failure.message}`;
    for (const [name, length] of Object.entries(failure?.place.needs ?? {})) {
      recalculated.needs ??= new Map();
      recalculated.needs.set(name, Math.max(length, recalculated.needs.get(name) ?? 0));
    }
    const [first] = stale;
    if (!first) return;
    bytes.set(record);
    if (recalculated.changed++ < EXAMPLES)
      recalculated.examples.push(
        `Record ${grouped(place)}, ${labelFor(first.field)}: ${quoted(first.before)} becomes ${quoted(first.after)}`,
      );
  };
  return { recalculate, recalculated };
}
