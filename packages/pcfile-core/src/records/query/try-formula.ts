import type { Database } from '../../database/database.ts';
import { calculate } from '../../database/expression-scope.ts';
import { fileOrder, positionsIn, visitSlots } from '../../database/scan.ts';
import { compileExpression } from '../../language/compiler.ts';
import { compileSelection } from '../../language/selection.ts';
import type { Row, Scope } from '../../language/value.ts';
import { whyNoValue } from '../../language/why-no-value.ts';
import { trimBlanks } from '../../text.ts';

/** How long counting may keep the next call waiting. */
const COUNTING_MS = 25;
const RECORDS_AT_A_TIME = 512;

export type Outcome = { value: string } | { noValue: string };

function conditionOf(text: string, scope: Scope) {
  const classic = scope.language === 'classic' || undefined;
  return compileSelection({ kind: 'expression', text, classic }, scope);
}

/** What a formula gives for one record, as a person should see it. A `condition` is refused as a search would refuse it. */
export function tryFormula(
  text: string,
  scope: Scope,
  row: Row,
  { condition, mask }: { condition?: boolean; mask?: string } = {},
): Outcome {
  const test = condition && conditionOf(text, scope);
  const value = compileExpression(text, scope);
  if (value.noValue?.(row)) return { noValue: whyNoValue(text, scope, row) };
  if (test) return { value: test(row) ? 'TRUE' : 'FALSE' };
  return { value: trimBlanks(calculate(text, mask, scope, row).text) };
}

/** Counts a search's matches among as many records as can be read in a moment. */
export async function countQuickly(database: Database, text: string, scope: Scope, limitMs = COUNTING_MS) {
  const deadline = performance.now() + limitMs;
  const test = conditionOf(text, scope);
  const slots = fileOrder(database);
  const places = positionsIn(database.slots, database.contents.inventory.deleted.length);
  const count = { matches: 0, among: 0 };
  const visit = (bytes: Uint8Array, start: number, slot: number) => {
    count.among++;
    if (test({ bytes, start, slot, place: (places[slot] ?? 0) + 1 })) count.matches++;
  };
  // Each stretch is as long as all before it, since a long one is read more quickly.
  do await visitSlots(database, slots.subarray(count.among, 2 * count.among + RECORDS_AT_A_TIME), visit);
  while (count.among < slots.length && performance.now() < deadline);
  return count;
}
