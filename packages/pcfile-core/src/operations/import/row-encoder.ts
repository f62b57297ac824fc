import type { CodePage } from '../../format/code-page.ts';
import { missingCharacter } from '../../format/code-pages.ts';
import { labelFor, type StoredField } from '../../format/fields.ts';
import { plainForm } from '../../format/letters.ts';
import { READ_LIMITS } from '../../format/limits.ts';
import { NOTE_LIMIT, type Note, noteProblem, placeNote, tidiedNote } from '../../format/note.ts';
import { BLANK, DELETED_MARK, END_MARK, markProblem, tooLong } from '../../format/record.ts';
import type { RowFacts } from '../../formats/table/table.ts';
import { maskAllows } from '../../language/masks.ts';
import { quoted, trimBlanks, trimPadding } from '../../text.ts';
import { compareDecimals, fittedDecimal, leadingDecimal } from '../../types/decimals.ts';
import { runsOn } from '../../types/field-type.ts';
import { storedNumber } from '../../types/number.ts';
import { valueType } from '../../types/types.ts';
import type { CellReader } from './cell-reader.ts';
import type { ImportOptions } from './options/table.ts';
import type { ImportProblem } from './report.ts';
import type { BadValue, Tally } from './tally.ts';

export interface ColumnTarget {
  column: number;
  field: StoredField;
  ranges: string;
  /** Set when the field's type has a spelling of its own. */
  read?: CellReader;
  /** Sees each cell, to learn how the column is written. */
  observe?(cell: string, row: number, held?: boolean): void;
}

export function withoutLineBreaks(text: string): { text: string; breaks: number } {
  const lines = text.split(/\r\n?|\n/);
  return { text: lines.join(' '), breaks: lines.length - 1 };
}

interface EncoderOptions extends ImportOptions {
  /** These fields are never cut, since a part of one key could be another record's key. */
  keys?: readonly StoredField[];
  plainMarks?: boolean;
  /** Of a delimited file, with its number of columns. */
  delimiter?: string;
  width: number;
}

/** Turns a row's cells into a record's bytes, and says what stands in the way. */
export class RowEncoder {
  /** For each target, the bytes that can be stored without a second look. */
  readonly #plain: Uint8Array[];
  #problems: ImportProblem[] = [];
  /** The last row's values that the form would refuse. */
  badValues: BadValue[] = [];
  /** The last row's notes that are too long for its record, and so are stored beside it. */
  notes: Note[] = [];
  readonly #codes = new Uint16Array(READ_LIMITS.recordBytes);

  constructor(
    private readonly targets: readonly ColumnTarget[],
    private readonly page: CodePage,
    private readonly tally: Tally,
    private readonly options: EncoderOptions,
  ) {
    this.#plain = targets.map(({ field, ranges }) =>
      Uint8Array.from(`${page.characters}\ufffd`, (character) =>
        Number(
          character === '\ufffd'
            ? !ranges && !field.numeric
            : maskAllows(ranges, field.numeric, character, page),
        ),
      ),
    );
  }

  /** The record at `start` in `bytes` must be blank. */
  encode(
    cells: readonly string[],
    row: number,
    bytes: Uint8Array,
    start: number,
    facts?: RowFacts,
  ): ImportProblem[] {
    if (this.#problems.length > 0) this.#problems = [];
    if (this.notes.length > 0) this.notes = [];
    if (this.badValues.length > 0) this.badValues = [];
    const { targets, page } = this;
    const units = facts?.units;
    for (let i = 0; i < targets.length; i++) {
      const target = targets[i] as ColumnTarget;
      const cell = cells[target.column];
      if (!cell) continue;
      if (runsOn(target.field)) {
        this.#storeNote(cell, target.field, row, bytes, start);
        continue;
      }
      const text = target.read ? this.#read(cell, target, row, facts?.numbers?.[target.column]) : cell;
      const { offset, length, numeric } = target.field;
      const indent = numeric ? Math.max(0, length - text.length) : 0;
      const found = units && text === cell ? (units.starts[units.first + target.column] ?? -1) : -1;
      const codes = units && found >= 0 ? units.codes : this.#codesOf(text, length);
      if (
        text.length > length ||
        !page.store(
          codes,
          Math.max(0, found),
          text.length,
          bytes,
          start + offset + indent,
          length - indent,
          this.#plain[i] as Uint8Array,
        )
      )
        this.#storeWithCare(text, i, row, bytes, start);
    }
    if (bytes[start] === DELETED_MARK || bytes[start] === END_MARK) {
      const first = targets.find(({ field }) => field.index === 0)?.field;
      const why = markProblem(String.fromCharCode(bytes[start] ?? 0));
      this.#problems.push({ kind: 'mark', message: `Row ${row}, ${first && labelFor(first)}: ${why}.` });
    }
    return this.#problems;
  }

  #watchQuotes(cell: string, row: number): void {
    const flat = withoutLineBreaks(cell);
    const { delimiter, width } = this.options;
    if (
      delimiter &&
      width > 1 &&
      flat.breaks > 0 &&
      cell.split(delimiter).length > flat.breaks * (width - 1)
    ) {
      this.tally.breach(
        'quote',
        (count) =>
          `In ${count}, first in row ${row}, a quote seems to have swallowed whole rows: ${quoted(flat.text)}. Check the file.`,
      );
    }
  }

  #storeNote(cell: string, field: StoredField, row: number, bytes: Uint8Array, start: number): void {
    this.#watchQuotes(cell, row);
    const whole = tidiedNote(cell);
    const cuts = this.options.truncate && whole.length > NOTE_LIMIT;
    const text = cuts ? whole.slice(0, NOTE_LIMIT).replace(/\p{Cs}$/u, '') : whole;
    if (cuts) this.tally.cut++;
    const problem = noteProblem(text);
    if (problem) {
      const kind = text.length > NOTE_LIMIT ? 'too-long' : 'character';
      this.#problems.push({ kind, message: `Row ${row}, ${labelFor(field)}: ${problem}.` });
      return;
    }
    const note = placeNote(bytes, start, field, text, this.page);
    if (note.text) this.notes.push(note);
  }

  #codesOf(text: string, most: number): Uint16Array {
    const count = Math.min(most, text.length);
    for (let i = 0; i < count; i++) this.#codes[i] = text.charCodeAt(i);
    return this.#codes;
  }

  #read(cell: string, { field, read, observe }: ColumnTarget, row: number, held?: boolean): string {
    observe?.(cell, row, held);
    const reading = read?.(cell, held) ?? cell;
    if (typeof reading === 'string') {
      if (reading !== cell && reading !== trimBlanks(cell))
        this.tally[field.numeric ? 'reformatted' : 'tidied']++;
      return reading;
    }
    const message = `Row ${row}, ${labelFor(field)}: ${quoted(trimBlanks(cell))} ${reading.problem}.`;
    if (reading.refused) {
      this.#problems.push({ kind: 'value', message });
      return '';
    }
    const notice = (count: string) =>
      `${labelFor(field)}: kept ${count} that its checks would refuse, as its type is ${valueType(field).title}.`;
    this.badValues.push({ field: field.index, kind: 'type', message, notice });
    return reading.kept;
  }

  #shortened(text: string, field: StoredField, row: number): string | undefined {
    const { tally, page } = this;
    const isNumber = field.numeric && storedNumber(text) === text;
    const shorter = isNumber ? fittedDecimal(text, field.length) : page.cut(text, field.length);
    // Dropping zeros after the point loses nothing.
    if (
      isNumber &&
      shorter !== undefined &&
      compareDecimals(leadingDecimal(shorter), leadingDecimal(text)) === 0
    )
      return shorter;
    tally.needed[field.index] = Math.max(tally.needed[field.index] ?? 0, page.size(text));
    const isKey = this.options.keys?.includes(field);
    if (this.options.truncate && shorter !== undefined && !isKey) {
      tally.cut++;
      return shorter;
    }
    const never = isKey
      ? ', and a key is never cut'
      : shorter === undefined
        ? ", and a number's digits are never cut"
        : '';
    const why = tooLong(text, field, page) + never;
    this.#problems.push({ kind: 'too-long', message: `Row ${row}, ${labelFor(field)}: ${why}.` });
    return undefined;
  }

  #storeWithCare(cell: string, target: number, row: number, bytes: Uint8Array, start: number): void {
    const { page, tally } = this;
    const { field, ranges } = this.targets[target] as ColumnTarget;
    const from = start + field.offset;
    bytes.fill(BLANK, from, from + field.length);
    const flat = withoutLineBreaks(cell);
    const { plainLetters, plainMarks } = this.options;
    this.#watchQuotes(cell, row);
    const { text: near, simplified, dropped = 0 } = page.adapt(flat.text);
    const { text: adapted, replaced } = plainLetters ? page.nearest(near) : { text: near, replaced: 0 };
    const flattened = simplified > 0 && !plainLetters && !plainMarks;
    const missing = flattened
      ? [...flat.text].find((one) => plainForm(one) && !page.has(one))
      : page.adapt(adapted).missing;
    tally.dropped += dropped;
    tally.replaced += replaced;
    tally.lineBreaks += flat.breaks;
    tally.simplified += simplified;
    if (missing) {
      if (!/[\p{Cc}\p{Cs}]/u.test(missing)) tally.lacking ??= missing;
      this.#problems.push({
        kind: 'character',
        message: `Row ${row}, ${labelFor(field)}: ${missingCharacter(missing, page)}.`,
      });
      return;
    }
    const whole = trimPadding(adapted);
    const text = page.size(whole) > field.length ? this.#shortened(whole, field, row) : whole;
    if (text === undefined) return;
    const encoded = page.encode(text);
    bytes.set(encoded, from + (field.numeric ? field.length - encoded.length : 0));
    const refused =
      (ranges || field.numeric) && [...text].some((one) => !maskAllows(ranges, field.numeric, one, page));
    if (refused && this.badValues.at(-1)?.field !== field.index)
      this.badValues.push({
        field: field.index,
        kind: 'mask',
        message: `Row ${row}, ${labelFor(field)}: its mask would refuse ${quoted(text)}.`,
        notice: (count) =>
          `${labelFor(field)}: kept ${count} that its mask would refuse, first in row ${row}.`,
      });
  }
}
