import { type ErrorPlace, PcFileError } from '../errors.ts';
import { quoted, trimBlanks, trimPadding } from '../text.ts';
import type { CodePage } from './code-page.ts';
import { missingCharacter } from './code-pages.ts';
import { alignsRight, labelFor, type StoredField } from './fields.ts';

export const BLANK = 0x20;
export const RECORD_END = 0x0d;
export const DELETED_MARK = 0x2f;
export const END_MARK = 0x5c;

export function blankRecord(length: number): Uint8Array {
  const record = new Uint8Array(length).fill(BLANK);
  record[length - 1] = RECORD_END;
  return record;
}

export function endRecord(length: number): Uint8Array {
  const record = blankRecord(length);
  record[0] = END_MARK;
  return record;
}

/** A field's text without its trailing blanks. `start` is where the record begins in `bytes`. */
export function fieldText(bytes: Uint8Array, start: number, field: StoredField, page: CodePage): string {
  const from = start + field.offset;
  let end = from + field.length;
  while (end > from && bytes[end - 1] === BLANK) end--;
  return page.decode(bytes, from, end);
}

/** A field as exports give it: numeric fields lose their alignment too. */
export function exportedText(bytes: Uint8Array, start: number, field: StoredField, page: CodePage): string {
  const text = fieldText(bytes, start, field, page);
  return text.charCodeAt(0) === BLANK && alignsRight(field) ? trimBlanks(text) : text;
}

export function decodeRecord(bytes: Uint8Array, fields: readonly StoredField[], page: CodePage): string[] {
  return fields.map((field) => fieldText(bytes, 0, field, page));
}

export function markProblem(first: string): string | undefined {
  if (first !== '/' && first !== '\\') return undefined;
  const meaning = first === '/' ? 'a deleted record' : 'the end of the file';
  return `the first field cannot start with ${first}, which marks ${meaning}`;
}

export function tooLong(text: string, { length }: StoredField, page: CodePage): string {
  return `${quoted(text)} has ${page.size(text)} ${page.unit}s; the field holds ${length}`;
}

/** Stores a value whole, numbers right-aligned, or refuses it by name. */
export function storeField(
  record: Uint8Array,
  field: StoredField,
  value: string,
  page: CodePage,
  right = alignsRight(field),
): void {
  const refuse = (why: string, place?: ErrorPlace) =>
    new PcFileError('bad-value', `${labelFor(field)}: ${why}.`, {
      field: field.index,
      ...place,
    });
  const { text, missing } = page.adapt(right ? trimBlanks(value) : trimPadding(value));
  if (missing)
    throw new PcFileError('bad-value', `${labelFor(field)}: ${missingCharacter(missing, page)}.`, {
      field: field.index,
      missing,
    });
  if (page.size(text) > field.length)
    throw refuse(tooLong(text, field, page), {
      needs: { [field.name]: page.size(text) },
      characters: [...text].length,
    });
  const padded = page.padded(text, field.length, right);
  const problem = field.offset === 0 && markProblem(padded.charAt(0));
  if (problem) throw refuse(problem);
  record.set(page.encode(padded), field.offset);
}
