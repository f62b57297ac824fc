import type { Database } from '../database/database.ts';
import { type ErrorPlace, PcFileError } from '../errors.ts';
import { UTF8 } from '../format/code-page.ts';
import { type Field, isGrowing, labelFor, recordLength } from '../format/fields.ts';
import { LIMITS } from '../format/limits.ts';
import type { Job } from '../job.ts';
import { parseRule } from '../language/field-rules.ts';
import { currentDesign, type Design, type DesignedField } from '../screen/design.ts';
import { at, grouped } from '../text.ts';
import { typeOf } from '../types/field-type.ts';
import { withType } from '../types/types.ts';
import { utf8Design } from './to-utf8.ts';

/** What a database must become to hold some values. */
export interface Room {
  /** By field index. */
  lengths: ReadonlyMap<number, number>;
  utf8: boolean;
}

export const NO_ROOM: Room = { lengths: new Map(), utf8: false };

/** A field grows by this much more than it must, so that the file is seldom written anew. */
const SPARE = 1.5;

/** `room`, and whatever of this refusal the database can mend unasked. Undefined if that is nothing. */
export function roomAfter(
  database: Database,
  room: Room,
  { needs = {}, missing, characters = Infinity }: ErrorPlace,
): Room | undefined {
  // Letters come first, since they change what a length counts.
  if (missing && !room.utf8 && takesAnyLetter(database)) return { ...room, utf8: true };
  const more = database.fields.flatMap((field): [number, number][] => {
    const length = Object.hasOwn(needs, field.name) ? (needs[field.name] ?? 0) : 0;
    const known = Math.max(field.length, room.lengths.get(field.index) ?? 0);
    // The conversion must not take away from a chosen length, which counted characters.
    const widens = isGrowing(field) || (room.utf8 && characters <= field.length);
    return widens && length > known ? [[field.index, length]] : [];
  });
  return more.length > 0 ? { ...room, lengths: new Map([...room.lengths, ...more]) } : undefined;
}

/** Whether the database would turn into UTF-8 for a letter that it lacks. */
export function takesAnyLetter({ contents, page }: Database): boolean {
  return contents.settings.anyLanguage === true && page.number !== UTF8;
}

function asNote(database: Database, field: DesignedField, index: number, length: number): DesignedField {
  const linked = database.contents.settings.links?.some((end) => end.field === field.name);
  const isKey = linked || field.checks?.noRepeats;
  const isCalculated = parseRule(field).calculation !== undefined;
  if (field.grows && typeOf(field).kind === 'text' && !isKey && !isCalculated)
    return withType(field, { kind: 'note' });
  const limit =
    length > LIMITS.fieldBytes
      ? `a field holds ${LIMITS.fieldBytes}`
      : `the record would pass its ${grouped(LIMITS.recordBytes)}`;
  const why = isKey ? 'A key cannot become a note' : 'Only typed text can become a note';
  throw new PcFileError(
    'bad-value',
    `${labelFor(field)} would need ${grouped(length)} bytes, and ${limit}. ${why}.`,
    { field: index },
  );
}

const bytesLeft = (fields: readonly Field[]) => LIMITS.recordBytes - (recordLength(fields) - 1);

/** The design that has this room. A text field that cannot be long enough becomes a note. */
export async function designWithRoom(
  database: Database,
  room: Room,
  job?: Job,
  withDeleted = false,
): Promise<Design> {
  const design = room.utf8
    ? await utf8Design(database, job, withDeleted)
    : currentDesign(database.definition);
  return { ...design, fields: grownFields(database, design.fields, room.lengths), keepsPlaces: true };
}

function grownFields(database: Database, given: readonly DesignedField[], lengths: Room['lengths']) {
  const fields = [...given];
  const widened: number[] = [];
  for (const [index, length] of lengths) {
    const field = at(fields, index);
    if (length <= field.length) continue;
    const fits = length <= LIMITS.fieldBytes && length - field.length <= bytesLeft(fields);
    fields[index] = fits ? { ...field, length } : asNote(database, field, index, length);
    if (fits && field.grows) widened.push(index);
  }
  for (const index of widened) {
    const field = at(fields, index);
    // Half of what the record has left is kept for the other fields.
    const most = Math.min(LIMITS.fieldBytes, field.length + Math.floor(bytesLeft(fields) / 2));
    fields[index] = { ...field, length: Math.min(most, Math.ceil(field.length * SPARE)) };
  }
  return fields;
}

/** The design with room for these results, as far as its fields can be widened. Undefined if none can. */
export function widenedFor(
  database: Database,
  design: Design,
  needs: ReadonlyMap<string, number> = new Map(),
) {
  for (const [index, field] of design.fields.entries()) {
    const length = needs.get(field.name) ?? 0;
    const fits = length <= LIMITS.fieldBytes && length - field.length <= bytesLeft(design.fields);
    if (isGrowing(field) && length > field.length && fits)
      return { ...design, fields: grownFields(database, design.fields, new Map([[index, length]])) };
  }
  return undefined;
}
