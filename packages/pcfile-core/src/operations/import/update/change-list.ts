import type { Database } from '../../../database/database.ts';
import type { StoredField } from '../../../format/fields.ts';
import type { Note } from '../../../format/note.ts';
import { exportedText } from '../../../format/record.ts';
import type { FieldChange, UpdatedRecord } from './update-report.ts';

const PAGE = { records: 1_000, characters: 4_000_000 };

/** Counts the changes, and spells out one page of them, from the change `from` on. */
export class ChangeList {
  readonly changes: UpdatedRecord[] = [];
  count = 0;
  #characters = 0;

  constructor(private readonly from = Infinity) {}

  add(spell: () => UpdatedRecord): void {
    const full = this.changes.length >= PAGE.records || this.#characters > PAGE.characters;
    if (this.count++ < this.from || full) return;
    const change = spell();
    this.changes.push(change);
    for (const { from, to } of change.fields) this.#characters += from.length + to.length;
  }
}

function storedText(database: Database, field: StoredField, slot: number, record: Uint8Array): string {
  return database.notes.beyond(field, slot, record) ?? exportedText(record, 0, field, database.page);
}

/**
 * Each field's old and new value. Without `before`, the record is a new one.
 * A field that the file has not `given` is marked as following from the others.
 */
export function fieldChanges(
  database: Database,
  before: { slot: number; old: Uint8Array } | undefined,
  record: Uint8Array,
  notes: readonly Note[],
  given: readonly StoredField[],
): FieldChange[] {
  return database.fields.flatMap((field): FieldChange[] => {
    const follows = !given.includes(field);
    const held = (bytes: Uint8Array) => exportedText(bytes, 0, field, database.page);
    if (follows && before && held(before.old) === held(record)) return [];
    const from = before ? storedText(database, field, before.slot, before.old) : '';
    const to = notes.find((note) => note.field === field.index)?.text || held(record);
    return from === to ? [] : [{ field: field.index, from, to, ...(follows && { follows }) }];
  });
}
