import { defaultPivot } from '../types/calendar.ts';
import type { TypedField, ValueType } from '../types/field-type.ts';
import { valueType } from '../types/types.ts';
import type { Database } from './database.ts';

/** The last year that two digits can mean in this database. */
export function pivotOf({ contents }: Database, now = new Date()): number {
  return contents.settings.yearPivot ?? defaultPivot(now);
}

/** What a field's values mean in this database. */
export function typeFor(database: Database, field: TypedField): ValueType {
  return valueType(field, { pivot: pivotOf(database) });
}
