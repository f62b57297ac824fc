import type { Database } from '../../database/database.ts';
import { storedLinks } from '../../database/related/links.ts';
import { fileOrder } from '../../database/scan.ts';
import { labelFor, type StoredField } from '../../format/fields.ts';
import { exportedText } from '../../format/record.ts';
import { at } from '../../text.ts';
import { isCode } from '../../types/number.ts';
import { valueType } from '../../types/types.ts';

/** This many records show what a column holds, however large the database is. */
const SAMPLE = 500;
/** Fewer values than this can look like years or serial numbers by chance. */
const TELLING = 10;
const IDENTIFYING_WORD = /(^|[^a-z])(id|no|nr|num|number|key|code|ref|zip|postcode|phone|isbn)[^a-z]*$/i;
const YEAR_WORD = /(^|[^a-z])(year|yr)([^a-z]|$)/i;

function looksLikeIdentifiers(field: StoredField, values: string[]): boolean {
  const type = valueType(field);
  if (values.some((value) => isCode(type, value))) return true;
  if (values.length === 0 || !values.every((value) => /^\d+$/.test(value))) return false;
  const words = labelFor(field).replace(/([a-z])([A-Z])/g, '$1 $2');
  if (IDENTIFYING_WORD.test(words)) return true;
  const numbers = values.map(Number);
  const [least, most] = [Math.min(...numbers), Math.max(...numbers)];
  if (YEAR_WORD.test(words) && least >= 1000 && most <= 2100) return true;
  if (numbers.length < TELLING) return false;
  const years = least >= 1900 && most <= 2100 && numbers.some((number) => number % 5 !== 0);
  const serial =
    most - least < 2 * numbers.length && numbers.every((number, i) => i === 0 || number > at(numbers, i - 1));
  return years || serial;
}

/** The names of the numeric fields that say which and not how much. Nothing totals them unasked. */
export function identifierFields(database: Database): string[] {
  const records = database.readSlots([...fileOrder(database).subarray(0, SAMPLE)]);
  const linked = storedLinks(database).map(({ field }) => field);
  const identifies = (field: StoredField) =>
    linked.includes(field.name) ||
    field.checks?.noRepeats ||
    /UNIQUE\*/i.test(field.rule) ||
    looksLikeIdentifiers(
      field,
      records.map((record) => exportedText(record, 0, field, database.page)).filter(Boolean),
    );
  return database.fields.filter((field) => field.numeric && identifies(field)).map(({ name }) => name);
}
