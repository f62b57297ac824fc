import { isAscii } from 'node:buffer';
import { StringDecoder } from 'node:string_decoder';
import { asBuffer, readAt, readInto, usingAsync } from '../../disk/io.ts';
import { CODE_PAGES } from '../../format/code-page.ts';
import { loadCodePage } from '../../format/code-pages.ts';
import type { Job } from '../../job.ts';
import { fileEncoding, isWide } from './file-encoding.ts';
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

const NOT_TEXT: [string, string][] = [
  ['PK\x03\x04', 'it is a ZIP archive or a workbook. Import it as XLSX, or save it as CSV'],
  ['\xd0\xcf\x11\xe0', 'it is an old Excel or Office file. Import it as XLS, or save it as CSV'],
  ['%PDF-', 'it is a PDF'],
  ['\x1f\x8b', 'it is compressed with gzip. Unpack it first'],
  ['\x89PNG', 'it is a picture'],
  ['\xff\xd8\xff', 'it is a picture'],
  ['SQLite format', 'it is an SQLite database'],
];

async function decoderFor(
  encoding: string,
): Promise<{ write(bytes: Buffer): string; end(): string | undefined }> {
  if (encoding === 'utf-8') return new StringDecoder();
  const number = Number(encoding.replace(/^cp/, ''));
  if (!(number in CODE_PAGES)) return (await import('iconv-lite')).default.getDecoder(encoding);
  // A database's pages have iconv-lite's tables too, but keep the bytes that those leave undefined.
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
  const detected = await fileEncoding(source, start, dosFormat, job);
  const read: TextFile['read'] = (take, reading) =>
    usingAsync(disk.open(path, 'read'), async (file) => {
      const decoder = await decoderFor(detected.encoding);
      const wide = isWide(detected.encoding);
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
