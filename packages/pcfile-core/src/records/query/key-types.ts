import type { Database } from '../../database/database.ts';
import { typeFor } from '../../database/expression-scope.ts';
import { fileOrder, visitSlots } from '../../database/scan.ts';
import type { StoredField } from '../../format/fields.ts';
import { fieldText } from '../../format/record.ts';
import type { Job } from '../../job.ts';
import type { ValueType } from '../../types/field-type.ts';
import { numberIn } from '../../types/number.ts';

/**
 * The type by which a key's field compares. An import says "number" of a column such as 2.1, 2.2, n/a,
 * which may well be sections. So a number with no fixed decimals is believed only if every value is one.
 */
export async function keyType(database: Database, field: StoredField, job?: Job): Promise<ValueType> {
  const type = typeFor(database, field);
  if (!type.plainNumber || !type.stated || type.decimals !== undefined) return type;
  let stated = true;
  const look = (bytes: Uint8Array, start: number) => {
    if (!stated || !Number.isNaN(numberIn(bytes, start + field.offset, field.length))) return;
    const text = fieldText(bytes, start, field, database.page).trim();
    stated = text === '' || type.fits(text);
  };
  await visitSlots(database, fileOrder(database), look, job, 'Reading the keys');
  return { ...type, stated };
}
