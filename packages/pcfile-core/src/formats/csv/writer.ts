import { isUtf8 } from 'node:buffer';
import { CHUNK_BYTES, textOutput } from '../../disk/io.ts';
import { alignsRight, type StoredField } from '../../format/fields.ts';
import { viewer } from '../../format/printable-run.ts';
import { BLANK } from '../../format/record.ts';
import { flipped } from '../../text.ts';
import { withCurrency } from '../../types/currency.ts';
import type { ValueType } from '../../types/field-type.ts';
import { csvCell, delimiterNamed } from '../table/delimiters.ts';
import { guarded } from '../table/formula-guard.ts';
import { typedCell } from '../table/typed-cells.ts';
import type { ExportSource, Writer } from '../table/writer.ts';

const QUOTE = 0x22;
const FOUR_BLANKS = 0x20202020;

/** What a byte asks of its cell, as bits. */
const NEEDS_QUOTES = 1;
const NEEDS_SPELLING = 2;
const NEEDS_TEXT = 4;

/** Builds CSV straight from records' bytes, and decodes only cells that are to be guarded or flipped. */
class CsvOutput {
  readonly buffer: Buffer;
  used = 0;
  readonly #target: DataView;
  readonly #viewOf = viewer();
  readonly #separator: Buffer;
  readonly #needs: Uint8Array;
  readonly #needsIfFirst: Uint8Array;
  /** Each byte as it is written: in UTF-8, and a quote doubled. */
  readonly #spellings: Buffer[];

  constructor(
    private readonly source: ExportSource,
    private readonly delimiter: string,
  ) {
    const { fields, page, flip, raw } = source;
    const characters = [...page.characters];
    this.#separator = Buffer.from(delimiter);
    this.#spellings = characters.map((character, byte) =>
      Buffer.from(character === '"' ? '""' : page.inUtf8(byte)),
    );
    this.#needs = Uint8Array.from(characters, (character, byte) => {
      const quotes = csvCell(character, delimiter, fields.length === 1) === character ? 0 : NEEDS_QUOTES;
      return (
        quotes |
        (this.#spellings[byte]?.length === 1 ? 0 : NEEDS_SPELLING) |
        (character === '\ufffd' && /[^\0-\x7f]/.test(delimiter) ? NEEDS_TEXT : 0) |
        (flip && character === '~' ? NEEDS_TEXT : 0)
      );
    });
    this.#needsIfFirst = Uint8Array.from(characters, (first) =>
      !raw && " '=+-@\t\r".includes(first) ? NEEDS_TEXT : 0,
    );
    const longestRow = fields.reduce((sum, { length }) => sum + length * 3 + 3 + this.#separator.length, 4);
    this.buffer = Buffer.allocUnsafe(CHUNK_BYTES + longestRow);
    this.#target = this.#viewOf(this.buffer);
  }

  cellText(text: string, type?: ValueType): string {
    const safe = this.source.raw ? text : guarded(text, type);
    const number = this.source.decimal === ',' && type && typedCell(type, text);
    return csvCell(
      withCurrency(
        number && (number.kind === 'number' || number.kind === 'percent')
          ? number.text.replace('.', ',')
          : safe,
        type?.currency,
      ),
      this.delimiter,
      this.source.fields.length === 1,
    );
  }

  /** Each of these writes a cell at `position`, and returns where it ends. */
  #spelled(bytes: Uint8Array, from: number, end: number, position: number, inQuotes: boolean): number {
    const { buffer } = this;
    let next = position;
    if (inQuotes) buffer[next++] = QUOTE;
    for (let i = from; i < end; i++) {
      const spelling = this.#spellings[bytes[i] ?? 0] as Buffer;
      for (let k = 0; k < spelling.length; k++) buffer[next++] = spelling[k] ?? 0;
    }
    if (inQuotes) buffer[next++] = QUOTE;
    return next;
  }

  #asText(bytes: Uint8Array, from: number, end: number, position: number, column: number): number {
    const text = this.source.page.decode(bytes, from, end);
    return (
      position +
      this.buffer.write(
        this.cellText(this.source.flip ? flipped(text) : text, this.source.types[column]),
        position,
      )
    );
  }

  #cell(bytes: Uint8Array, view: DataView, start: number, column: number, position: number): number {
    const field = this.source.fields[column] as StoredField;
    const { buffer } = this;
    const needsOf = this.#needs;
    let from = start + field.offset;
    let end = from + field.length;
    while (end - from >= 4 && view.getInt32(end - 4, true) === FOUR_BLANKS) end -= 4;
    while (end > from && bytes[end - 1] === BLANK) end--;
    if (from === end) return position;
    if (bytes[from] === BLANK && alignsRight(field)) while (bytes[from] === BLANK) from++;
    let needs = this.#needsIfFirst[bytes[from] ?? 0] ?? 0;
    let next = position;
    let i = from;
    for (const target = this.#target; i + 4 <= end; i += 4, next += 4) {
      const four = view.getInt32(i, true);
      needs |=
        (needsOf[four & 255] ?? 0) |
        (needsOf[(four >> 8) & 255] ?? 0) |
        (needsOf[(four >> 16) & 255] ?? 0) |
        (needsOf[four >>> 24] ?? 0);
      target.setInt32(next, four, true);
    }
    for (; i < end; i++) {
      const byte = bytes[i] ?? 0;
      needs |= needsOf[byte] ?? 0;
      buffer[next++] = byte;
    }
    if (needs === 0) return next;
    if (needs & NEEDS_TEXT) return this.#asText(bytes, from, end, position, column);
    return this.#spelled(bytes, from, end, position, (needs & NEEDS_QUOTES) !== 0);
  }

  record(bytes: Uint8Array, start: number): void {
    const { buffer, used } = this;
    const { fields } = this.source;
    const separator = this.#separator;
    const view = this.#viewOf(bytes);
    let next = used;
    for (let i = 0; i < fields.length; i++) {
      if (i > 0) for (let k = 0; k < separator.length; k++) buffer[next++] = separator[k] ?? 0;
      next = this.#cell(bytes, view, start, i, next);
    }
    if (next - used === (fields.length - 1) * separator.length) {
      // Without the quotes, a blank record would be taken for a blank row and skipped.
      next = used + buffer.write(`""${this.delimiter.repeat(fields.length - 1)}`, used);
    }
    buffer[next++] = 0x0d;
    buffer[next++] = 0x0a;
    this.used = next;
  }
}

export const writeCsv: Writer = async (source, sink) => {
  const delimiter = delimiterNamed(source.delimiter ?? ',');
  const output = new CsvOutput(source, delimiter);
  const names = source.names.map((name) => output.cellText(name)).join(delimiter);
  const flush = () => {
    const bytes = output.buffer.subarray(0, output.used);
    const sound = source.page.fixedWidth || isUtf8(bytes);
    if (!sound) source.notice('Some bytes are not UTF-8, and became \ufffd. A check says where.');
    sink(sound ? bytes : Buffer.from(bytes.toString()));
    output.used = 0;
  };
  sink(Buffer.from(`${source.bom ? '\ufeff' : ''}${names}\r\n`));
  if (source.respelled || source.decimal === ',' || source.types.some(({ currency }) => currency)) {
    const lines = textOutput(sink);
    await source.eachRow((cells) => {
      const line = cells.map((cell, i) => cell && output.cellText(cell, source.types[i])).join(delimiter);
      lines.write(`${cells.some(Boolean) ? '' : '""'}${line}\r\n`);
    });
    return lines.end();
  }
  await source.eachRecord((bytes, start) => {
    output.record(bytes, start);
    if (output.used >= CHUNK_BYTES) flush();
  });
  flush();
};

export const writeTsv: Writer = (source, sink) => writeCsv({ ...source, delimiter: '\t' }, sink);
