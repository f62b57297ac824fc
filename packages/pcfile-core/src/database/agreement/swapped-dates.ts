import { readAt, using } from '../../disk/io.ts';
import type { StoredField } from '../../format/fields.ts';
import type { FileOpener } from '../../storage/file-views.ts';
import { DATE_FORMS } from '../../types/calendar.ts';
import { dateFormOf } from '../../types/field-type.ts';
import type { Contents } from '../contents.ts';
import type { Identities } from '../identity/identity.ts';
import { FIELD_SUMS } from '../identity/identity-table.ts';

const MOST_LOOKS = 24;

const shapeOf = (text: string) => text.replace(/\w/g, '0');
const partsOf = (form: string) => String(form.match(/Y+|M+|D+/g)?.sort());

/** What a text would have become in `form`, had it been converted from another order of day, month and year. */
function conversionsOf(text: string, form: string): string[] {
  return DATE_FORMS.filter((from) => shapeOf(from) === shapeOf(text) && partsOf(from) === partsOf(form))
    .map((from) => form.replace(/Y+|M+|D+/g, (part) => text.slice(from.indexOf(part)).slice(0, part.length)))
    .filter((converted) => converted !== text);
}

function isSwapped(field: StoredField, form: string, ids: Identities, read: (slot: number) => Uint8Array) {
  const count = Math.min(ids.slotCount, ids.storedCount ?? 0);
  const [looks, sum] = [Math.min(count, MOST_LOOKS), field.index % FIELD_SUMS];
  let lead = 0;
  for (let look = 0; look < looks; look++) {
    const slot = Math.floor((look * count) / looks);
    const record = Buffer.from(read(slot));
    const text = record.toString('latin1', field.offset, field.offset + field.length).trimEnd();
    const conversions = conversionsOf(text, form);
    if (conversions.length === 0) continue;
    const saved = ids.storedEntry(slot)?.fieldSum(0, sum);
    const wasSaved = (date: string) => {
      record.write(date.padEnd(field.length), field.offset, field.length, 'latin1');
      return ids.entryNow(slot, record).fieldSum(0, sum) === saved;
    };
    // A conversion leaves no such date as it was, so one is enough to tell.
    if (wasSaved(text)) return false;
    lead += conversions.some(wasSaved) ? 1 : -1;
  }
  return lead > 0;
}

/**
 * Whether the DTA has the dates that we saved, but in another form than the field's. This needs no
 * memory of the conversion, which an undo takes away.
 */
export function holdsSwappedDates(open: FileOpener, ids: Identities, contents: Contents): boolean {
  const { fields, recordLength: length } = contents;
  return fields.some((field) => {
    const form = dateFormOf(field);
    const data = form && open('data');
    if (!form || !data) return false;
    return using(data, () => isSwapped(field, form, ids, (slot) => readAt(data, slot * length, length)));
  });
}
