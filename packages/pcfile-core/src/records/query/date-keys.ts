import type { Database } from '../../database/database.ts';
import { PcFileError } from '../../errors.ts';
import { labelFor, type StoredField } from '../../format/fields.ts';
import type { Job } from '../../job.ts';
import { findField, nameInExpression } from '../../language/names.ts';
import { counted } from '../../text.ts';
import { typeOf } from '../../types/field-type.ts';
import { readDates } from './columns.ts';

/** The share of a column's values that must be dates for it to sort as dates unasked. */
const MOSTLY = 0.8;

/** Turns each `FIELD,D` into a key with the order of day and month that the column shows. */
export async function withDateOrders(
  database: Database,
  sources: readonly string[],
  job?: Job,
): Promise<string[]> {
  const keys: string[] = [];
  for (const source of sources) {
    const [, name, direction = ''] = /^([^(].*?) *, *D(:asc|:desc)?$/i.exec(source.trim()) ?? [];
    const field = name === undefined ? undefined : findField(database.fields, name);
    if (!field) keys.push(source);
    else if (/^date/.test(typeOf(field).kind)) keys.push(name + direction);
    else keys.push(`${name},${await orderOf(database, field, job)}${direction}`);
  }
  return keys;
}

async function orderOf(database: Database, field: StoredField, job?: Job): Promise<string> {
  const { orders, count, dates } = await readDates(database, field, job);
  if (count > 0 && dates === 0) throw new PcFileError('bad-value', `${labelFor(field)} holds no dates.`);
  const choices = orders.map((order) => order.toUpperCase());
  if (choices.length > 1) {
    const keys = choices.map((order) => `${nameInExpression(labelFor(field))},${order}`).join(' or ');
    throw new PcFileError(
      'bad-value',
      `The dates in ${labelFor(field)} do not show the order of day and month. Sort by ${keys}.`,
      { field: field.index, choices },
    );
  }
  if (dates < count)
    database.notify(
      `${labelFor(field)}: ${counted(count - dates, 'value is', 'values are')} no date, and sorted last.`,
    );
  return choices[0] ?? 'YMD';
}

/** The key that sorts a column as people expect: by its type, or without one by date if it holds dates. */
export async function keyForColumn(database: Database, field: StoredField, job?: Job): Promise<string> {
  const name = /^[(]|[ ,]/.test(field.name) ? `[${labelFor(field)}]` : field.name;
  if (field.numeric || field.dataType) return name;
  const { count, dates } = await readDates(database, field, job);
  return count > 0 && dates >= MOSTLY * count ? `${name},D` : name;
}
