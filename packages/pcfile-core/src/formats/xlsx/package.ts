import { Readable } from 'node:stream';
import { TextDecoder } from 'node:util';
import { type Entry, fromRandomAccessReaderPromise, RandomAccessReader } from 'yauzl';
import { asBuffer, readAt, readWhole, using } from '../../disk/io.ts';
import { messageOf, PcFileError } from '../../errors.ts';
import type { Job } from '../../job.ts';
import { badInput, INPUT_LIMITS, type TableSource } from '../table/table.ts';
import { type XmlListener, xmlFeeder } from './xml.ts';

export interface XlsxPackage {
  has(part: string): boolean;
  /** Streams one XML part. A part that is not there has no events. */
  read(part: string, listener: XmlListener, job: Job): Promise<void>;
}

/** XML is UTF-8 or UTF-16, and starts with a byte-order mark or a `<`. */
function encodingOf([first, second]: Buffer): string {
  if (first === 0xfe || first === 0) return 'utf-16be';
  return first === 0xff || second === 0 ? 'utf-16le' : 'utf-8';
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
      const feed = xmlFeeder(source, listener);
      let decoder: TextDecoder | undefined;
      let done = 0;
      try {
        for await (const piece of await zip.openReadStreamPromise(entry)) {
          const chunk: Buffer = piece;
          decoder ??= new TextDecoder(encodingOf(chunk), { fatal: true });
          feed(decoder.decode(chunk, { stream: true }), false);
          done += chunk.length;
          if (listener.enough?.()) return;
          await job.step(`Reading ${source.name}`, done, entry.uncompressedSize);
        }
        feed('', true);
      } catch (error) {
        throw damaged(error);
      }
    },
  };
}
