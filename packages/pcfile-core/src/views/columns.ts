import type { Database } from '../database/database.ts';
import { scopeOf } from '../database/expression-scope.ts';
import { positionsIn } from '../database/scan.ts';
import { newField, type StoredField } from '../format/fields.ts';
import { LIMITS } from '../format/limits.ts';
import { compileExpression } from '../language/compiler.ts';
import { findField, partOf, tryField } from '../language/names.ts';
import { partValue, type Scope, type Value } from '../language/value.ts';
import { calculatedTitle } from '../language/view.ts';
import { trimBlanks } from '../text.ts';
import { traitsOf } from '../types/field-type.ts';

/** A column is a field, or an `(expression)` that is worked out for each record. `source` is its lasting spelling. */
export function compileColumn(
  text: string,
  scope: Scope,
): { source: string; value: Value; calculated: boolean } {
  if (text.startsWith('(') && !tryField(scope.fields, text))
    return { source: text, value: compileExpression(text, scope), calculated: true };
  const field = findField(scope.fields, text);
  return { source: field.name, value: partValue(partOf(field), scope), calculated: false };
}

const CALCULATED_LENGTH = 30;

/** An `(expression)` as a field that no record holds, for an export, a total or a printed list. Undefined for anything else. */
export function calculatedColumn(database: Database, source: string) {
  if (!source.startsWith('(')) return undefined;
  const { value, calculated } = compileColumn(source, scopeOf(database));
  if (!calculated) return undefined;
  const { kind = value.numeric ? 'number' : 'text', form } = value.type ?? {};
  const { plainNumber, coded, runsOn } = traitsOf({ kind });
  const field: StoredField = {
    ...newField(calculatedTitle(source), value.numeric ? CALCULATED_LENGTH : LIMITS.fieldBytes),
    ...{ index: -1, offset: 0, numeric: plainNumber },
    dataType: { kind: coded || runsOn ? 'text' : kind, form },
  };
  const places = positionsIn(database.slots, database.contents.inventory.deleted.length);
  const text = (bytes: Uint8Array, start: number, slot: number) =>
    trimBlanks(value.text({ bytes, start, slot, place: (places[slot] ?? 0) + 1 }));
  return { field, text };
}
