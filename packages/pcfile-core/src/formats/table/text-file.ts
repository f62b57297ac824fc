import { isAscii, isUtf8 } from 'node:buffer';
import { StringDecoder } from 'node:string_decoder';
import { asBuffer, chunksOf, readAt, readInto, usingAsync } from '../../disk/io.ts';
import { PcFileError } from '../../errors.ts';
import { CODE_PAGES } from '../../format/code-page.ts';
import { loadCodePage } from '../../format/code-pages.ts';
import type { Job } from '../../job.ts';
import { at } from '../../text.ts';
import type { Reading } from './table.ts';
import { badInput, INPUT_LIMITS, type TableSource } from './table.ts';

/** A text file in a known encoding, without its byte-order mark or DOS end marks. */
export interface TextFile {
  encoding: string;
  /** Says so when the encoding is only a guess. */
  notices: Set<string>;
  readings?: Reading[];
  /** `take` returns true to stop. */
  read(take: (text: string, last: boolean) => boolean | undefined, job: Job): Promise<void>;
}

const PIECE_BYTES = 65_536;
const SAMPLE_BYTES = 32_768;

const MARKS: [string, number[]][] = [
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

const NOT_TEXT: [string, string][] = [
  ['PK\x03\x04', 'it is a ZIP archive or a workbook. Import it as XLSX, or save it as CSV'],
  ['\xd0\xcf\x11\xe0', 'it is an old Excel or Office file. Import it as XLS, or save it as CSV'],
  ['%PDF-', 'it is a PDF'],
  ['\x1f\x8b', 'it is compressed with gzip. Unpack it first'],
  ['\x89PNG', 'it is a picture'],
  ['\xff\xd8\xff', 'it is a picture'],
  ['SQLite format', 'it is an SQLite database'],
];

/** Most files are UTF-8, and loading the other encodings would take a tenth of an import. */
const library = async () => (await import('iconv-lite')).default;

export async function encodingNamed(name: string): Promise<string> {
  const plain = name.toLowerCase().replace(/^(cp|ibm|windows|win|dos)?-?(\d+)$/, 'cp$2');
  if (/^(utf-?8(-?(bom|sig))?|cp65001)$/.test(plain)) return 'utf-8';
  if ((await library()).encodingExists(plain) && !/^(base64|hex)$/.test(plain)) return plain;
  throw new PcFileError('bad-value', `There is no encoding "${name}". Try utf-8, utf-16, 1252, 437 or 850.`);
}

function markedEncoding(start: Uint8Array): string | undefined {
  const marked = MARKS.find(([, mark]) => mark.every((byte, i) => start[i] === byte));
  if (marked) return marked[0];
  const zeros = [0, 1].map((parity) => start.filter((byte, i) => byte === 0 && i % 2 === parity).length);
  const [even = 0, odd = 0] = zeros;
  if (Math.max(even, odd) < start.length / 4 || Math.min(even, odd) > start.length / 50) return undefined;
  return start.length < 4 ? undefined : odd > even ? 'utf-16le' : 'utf-16be';
}

/** Where the last whole UTF-8 character ends. */
function wholeCharacters(bytes: Uint8Array): number {
  for (let back = 1; back <= 3 && back <= bytes.length; back++) {
    const byte = bytes[bytes.length - back] ?? 0;
    if (byte >= 0xc0) return bytes.length - back;
    if (byte < 0x80) break;
  }
  return bytes.length;
}

/** Undefined for valid UTF-8; else a sample that begins at the first line with a byte above 127. */
async function nonUtf8Sample(
  source: TableSource,
  job: Job,
): Promise<{ sample: Uint8Array; from: number } | undefined> {
  return usingAsync(source.disk.open(source.path, 'read'), async (file) => {
    const size = file.size();
    const buffer = new Uint8Array(4 * PIECE_BYTES);
    let firstHigh = -1;
    for (let position = 0; position < size; ) {
      const chunk = readInto(file, buffer, position);
      const last = position + chunk.length >= size || chunk.length < 4;
      const whole = last ? chunk : chunk.subarray(0, wholeCharacters(chunk));
      if (firstHigh < 0 && !isAscii(whole)) firstHigh = position + whole.findIndex((byte) => byte > 127);
      if (!isUtf8(whole)) {
        const from = Math.max(0, firstHigh - 8);
        return { sample: readAt(file, from, SAMPLE_BYTES), from };
      }
      position = last ? size : position + whole.length;
      await job.step('Checking the encoding', position, size);
    }
    return undefined;
  });
}

function isMostlyUtf8(sample: Uint8Array): boolean {
  const text = asBuffer(sample).toString('utf8').slice(0, -1);
  const broken = text.split('\ufffd').length - 1;
  const whole = text.match(/[\u00a0-\u024f\u0370-\u04ff\u2010-\u20ac]/g)?.length ?? 0;
  return whole > 0 && whole >= broken;
}

async function lineOfBadByte(source: TableSource): Promise<number> {
  return usingAsync(source.disk.open(source.path, 'read'), async (file) => {
    const decoder = new TextDecoder();
    let line = 1;
    for (const chunk of chunksOf(file)) {
      const [before = '', ...after] = decoder.decode(chunk, { stream: true }).split('\ufffd', 2);
      line += before.match(/\r\n?|\n/g)?.length ?? 0;
      if (after.length > 0) break;
    }
    return line;
  });
}

const encodingWords = (encoding: string) => encoding.replace(/^cp/, 'code page ');

async function detectEncoding(
  source: TableSource,
  start: Uint8Array,
  dosFormat: boolean,
  job: Job,
): Promise<{ encoding: string; notice?: string; readings?: Reading[] }> {
  const marked = markedEncoding(start);
  const given = source.encoding ? await encodingNamed(source.encoding) : undefined;
  const declared = given && /^utf-?(16|32)$/.test(given) ? (marked ?? given) : (given ?? marked);
  if (declared && declared !== 'utf-8') return { encoding: declared };
  const invalid = await nonUtf8Sample(source, job);
  if (!invalid) return { encoding: 'utf-8' };
  if (declared || (!dosFormat && isMostlyUtf8(invalid.sample))) {
    const why = `line ${await lineOfBadByte(source)} is not valid UTF-8`;
    throw badInput(source, `${why}. The file may mix encodings; mend that line, or name the encoding`);
  }
  const own = source.page.dosPage.encoding;
  const readings = (await import('./encoding-guess.ts')).likelyReadings(
    invalid.sample,
    dosFormat || own !== 'cp437' ? own : 'cp1252',
  );
  const guess = at(readings, 0).encoding;
  const certain = dosFormat && source.fields;
  const encoding = certain ? own : guess;
  const advice =
    encoding === guess
      ? 'If accents look wrong, name its encoding.'
      : `Its accents look more like ${encodingWords(guess)}: if so, name that encoding.`;
  const notice = `${source.name} is not UTF-8, and was read as ${encodingWords(encoding)}. ${advice}`;
  return certain || readings.length === 1 ? { encoding, notice } : { encoding, readings };
}

async function decoderFor(
  encoding: string,
): Promise<{ write(bytes: Buffer): string; end(): string | undefined }> {
  if (encoding === 'utf-8') return new StringDecoder();
  const number = Number(encoding.replace(/^cp/, ''));
  if (!(number in CODE_PAGES)) return (await library()).getDecoder(encoding);
  const page = loadCodePage(number);
  return {
    write: (bytes) => (isAscii(bytes) ? bytes.toString('latin1') : page.decode(bytes)),
    end: () => '',
  };
}

/** `dosFormat` is for formats that only DOS programs write, which are read in the database's code page. */
export async function openText(source: TableSource, job: Job, dosFormat = false): Promise<TextFile> {
  const { disk, path } = source;
  const start = await usingAsync(disk.open(path, 'read'), async (file) => readAt(file, 0, 4096));
  const opening = asBuffer(start).toString('latin1');
  const foreign = NOT_TEXT.find(([signature]) => opening.startsWith(signature));
  if (foreign) throw badInput(source, foreign[1]);
  const detected = await detectEncoding(source, start, dosFormat, job);
  const read: TextFile['read'] = (take, reading) =>
    usingAsync(disk.open(path, 'read'), async (file) => {
      const decoder = await decoderFor(detected.encoding);
      const wide = /^utf-?(16|32)/.test(detected.encoding);
      let size = file.size();
      // DOS ended text with Ctrl+Z, and filled the last block with that or with NULs.
      const tail = readAt(file, Math.max(0, size - 1024), Math.min(size, 1024));
      const marks = (wide ? /\x1a?$/ : /\x1a[\x1a\0]*$|(?<=[\r\n])\0+$|$/).exec(
        asBuffer(tail).toString('latin1'),
      );
      if (!wide || size % 2 === 1) size -= marks?.[0].length ?? 0;
      const buffer = new Uint8Array(PIECE_BYTES);
      for (let position = 0; ; position += PIECE_BYTES) {
        const last = position + PIECE_BYTES >= size;
        let text = decoder.write(asBuffer(readInto(file, buffer.subarray(0, size - position), position)));
        if (last) text += decoder.end() ?? '';
        if (position === 0 && text.charCodeAt(0) === 0xfeff) text = text.slice(1);
        if (last && wide) text = text.replace(/\x1a+$/, '');
        if (take(text, last) || last) return;
        await reading.step(`Reading ${source.name}`, position, size);
      }
    });
  return {
    encoding: detected.encoding,
    readings: detected.readings,
    notices: new Set(detected.notice ? [detected.notice] : []),
    read,
  };
}

/** Reads a file line by line, whatever ends its lines. */
export function readLines(
  source: TableSource,
  file: TextFile,
  job: Job,
  take: (line: string) => void,
  enough?: () => boolean,
) {
  let rest = '';
  return file.read((text, last) => {
    const whole = rest + text;
    // A CR at the end of a piece may be the first half of a CRLF.
    const held = !last && whole.endsWith('\r') ? '\r' : '';
    const lines = (held ? whole.slice(0, -1) : whole).split(/\r\n?|\n/);
    rest = (lines.pop() ?? '') + held;
    if (rest.length > INPUT_LIMITS.rowCharacters)
      throw badInput(source, 'a line is over a million characters long');
    if (last && rest) lines.push(rest);
    for (const line of lines) take(line);
    return enough?.();
  }, job);
}
