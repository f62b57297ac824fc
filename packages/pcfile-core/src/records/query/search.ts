import type { Database } from '../../database/database.ts';
import { scopeOf, typeFor } from '../../database/expression-scope.ts';
import { scanRecords } from '../../database/scan.ts';
import { PcFileError } from '../../errors.ts';
import type { StoredField } from '../../format/fields.ts';
import { fieldText } from '../../format/record.ts';
import type { Job } from '../../job.ts';
import { comparable } from '../../language/checks.ts';
import { findField, findPart, tryField } from '../../language/names.ts';
import { compileSelection, type Selection, type ViewSelection } from '../../language/selection.ts';
import { compileSortKeys, MAX_SORT_KEYS } from '../../language/sort-keys.ts';
import { partValue } from '../../language/value.ts';
import { at } from '../../text.ts';
import { likeness } from '../../types/likeness.ts';
import { withDateOrders } from './date-keys.ts';
import { type Group, keptTogether } from './groups.ts';
import { slotsInOrder } from './ordered-slots.ts';

/** Which records, in what order: a view's own, and else the index's. Every list, export and report asks this. */
export async function selectSlots(database: Database, selection: Selection, job?: Job): Promise<Uint32Array> {
  if (selection.kind === 'all') return database.slots;
  if (selection.kind === 'duplicates')
    return Uint32Array.from((await findDuplicates(database, selection.parts, job)).flat());
  if (selection.kind === 'view') return (await outlineOf(database, selection, [], job)).slots;
  return slotsInOrder(database, compileSelection(selection, scopeOf(database)), undefined, job);
}

/** A view's records, and if it is grouped its groups, with the totals of `summed`. */
export async function outlineOf(
  database: Database,
  selection: ViewSelection,
  summed: readonly StoredField[],
  job?: Job,
): Promise<{ slots: Uint32Array; groups?: Group[] }> {
  const test = compileSelection(selection, scopeOf(database));
  const { filters, only, order } = selection;
  const group = selection.group === undefined ? undefined : findField(database.fields, selection.group);
  const onGroup = (key: string) => tryField(database.fields, key.replace(/:(asc|desc)$/i, '')) === group;
  const first = group && (order.find(onGroup) ?? `[${group.name}]`);
  const keys = await withDateOrders(
    database,
    first ? [first, ...order.filter((key) => key !== first)] : order,
    job,
  );
  const within = group ? keys.slice(1) : keys;
  const slots =
    within.length === 0 && filters.length === 0 && !only
      ? database.slots
      : await slotsInOrder(database, test, within.length > 0 ? within : undefined, job);
  if (!group) return { slots };
  return keptTogether(database, group, at(compileSortKeys(keys, scopeOf(database)), 0), slots, summed, job);
}

/** The slots of the records whose field holds this value, whole, as the field's type compares. */
export async function slotsWithKey(
  database: Database,
  field: StoredField,
  text: string,
  job?: Job,
): Promise<number[]> {
  const type = typeFor(database, field);
  const wanted = comparable(text, type);
  const found: number[] = [];
  const visit = (bytes: Uint8Array, start: number, slot: number) => {
    if (comparable(fieldText(bytes, start, field, database.page), type) === wanted) found.push(slot);
  };
  await scanRecords(database, visit, job, 'Searching');
  return found;
}

/** Groups of records that agree in every one of `parts`, but for case, accents, blanks and punctuation. Blank keys are no duplicates. */
export async function findDuplicates(
  database: Database,
  parts: readonly string[],
  job?: Job,
): Promise<number[][]> {
  if (parts.length < 1 || parts.length > MAX_SORT_KEYS) {
    throw new PcFileError('limit', `Compare from 1 to ${MAX_SORT_KEYS} fields or parts.`);
  }
  const scope = scopeOf(database);
  const compared = parts.map((part) => partValue(findPart(scope.fields, part), scope));
  const groupOfKey = new Map<string, number>();
  const groupOfSlot = new Map<number, number>();
  const visit = (bytes: Uint8Array, start: number, slot: number) => {
    const texts = compared.map(({ text, type }) => likeness(text({ bytes, start, place: 0, slot }), type));
    if (texts.every((text) => text === '')) return;
    const key = JSON.stringify(texts);
    if (!groupOfKey.has(key)) groupOfKey.set(key, groupOfKey.size);
    groupOfSlot.set(slot, groupOfKey.get(key) ?? 0);
  };
  await scanRecords(database, visit, job, 'Comparing');
  const groups = new Map<number, number[]>();
  for (const slot of database.slots) {
    const group = groupOfSlot.get(slot);
    if (group !== undefined) groups.get(group)?.push(slot) ?? groups.set(group, [slot]);
  }
  return [...groups.values()].filter((slots) => slots.length > 1);
}
