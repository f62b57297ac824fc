import { PcFileError } from '../errors.ts';
import { grouped, trimPadding } from '../text.ts';
import { runsOn, type TypedField } from '../types/field-type.ts';
import type { CodePage } from './code-page.ts';
import { labelFor, type StoredField } from './fields.ts';

/** The most characters in one note. */
export const NOTE_LIMIT = 100_000;

/** What a record cannot hold of one of its notes. */
export interface Note {
  /** The field's index. */
  field: number;
  /** The bytes that the record got, without their padding. */
  start: Uint8Array;
  /** The whole note; empty if the record holds all of it. */
  text: string;
}

/** Stands between a start that another program has changed and the note as it was. */
export const EARLIER_NOTE = '[The note before its start was changed in another program:]';

/** Whether a database with these fields keeps a notes file. */
export function needsNoteFile(fields: readonly TypedField[]): boolean {
  return fields.some(runsOn);
}

/** A note as it is kept: each line break is one line feed, and there is no padding. */
export function tidiedNote(text: string): string {
  return trimPadding(text.replace(/\r\n?/g, '\n'));
}

export function noteProblem(text: string): string | undefined {
  if (text.length > NOTE_LIMIT)
    return `the note has ${grouped(text.length)} characters; a note holds ${grouped(NOTE_LIMIT)}`;
  return /\p{Cs}/u.test(text) ? 'the note has half of a character in it' : undefined;
}

/** Text in a page's own characters: the nearest that it has, or else a question mark. */
export function spelledIn(page: CodePage, text: string): string {
  if (page.has(text)) return text;
  return Array.from(page.nearest(text).text, (one) => (page.has(one) ? one : '?')).join('');
}

/** What the DTA holds of a note: as much as fits, on one line. */
function noteStart(text: string, { length, offset }: StoredField, page: CodePage): string {
  // Twice the length leaves room for the marks that join a letter.
  const line = text.slice(0, length * 2 + 2).replace(/\p{Cc}/gu, ' ');
  const start = page.cut(spelledIn(page, line.replace(/\p{Cs}$/u, '')), length);
  // There a slash would mark the record as deleted, and a backslash the end of the file.
  return trimPadding(offset === 0 ? start.replace(/^[/\\]/, ' ') : start);
}

/** Puts a note's start in the record that begins at `position`, and gives the rest to be kept. */
export function placeNote(
  bytes: Uint8Array,
  position: number,
  field: StoredField,
  text: string,
  page: CodePage,
): Note {
  const start = noteStart(text, field, page);
  bytes.set(page.encode(page.padded(start, field.length)), position + field.offset);
  return { field: field.index, start: page.encode(start), text: start === text ? '' : text };
}

/** The same for what a person typed, which is refused by name if it cannot be kept whole. */
export function storeNote(record: Uint8Array, field: StoredField, value: string, page: CodePage): Note {
  const text = tidiedNote(value);
  const problem = noteProblem(text);
  if (problem) throw new PcFileError('bad-value', `${labelFor(field)}: ${problem}.`, { field: field.index });
  return placeNote(record, 0, field, text, page);
}

export function bothTexts(changedStart: string, earlier: string): string {
  return `${changedStart && `${changedStart}\n`}${EARLIER_NOTE}\n${earlier}`;
}

/** A record's values, with these notes whole. */
export function withNotes(values: readonly string[], notes: readonly Note[]): string[] {
  return values.map((value, i) => notes.find(({ field }) => field === i)?.text || value);
}
