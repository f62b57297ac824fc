import type { Database } from '../database/database.ts';
import type { CodePage } from '../format/code-page.ts';
import { labelFor, type StoredField } from '../format/fields.ts';
import { type Note, placeNote, spelledIn } from '../format/note.ts';
import { type FieldPart, isWhole } from '../language/names.ts';
import type { Design } from '../screen/design.ts';
import { trimBlanks, trimPadding } from '../text.ts';
import { runsOn } from '../types/field-type.ts';
import { inheritedType } from './resolve-design.ts';

/** For each note field that stays one, the index that it gets. */
export function carriedNoteFields(database: Database, { fields }: Design): Map<number, number> {
  return new Map(
    database.fields.filter(runsOn).flatMap(({ index }) => {
      const target = fields.findIndex(
        (field) =>
          field.source === index &&
          !field.part &&
          runsOn({ ...field, dataType: inheritedType(field, database) }),
      );
      return target < 0 ? [] : [[index, target]];
    }),
  );
}

/** Whether the design drops or retypes a note field that has text stored outside the records. */
export function endsNotes(database: Database, design: Design): boolean {
  const carried = carriedNoteFields(database, design);
  return database.fields.some((field) => !carried.has(field.index) && database.notes.anyBeyond(field));
}

interface Conversion {
  database: Database;
  design: Design;
  fields: readonly StoredField[];
  sources: readonly (FieldPart | undefined)[];
  page: CodePage;
  /** The records stay in their database, so a note that is stored as before needs no writing. */
  inPlace: boolean;
  cut(field: string, text: string): void;
}

/** Converts the fields that are notes, or were. The others are left to the caller. */
export function noteConverter({ database, design, fields, sources, page, inPlace, cut }: Conversion) {
  const carried = carriedNoteFields(database, design);
  const pairs = fields.flatMap((field) => {
    const source = sources[field.index];
    if (!source || !isWhole(source) || !(runsOn(field) || runsOn(source.field))) return [];
    const stays = inPlace && !design.toUtf8 && carried.get(source.field.index) === field.index;
    return stays && field.length === source.length && (field.offset > 0 || source.offset === 0)
      ? []
      : [{ field, old: source.field }];
  });
  const onlyInParts = database.fields.filter((old) => {
    const parts = sources.filter((source) => source?.field === old);
    return runsOn(old) && parts.length > 0 && !parts.some((part) => part && isWhole(part));
  });
  return {
    fields: new Set(pairs.map(({ field }) => field)),
    /** `store` takes the text of a field that is a note no longer, and gives it back if it had to be cut. */
    convert(
      bytes: Uint8Array,
      start: number,
      slot: number,
      target: Uint8Array,
      position: number,
      store: (field: StoredField, text: string) => string | undefined,
    ): Note[] {
      for (const old of inPlace ? onlyInParts : []) {
        const text = database.notes.beyond(old, slot, bytes, start);
        if (text) cut(labelFor(old), text);
      }
      return pairs.flatMap(({ field, old }) => {
        const held = database.notes.text(old, slot, bytes, start);
        const text = old.numeric ? trimBlanks(held) : held;
        if (runsOn(field)) return [placeNote(target, position, field, text, page)];
        const line = trimPadding(spelledIn(page, text.replace(/[\r\n]/g, ' ')));
        if (store(field, field.numeric ? trimBlanks(line) : line) || line !== text)
          cut(labelFor(field), text);
        return [];
      });
    },
  };
}
