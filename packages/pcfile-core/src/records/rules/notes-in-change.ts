import type { Database } from '../../database/database.ts';
import { fieldText } from '../../format/record.ts';
import type { Scope } from '../../language/value.ts';

/**
 * Gives a calculation the whole note of a record that is being changed: the one that the change
 * brings, or else the stored one, as long as the record still holds its start.
 */
export function notesInChange(database: Database, isStored: boolean): Scope['note'] {
  return (field, { bytes, place, notes }) => {
    const brought = notes?.find((note) => note.field === field.index);
    if (brought) return brought.text || undefined;
    const own = database.fields.find(({ name }) => name === field.name);
    const slot = isStored ? database.slots[place - 1] : undefined;
    if (!own || slot === undefined) return undefined;
    const stored = database.readSlot(slot);
    const unchanged = fieldText(stored, 0, own, database.page) === fieldText(bytes, 0, field, database.page);
    return unchanged ? database.notes.beyond(own, slot, stored) : undefined;
  };
}
