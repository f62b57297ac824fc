import { CHUNK_BYTES } from '../disk/io.ts';
import { BLANK, exportedText } from '../format/record.ts';
import { flipped } from '../text.ts';
import { csvCell, delimiterNamed } from './delimiters.ts';
import { guarded } from './formula-guard.ts';
import type { Writer } from './writer.ts';

const QUOTE = 0x22;

function byteSet(characters: string, test: (character: string) => boolean): Uint8Array {
  return Uint8Array.from(characters, (character) => Number(test(character)));
}

const PLAIN = 0;
const QUOTED = 1;
const REWRITTEN = 2;

/** Copies bytes straight to the output, and decodes only cells that need more than quotes. */
export const writeCsv: Writer = async (source, sink) => {
  const { fields, page, flip, raw } = source;
  const delimiter = delimiterNamed(source.delimiter ?? ',');
  const separator = Buffer.from(delimiter);
  const alone = fields.length === 1;
  const cell = (text: string) => csvCell(raw ? text : guarded(text), delimiter, alone);
  const treatment = Uint8Array.from(page.characters, (character, byte) => {
    if (byte > 127 || byte === QUOTE || (flip && character === '~')) return REWRITTEN;
    return csvCell(character, delimiter, alone) === character ? PLAIN : QUOTED;
  });
  const mayBeFormula = byteSet(page.characters, (character) => !raw && " '=+-@\t\r".includes(character));
  const longestRow = fields.reduce((sum, field) => sum + field.length * 3 + 3 + separator.length, 4);
  const output = Buffer.allocUnsafe(CHUNK_BYTES / 4 + longestRow);
  let used = 0;

  sink(
    Buffer.from(`${source.bom ? '\ufeff' : ''}${fields.map(({ name }) => cell(name)).join(delimiter)}\r\n`),
  );
  await source.eachRecord((bytes, start) => {
    let next = used;
    for (const field of fields) {
      let from = start + field.offset;
      let end = from + field.length;
      while (end > from && bytes[end - 1] === BLANK) end--;
      if (field.numeric) while (from < end && bytes[from] === BLANK) from++;
      const cellStart = next;
      let needs = from < end && mayBeFormula[bytes[from] ?? 0] ? REWRITTEN : PLAIN;
      for (let i = from; i < end; i++) {
        const byte = bytes[i] ?? 0;
        needs |= treatment[byte] ?? 0;
        output[next++] = byte;
      }
      if (needs === QUOTED) {
        for (let i = next; i > cellStart; i--) output[i] = output[i - 1] ?? 0;
        output[cellStart] = QUOTE;
        output[next + 1] = QUOTE;
        next += 2;
      } else if (needs !== PLAIN) {
        const text = exportedText(bytes, start, field, page);
        next = cellStart + output.write(cell(flip ? flipped(text) : text), cellStart);
      }
      for (let i = 0; i < separator.length; i++) output[next++] = separator[i] ?? 0;
    }
    next -= separator.length;
    if (next - used === (fields.length - 1) * separator.length) {
      // Without the quotes, a blank record would be taken for a blank row and skipped.
      next = used + output.write(`""${delimiter.repeat(fields.length - 1)}`, used);
    }
    output[next++] = 0x0d;
    output[next++] = 0x0a;
    used = next;
    if (used < CHUNK_BYTES / 4) return;
    sink(output.subarray(0, used));
    used = 0;
  });
  sink(output.subarray(0, used));
};
