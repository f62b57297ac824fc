import { isUtf8 } from 'node:buffer';
import { basename } from 'node:path';
import { diskFor } from '../../containers/disk-for.ts';
import type { Disk } from '../../disk/disk.ts';
import { hostDisk } from '../../disk/host-disk.ts';
import { asBuffer, readWhole, replaceFile } from '../../disk/io.ts';
import { PcFileError } from '../../errors.ts';
import type { CodePage } from '../../format/code-page.ts';
import { DEFAULT_CODE_PAGE } from '../../format/code-page.ts';
import { loadCodePage, missingCharacter } from '../../format/code-pages.ts';

const MOST_BYTES = 262_144;

/** Two bytes of a code page, such as a frame's corner, can pass for UTF-8; accented letters tell. */
function editedAsUtf8(bytes: Buffer): string | undefined {
  const text = bytes.toString('utf8');
  if (text.includes('\ufffd')) return undefined;
  return /^\ufeff|[\u00a0-\u00ff\u2000-\uffff]|[a-zA-Z][\u0300-\u036f]|[\u0370-\u04ff]{3}/.test(text)
    ? text.replace(/^\ufeff/, '').normalize('NFC')
    : undefined;
}

/** A format, profile or smart key file: in the database's code page, unless a modern editor saved it. */
export function readDosText(disk: Disk, path: string, page: CodePage): string {
  const bytes = asBuffer(readWhole(disk, path, MOST_BYTES + 1));
  if (bytes.length > MOST_BYTES)
    throw new PcFileError('limit', `${basename(path)} is over 256 KB, which is too large.`);
  return dosText(bytes, path, page);
}

/** Any text file, for reading on the screen. A long one is cut, and says so. */
export function readTextFile(path: string, host: Disk = hostDisk): string {
  const bytes = asBuffer(readWhole(diskFor(path, host), path, MOST_BYTES + 1));
  const long = bytes.length > MOST_BYTES;
  const text = dosText(
    long ? bytes.subarray(0, bytes.lastIndexOf(0x0a) >>> 0) : bytes,
    path,
    loadCodePage(DEFAULT_CODE_PAGE),
  );
  return long ? `${text}\n\n(Only the first 256 KB are shown.)` : text;
}

function dosText(bytes: Buffer, path: string, page: CodePage): string {
  const wide =
    bytes[0] === 0xff && bytes[1] === 0xfe
      ? 'utf-16le'
      : bytes[0] === 0xfe && bytes[1] === 0xff && 'utf-16be';
  const text = wide
    ? new TextDecoder(wide).decode(bytes)
    : (editedAsUtf8(bytes) ?? (isUtf8(bytes) ? page : page.dosPage).decode(bytes));
  const content = (text.split('\x1a')[0] ?? '').replace(/\0+$/, '');
  if (content.includes('\0'))
    throw new PcFileError('bad-file', `${basename(path)} holds binary data, not text.`);
  return content.replace(/\r{0,2}\n|\r/g, '\n');
}

export async function writeDosText(disk: Disk, path: string, text: string, page: CodePage): Promise<void> {
  const adapted = page.adapt(text.replace(/\r?\n/g, '\r\n'));
  if (adapted.missing)
    throw new PcFileError('bad-value', `${basename(path)}: ${missingCharacter(adapted.missing, page)}.`);
  return replaceFile(disk, path, (sink) => sink(page.encode(adapted.text)));
}

/** A format is printed and not stored in records, so one that the code page cannot hold is written as marked UTF-8. */
export function writeFormatText(disk: Disk, path: string, text: string, page: CodePage): Promise<void> {
  if (!page.adapt(text).missing) return writeDosText(disk, path, text, page);
  return replaceFile(disk, path, (sink) => sink(Buffer.from(`\ufeff${text.replace(/\r?\n/g, '\r\n')}`)));
}
