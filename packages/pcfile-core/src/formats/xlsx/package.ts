import { Readable } from 'node:stream';
import { Parser } from 'saxen';
import { type Entry, fromRandomAccessReaderPromise, RandomAccessReader } from 'yauzl';
import { asBuffer, readAt, readWhole, using } from '../../disk/io.ts';
import { messageOf, PcFileError } from '../../errors.ts';
import type { Job } from '../../job.ts';
import { badInput, checkNesting, INPUT_LIMITS, type TableSource } from '../table/table.ts';

/** Names come without their namespace prefixes. */
export interface XmlListener {
  open?(name: string, attribute: (name: string) => string | undefined): void;
  close?(name: string): void;
  text?(text: string): void;
  enough?(): boolean;
  /** The most bytes that the part may unpack to. */
  most?: number;
  /** Gives every element, with its prefix. */
  prefixed?: boolean;
}

export interface XlsxPackage {
  has(part: string): boolean;
  /** Streams one XML part. A part that is not there has no events. */
  read(part: string, listener: XmlListener, job: Job): Promise<void>;
}

const localName = (name: string) => name.slice(name.indexOf(':') + 1);

/** The parser's own decoder cannot give characters beyond U+FFFF. */
function decodeWide(text: string, decode: (text: string) => string): string {
  if (!text.includes('&')) return text;
  const wide = (whole: string, number: string) =>
    Number(`0${number}`) > 0xffff ? String.fromCodePoint(Number(`0${number}`)) : whole;
  return decode(text.replace(/&#(x?[\da-f]+);/gi, wide));
}

function parserFor(source: TableSource, listener: XmlListener): Parser {
  let depth = 0;
  const nameOf = listener.prefixed ? String : localName;
  const parser = new Parser();
  // An extension may use the same names under another prefix.
  let prefix: string | undefined;
  const isOwn = (name: string) => {
    if (listener.prefixed) return true;
    const colon = name.indexOf(':') + 1;
    prefix ??= name.slice(0, colon);
    return colon === prefix.length && name.startsWith(prefix);
  };
  parser.on('openTag', (name, attributes, decode) => {
    checkNesting(source, ++depth);
    if (!isOwn(name)) return;
    listener.open?.(nameOf(name), (wanted) => {
      const all = attributes();
      const value =
        all[wanted] ??
        (wanted === 'id' ? Object.entries(all).find(([key]) => key.endsWith(':id'))?.[1] : undefined);
      return value && decode(value);
    });
  });
  parser.on('closeTag', (name) => {
    depth--;
    if (isOwn(name)) listener.close?.(nameOf(name));
  });
  parser.on('text', (text, decode) => listener.text?.(decodeWide(text, decode)));
  parser.on('cdata', (text) => listener.text?.(text));
  return parser;
}

const PIECE_BYTES = 262_144;

/** Lets the ZIP library read through a Disk, a piece at a time and with no file left open. */
class DiskReader extends RandomAccessReader {
  constructor(private readonly source: TableSource) {
    super();
  }

  *#pieces(start: number, end: number): Generator<Buffer> {
    const { disk, path } = this.source;
    for (let from = start; from < end; from += PIECE_BYTES) {
      yield asBuffer(
        using(disk.open(path, 'read'), (file) => readAt(file, from, Math.min(PIECE_BYTES, end - from))),
      );
    }
  }

  override _readStreamForRange(start: number, end: number): Readable {
    return Readable.from(this.#pieces(start, end), { objectMode: false });
  }
}

export async function openPackage(source: TableSource, kind = 'XLSX'): Promise<XlsxPackage> {
  const damaged = (error: unknown) =>
    error instanceof PcFileError
      ? error
      : badInput(source, `the workbook is damaged (${messageOf(error).split('. ')[0]})`);
  const bytes = asBuffer(readWhole(source.disk, source.path, 2));
  if (bytes.toString('latin1', 0, 2) !== 'PK') {
    const old = bytes[0] === 0xd0;
    throw badInput(
      source,
      old
        ? 'it is an old or password-protected Excel file. Import it as XLS, or save it as plain XLSX'
        : `it is not an ${kind} workbook`,
    );
  }
  const entries = new Map<string, Entry>();
  const zip = await fromRandomAccessReaderPromise(
    new DiskReader(source),
    source.disk.stat(source.path)?.size ?? 0,
    { autoClose: false },
  ).catch((error: unknown) => Promise.reject(damaged(error)));
  try {
    // The ZIP library stops an entry that outgrows its stated size, so these sizes can be trusted.
    let unpacked = 0;
    for await (const entry of zip.eachEntry()) {
      entries.set(entry.fileName.toLowerCase(), entry);
      unpacked += entry.uncompressedSize;
      if (unpacked > INPUT_LIMITS.unpackedBytes)
        throw new PcFileError(
          'limit',
          `${source.name} unpacks to over 1 GiB, the most that can be imported.`,
        );
    }
  } catch (error) {
    throw damaged(error);
  }
  return {
    has: (part) => entries.has(part.toLowerCase()),
    async read(part, listener, job) {
      const entry = entries.get(part.toLowerCase());
      if (!entry) return;
      const { most = INPUT_LIMITS.partBytes } = listener;
      if (entry.uncompressedSize > most)
        throw new PcFileError(
          'limit',
          `${source.name}: its part ${part} unpacks to over ${most / 2 ** 20} MiB, the most that can be read. Save the sheet as CSV.`,
        );
      const parser = parserFor(source, listener);
      const decoder = new TextDecoder('utf-8', { fatal: true });
      let done = 0;
      let held = '';
      try {
        for await (const piece of await zip.openReadStreamPromise(entry)) {
          const chunk: Buffer = piece;
          // The parser loses its place if a piece ends inside a tag, so each piece ends before one.
          const text = held + decoder.decode(chunk, { stream: true });
          const end = Math.max(0, text.lastIndexOf('<'));
          held = text.slice(end);
          if (held.length > INPUT_LIMITS.rowCharacters)
            throw badInput(source, 'a cell is over a million characters long');
          parser.write(text.slice(0, end));
          done += chunk.length;
          if (listener.enough?.()) return;
          await job.step(`Reading ${source.name}`, done, entry.uncompressedSize);
        }
        parser.write(held).end();
      } catch (error) {
        throw damaged(error);
      }
    },
  };
}
