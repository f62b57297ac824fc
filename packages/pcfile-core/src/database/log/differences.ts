import { sameBytes } from '../../disk/io.ts';
import type { StoredField } from '../../format/fields.ts';
import { bufferViewer, sameSpan } from '../../format/printable-run.ts';
import { BLANK } from '../../format/record.ts';
import { at } from '../../text.ts';
import { runsOn } from '../../types/field-type.ts';
import { FIELD_SUMS, type IdentityTable } from '../identity/identity-table.ts';
import { holdsNoData } from '../inventory.ts';
import type { LoggedField, LoggedRecord, RecordToLog } from './format.ts';
import { lastValues } from './last-values.ts';
import type { Side } from './sides.ts';

/** Up to this many records that arrive together are logged with their values. Of more, the ids are enough. */
export const FEW = 64;

function firstValues(side: Side, slot: number): LoggedField[] {
  const record = side.record(slot);
  return side.fields.flatMap((field): LoggedField[] => {
    const text = side.text(field, slot, record);
    return text ? [[at(side.keys, field.index), null, text]] : [];
  });
}

function sameField(a: Uint8Array, was: StoredField, b: Uint8Array, is: StoredField): boolean {
  const shared = Math.min(was.length, is.length);
  const from = was.offset;
  const to = is.offset;
  for (let i = 0; i < shared; i++) if (a[from + i] !== b[to + i]) return false;
  for (let i = shared; i < was.length || i < is.length; i++)
    if ((i < was.length ? a[was.offset + i] : BLANK) !== (i < is.length ? b[is.offset + i] : BLANK))
      return false;
  return true;
}

/** For two records that have these fields. Most of a bulk change's fields stay as they were. */
function fieldsThatDiffer(fields: readonly StoredField[]) {
  const ends = Int32Array.from(fields, ({ offset, length }) => offset + length);
  const [firstView, secondView] = [bufferViewer(), bufferViewer()];
  return (a: Uint8Array, b: Uint8Array): StoredField[] => {
    const [first, second] = [firstView(a.buffer), secondView(b.buffer)];
    const found: StoredField[] = [];
    for (let i = 0, from = 0; i < ends.length; from = ends[i++] as number)
      if (!sameSpan(first, a.byteOffset + from, second, b.byteOffset + from, (ends[i] as number) - from))
        found.push(fields[i] as StoredField);
    return found;
  };
}

function comparison(before: Side, after: Side): (old: number, slot: number) => LoggedField[] {
  const sources = after.keys.map((key) => before.fields[before.keys.indexOf(key)]);
  const dropped = before.fields.filter((field) => !sources.includes(field));
  const samePage = before.page.number === after.page.number;
  const noted = [...before.fields, ...after.fields].some(runsOn);
  const alike =
    samePage &&
    after.fields.every((is, i) => sources[i]?.offset === is.offset && sources[i].length === is.length);
  const differingFields = alike && !noted ? fieldsThatDiffer(after.fields) : undefined;
  return (old, slot) => {
    const a = before.record(old);
    const b = after.record(slot);
    const changed: LoggedField[] = [];
    if (alike && noted && !after.mayHaveNewNote(slot) && sameBytes(a, b)) return changed;
    for (const is of differingFields?.(a, b) ?? after.fields) {
      const was = sources[is.index];
      const renoted = noted && was && (runsOn(is) || runsOn(was)) && after.mayHaveNewNote(slot, is);
      if (was && samePage && !renoted && sameField(a, was, b, is)) continue;
      const [from, to] = [was ? before.text(was, old, a) : '', after.text(is, slot, b)];
      if (from !== to) changed.push([at(after.keys, is.index), from, to]);
    }
    for (const was of dropped) {
      const from = before.text(was, old, a);
      if (from) changed.push([at(before.keys, was.index), from, null]);
    }
    return changed;
  };
}

/** What becomes of the records in `slots`. `isLogged` says whether the log has a deleted record's values. */
export function* differences(
  before: Side,
  after: Side,
  slots: ArrayLike<number>,
  revived: ReadonlyMap<number, number> | undefined,
  isLogged: (id: number) => boolean,
): Generator<RecordToLog> {
  const compare = comparison(before, after);
  const ids = new Float64Array(slots.length);
  for (let i = 0; i < slots.length && at(slots, i) < after.deleted.length; i++)
    ids[i] = after.idOf(at(slots, i));
  // Most records stay where they are, and need no place in the map.
  const stays = new Uint8Array(slots.length);
  const earlier = new Map<number, number>();
  for (let i = 0; i < slots.length && at(slots, i) < before.deleted.length; i++) {
    const slot = at(slots, i);
    const id = before.idOf(slot);
    if (id === ids[i] && after.deleted[slot] === 0) stays[i] = 1;
    else earlier.set(id, slot);
  }
  for (let i = 0; i < slots.length && at(slots, i) < after.deleted.length; i++) {
    const slot = at(slots, i);
    const id = at(ids, i);
    const old = stays[i] ? slot : earlier.size > 0 ? earlier.get(id) : undefined;
    if (old !== undefined && !before.deleted[old]) {
      if (after.deleted[slot]) continue;
      const fields = compare(old, slot);
      if (fields.length > 0) yield { id, action: 'changed', fields };
    } else if (!after.deleted[slot]) {
      const action = old !== undefined || revived?.has(slot) ? 'undeleted' : 'added';
      yield { id, action, fields: slots.length > FEW ? [] : firstValues(after, slot) };
    }
    if (old !== undefined && !stays[i]) earlier.delete(id);
  }
  if (earlier.size === 0) return;
  const valuesOf = lastValues(before);
  for (const [id, old] of earlier) {
    if (!before.deleted[old]) yield { id, action: 'deleted', fields: valuesOf(old) };
    else if (!isLogged(id) && !holdsNoData(before.record(old)))
      yield { id, action: 'removed', fields: valuesOf(old) };
  }
}

/** What another program has done, as far as the ids' file tells. It has sums of the earlier values, not the values. */
export function outsideDifferences(stored: IdentityTable, current: IdentityTable, now: Side): LoggedRecord[] {
  if (sameBytes(stored.bytes, current.bytes)) return [];
  const earlier = new Map(Array.from({ length: stored.count }, (_, slot) => [stored.id(slot), slot]));
  const found: LoggedRecord[] = [];
  for (let slot = 0; slot < current.count; slot++) {
    if (current.isDeleted(slot)) continue;
    const id = current.id(slot);
    const old = earlier.get(id);
    earlier.delete(id);
    if (old === undefined || stored.isDeleted(old)) {
      const fields = found.length < FEW ? firstValues(now, slot) : [];
      found.push({ id, action: old === undefined ? 'added' : 'undeleted', fields });
    } else if (stored.content(old) !== current.content(slot)) {
      const record = now.record(slot);
      const fields = now.fields
        .filter(
          ({ index }) =>
            stored.fieldSum(old, index % FIELD_SUMS) !== current.fieldSum(slot, index % FIELD_SUMS),
        )
        .map((field): LoggedField => [at(now.keys, field.index), null, now.text(field, slot, record)]);
      found.push({ id, action: 'changed', fields });
    }
  }
  for (const [id, old] of earlier)
    if (id && !stored.isDeleted(old)) found.push({ id, action: 'deleted', fields: [] });
  return found;
}
