import { isAscii, isUtf8 } from 'node:buffer';
import { asBuffer, chunksOf, readInto, usingAsync } from '../../disk/io.ts';
import { PcFileError } from '../../errors.ts';
import type { Job } from '../../job.ts';
import { accentedParts, likelyReadings, SAMPLE_BYTES } from './readings.ts';
import { badInput, type Reading, type TableSource } from './table.ts';

export interface FileEncoding {
  encoding: string;
  /** Says so when the encoding is only a guess. */
  notice?: string;
  /** Set when the encoding is too close to call. */
  readings?: Reading[];
}

const CHUNK_BYTES = 262_144;

const BYTE_ORDER_MARKS: [string, number[]][] = [
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

export const isWide = (encoding: string) => /^utf-?(16|32)/.test(encoding);

export async function encodingNamed(name: string): Promise<string> {
  const plain = name.toLowerCase().replace(/^(cp|ibm|windows|win|dos)?-?(\d+)$/, 'cp$2');
  if (/^(utf-?8(-?(bom|sig))?|cp65001)$/.test(plain)) return 'utf-8';
  const iconv = (await import('iconv-lite')).default;
  if (iconv.encodingExists(plain) && !/^(base64|hex)$/.test(plain)) return plain;
  throw new PcFileError('bad-value', `There is no encoding "${name}". Try utf-8, utf-16, 1252, 437 or 850.`);
}

/** What a byte-order mark says. UTF-16 may lack one, but is then full of NULs. */
async function encodingOfStart(start: Uint8Array): Promise<string | undefined> {
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, i) => start[i] === byte));
  if (marked || !start.includes(0)) return marked?.[0];
  return (await likelyReadings(start, 'cp1252')).map(({ encoding }) => encoding).find(isWide);
}

/** Where a chunk can end without cutting a character: after a line, or else before a first byte of UTF-8. */
function endOfWhole(chunk: Uint8Array): number {
  const lineEnd = chunk.lastIndexOf(0x0a) + 1;
  if (lineEnd > 0) return lineEnd;
  const lead = chunk.subarray(-3).findLastIndex((byte) => byte >= 0xc0);
  return lead < 0 ? chunk.length : chunk.length - 3 + lead;
}

/** Whether `test` holds for each chunk of the file. It stops at the first for which it does not. */
function everyChunk(source: TableSource, job: Job, test: (chunk: Uint8Array) => boolean): Promise<boolean> {
  return usingAsync(source.disk.open(source.path, 'read'), async (file) => {
    const size = file.size();
    const buffer = new Uint8Array(CHUNK_BYTES);
    for (let position = 0; position < size; ) {
      const chunk = readInto(file, buffer, position);
      const last = position + chunk.length >= size || chunk.length < 4;
      const whole = last ? chunk : chunk.subarray(0, endOfWhole(chunk));
      if (!test(whole)) return false;
      position = last ? size : position + whole.length;
      await job.step('Checking the encoding', position, size);
    }
    return true;
  });
}

async function sampleOf(source: TableSource, job: Job): Promise<Buffer> {
  let sample = Buffer.alloc(0);
  await everyChunk(source, job, (chunk) => {
    if (!isAscii(chunk)) sample = Buffer.concat([sample, accentedParts(chunk)]);
    return sample.length < SAMPLE_BYTES;
  });
  return sample;
}

/** No one encoding reads a UTF-8 file that has some lines in another, so it must not be given one. */
function isMostlyUtf8(sample: Uint8Array): boolean {
  const text = asBuffer(sample).toString('utf8');
  const broken = text.split('\ufffd').length - 1;
  const whole = text.match(/[\u00a0-\u024f\u0370-\u04ff\u2010-\u20ac]/g)?.length ?? 0;
  return whole > 0 && whole >= broken;
}

function lineOfBadByte(source: TableSource): Promise<number> {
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

const inWords = (encoding: string) => encoding.replace(/^cp/, 'code page ');

/** `start` is the file's first bytes. A `dosFormat` is read in the code page of the database that it goes into. */
export async function fileEncoding(
  source: TableSource,
  start: Uint8Array,
  dosFormat: boolean,
  job: Job,
): Promise<FileEncoding> {
  const given = source.encoding ? await encodingNamed(source.encoding) : undefined;
  const lacksByteOrder = !given || /^utf-?(16|32)$/.test(given);
  const declared = lacksByteOrder ? ((await encodingOfStart(start)) ?? given) : given;
  if (declared && declared !== 'utf-8') return { encoding: declared };
  if (await everyChunk(source, job, isUtf8)) return { encoding: 'utf-8' };

  const sample = await sampleOf(source, job);
  if (declared || (!dosFormat && isMostlyUtf8(sample))) {
    const why = `line ${await lineOfBadByte(source)} is not valid UTF-8`;
    throw badInput(source, `${why}. The file may mix encodings; mend that line, or name the encoding`);
  }
  const own = source.page.dosPage.encoding;
  const readings = await likelyReadings(sample, dosFormat || own !== 'cp437' ? own : 'cp1252');
  const guess = readings[0]?.encoding;
  if (!guess) throw badInput(source, 'it does not look like text. If it is, name its encoding');
  const settled = dosFormat && source.fields;
  if (!settled && readings.length > 1) return { encoding: guess, readings };

  const encoding = settled ? own : guess;
  const advice =
    encoding === guess
      ? 'If accents look wrong, name its encoding.'
      : `Its accents look more like ${inWords(guess)}: if so, name that encoding.`;
  return { encoding, notice: `${source.name} is not UTF-8, and was read as ${inWords(encoding)}. ${advice}` };
}
