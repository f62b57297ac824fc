import type { Database } from '../../database/database.ts';
import { storedLinks } from '../../database/related/links.ts';
import { fileOrder } from '../../database/scan.ts';
import { labelFor, type StoredField } from '../../format/fields.ts';
import { exportedText } from '../../format/record.ts';
import { at } from '../../text.ts';
import { plainWords } from '../../types/date-headings.ts';
import { isCode } from '../../types/number.ts';
import { valueType } from '../../types/types.ts';

/** This many records show what a column holds, however large the database is. */
const SAMPLE = 500;
/** Fewer values than these can look like years or serial numbers by chance. */
const FEWEST = { years: 3, consecutive: 5, serial: 10 };

/** `Member no` and `ID` say which. `No of copies` and `Total number` say how many. */
const NAMES_ONE = /(?:^| )(?:id|no|nr|code|key)$|^id |(?<!total) (?:number|num)$/;

/** Years lie within two centuries, and unlike a rent of 1950 or 2000 are not all round. */
function areYears(numbers: number[]): boolean {
  const inRange = numbers.every((number) => number >= 1900 && number <= 2100);
  return numbers.length >= FEWEST.years && inRange && numbers.some((number) => number % 50 !== 0);
}

/** They count up by one, or they never repeat and leave few gaps. */
function areSerial(numbers: number[]): boolean {
  const { length } = numbers;
  if (length >= FEWEST.consecutive && numbers.every((number, i) => number === at(numbers, 0) + i))
    return true;
  const span = Math.max(...numbers) - Math.min(...numbers);
  return length >= FEWEST.serial && span < 2 * length && new Set(numbers).size === length;
}

function looksLikeIdentifiers(field: StoredField, values: string[]): boolean {
  const type = valueType(field);
  if (values.some((value) => isCode(type, value))) return true;
  if (!values.every((value) => /^\d+$/.test(value))) return false;
  if (NAMES_ONE.test(plainWords(labelFor(field)).trim())) return true;
  const numbers = values.map(Number);
  return areYears(numbers) || areSerial(numbers);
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
