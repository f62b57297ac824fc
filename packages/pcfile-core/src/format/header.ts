import { PcFileError } from '../errors.ts';
import { grouped, quoted, trimBlanks, trimPadding } from '../text.ts';
import type { CodePage } from './code-page.ts';
import { type Definition, type Dialect, type Field, recordLength } from './fields.ts';
import { LIMITS, READ_LIMITS } from './limits.ts';

/** A definition with the text that it came from, so that untouched lines keep their bytes. */
export interface Header {
  definition: Definition;
  bytes: Uint8Array;
  lineEnd: string;
  firstLine?: string;
  fieldLines: [name: string, place: string][];
  pictureLines: string[];
}

const END_OF_TEXT = 0x1a;
const FIRST_LINE = /^PCF\+?\d[^;]*; *(\d*) *(?:,(.*))?$/s;

const OTHER_HEADERS: [RegExp, string][] = [
  [/^ENVI\r?\n(?!\s*\d)/, 'an ENVI image header'],
  [/^#\?(RADIANCE|RGBE)/, 'a Radiance picture'],
  [/^(\\\x01\0\0|\0\0\x01\\)/, 'an Analyze or NIfTI image header'],
];

function notAHeader(file: string, why: string): PcFileError {
  return new PcFileError('bad-file', `${file} is not a PC-File header: ${why}.`);
}

function headerText(bytes: Uint8Array, page: CodePage, file: string): string {
  const mark = bytes.indexOf(END_OF_TEXT);
  // An editor may have saved the header with a UTF-8 byte-order mark.
  const start = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 3 : 0;
  let end = mark < 0 ? bytes.length : mark;
  const opening = page.decode(bytes, 0, Math.min(bytes.length, 16));
  const other = OTHER_HEADERS.find(([signature]) => signature.test(opening));
  if (other) throw notAHeader(file, `it is ${other[1]}`);
  if (end > READ_LIMITS.headerBytes) {
    throw notAHeader(file, `it is longer than ${grouped(READ_LIMITS.headerBytes)} bytes`);
  }
  while (end > 0 && bytes[end - 1] === 0) end--;
  const text = page.decode(bytes, start, end);
  if (/^(.\0){4}/s.test(text.slice(2))) {
    throw notAHeader(file, 'it is UTF-16 text. Save it as plain DOS text');
  }
  if (text.split('\n|')[0]?.includes('\0')) throw notAHeader(file, 'it holds binary data');
  return text;
}

function parseField(nameLine: string, placeLine: string, file: string, line: number): Field {
  const name = trimBlanks(nameLine.slice(0, LIMITS.nameBytes));
  const refuse = (why: string) => new PcFileError('bad-file', `${file}, line ${line}: ${why}`, { line });
  const parts = placeLine.split(',').map((part) => part.trim());
  const [length = 0, row = 0, column = 0, window = 0] = parts.map(Number);
  if (!/^\d+$/.test(parts[0] ?? '')) {
    const why = `the length of field ${quoted(name)} should be a number, but is ${quoted(placeLine)}.`;
    throw refuse(line <= 2 ? `${why} This may not be a PC-File header.` : why);
  }
  if (parts.length === 2 || parts.length > 4 || parts.some((part) => !/^\d*$/.test(part))) {
    throw refuse(`field ${quoted(name)} needs length,row,column but has ${quoted(placeLine)}.`);
  }
  if (length === 0) throw refuse(`field ${quoted(name)} has length 0.`);
  return { name, rule: trimBlanks(nameLine.slice(LIMITS.nameBytes)), length, row, column, window };
}

function pictureText(line: string): string {
  const inner = line.slice(1);
  return trimPadding(inner.replace(/\| *$/, ''));
}

export function parseHeader(bytes: Uint8Array, page: CodePage, file: string): Header {
  const text = headerText(bytes, page, file);
  const lineEnd = text.includes('\n') ? (text.includes('\r\n') ? '\r\n' : '\n') : '\r';
  const lines = text.split(lineEnd === '\r' ? '\r' : /\r{0,2}\n/);
  while (lines.length > 0 && lines.at(-1)?.trim() === '') lines.pop();
  const long = lines.findIndex((line) => line.length > READ_LIMITS.headerLineBytes);
  if (long >= 0) {
    const most = grouped(READ_LIMITS.headerLineBytes);
    throw notAHeader(file, `line ${long + 1} is longer than ${most} bytes`);
  }

  const first = FIRST_LINE.exec(lines[0] ?? '');
  const fields: Field[] = [];
  const fieldLines: Header['fieldLines'] = [];
  let next = first ? 1 : 0;
  for (; next < lines.length && !lines[next]?.startsWith('|'); next += 2) {
    const [nameLine = '', placeLine] = lines.slice(next, next + 2);
    if (placeLine === undefined) {
      if (fields.length === 0) throw notAHeader(file, 'line 1 has no field length after it');
      const why = `field ${quoted(nameLine.trim())} has no length after it. The header may be cut short.`;
      throw new PcFileError('bad-file', `${file}, line ${next + 1}: ${why}`, { line: next + 1 });
    }
    const field = parseField(nameLine, placeLine, file, next + 2);
    fields.push({ ...field, name: field.name || `FIELD${fields.length + 1}` });
    fieldLines.push([nameLine, placeLine]);
  }
  if (fields.length === 0) throw notAHeader(file, text.trim() ? 'it has no fields' : 'it is empty');
  if (fields.length > READ_LIMITS.fields || recordLength(fields) > READ_LIMITS.recordBytes) {
    const most = `${READ_LIMITS.fields} fields or ${grouped(READ_LIMITS.recordBytes)} bytes`;
    throw notAHeader(file, `its records would have more than ${most}`);
  }

  const pictureLines = lines.slice(next);
  const positioned: Dialect = fields.some((field) => field.row > 0) ? 'plus' : 'classic';
  const definition: Definition = {
    dialect: first ? 'plus3' : positioned,
    description: trimPadding(first?.[2] ?? ''),
    nextUnique: Number(first?.[1] || 1),
    fields,
    picture: pictureLines.map((line) => (line.startsWith('|') ? pictureText(line) : '')),
  };
  const firstLine = first ? lines[0] : undefined;
  return { definition, bytes, lineEnd, firstLine, fieldLines, pictureLines };
}
