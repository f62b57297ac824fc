import { isAscii, isUtf8 } from 'node:buffer';
import { basename, dirname, extname, join } from 'node:path';
import iconv from 'iconv-lite';
import { asBuffer, CHUNK_BYTES, readAt, readWhole, using, usingAsync } from '../../../disk/io.ts';
import { CODE_PAGES } from '../../../format/code-page.ts';
import { loadCodePage } from '../../../format/code-pages.ts';
import { siblingNames } from '../../../storage/database-files.ts';
import { counted, grouped, trimBlanks, trimPadding } from '../../../text.ts';
import { guessCodePage } from '../../table/encoding-guess.ts';
import { badInput, INPUT_LIMITS, type Table, type TableSource } from '../../table/table.ts';
import { encodingNamed } from '../../table/text-file.ts';
import { DESCRIPTOR_BYTES, DESCRIPTORS_END, LANGUAGE_DRIVERS, MEMO_BLOCK_BYTES } from './layout.ts';

interface Column {
  name: Buffer;
  type: string;
  offset: number;
  length: number;
}

const DELETED = 0x2a;
const VERSIONS = [0x03, 0x83, 0x8b, 0x30, 0xf5];

function readLayout(source: TableSource) {
  const start = asBuffer(readWhole(source.disk, source.path, 65_536));
  if (start.length < 65 || !VERSIONS.includes(start.readUInt8(0)))
    throw badInput(source, 'it is not a dBASE III file');
  const [count, headerBytes, recordBytes] = [
    start.readUInt32LE(4),
    start.readUInt16LE(8),
    start.readUInt16LE(10),
  ];
  const columns: Column[] = [];
  let offset = 1;
  const end = Math.min(headerBytes, start.length) - DESCRIPTOR_BYTES;
  for (let at = DESCRIPTOR_BYTES; at <= end && start[at] !== DESCRIPTORS_END; at += DESCRIPTOR_BYTES) {
    const name = start.subarray(at, Math.min(at + 11, start.indexOf(0, at) >>> 0));
    const type = start.toString('latin1', at + 11, at + 12);
    if (!/[CNFLDM]/.test(type))
      throw badInput(source, `field ${name} has type "${type}", which dBASE III does not`);
    columns.push({ name, type, offset, length: start.readUInt8(at + 16) });
    offset += start.readUInt8(at + 16);
  }
  if (columns.length === 0 || offset !== recordBytes)
    throw badInput(source, 'its fields do not add up to its record length');
  const size = source.disk.stat(source.path)?.size ?? 0;
  const present = Math.max(0, Math.floor((size - headerBytes) / recordBytes));
  if (present < count)
    throw badInput(source, `it is cut short: ${grouped(present)} of its ${grouped(count)} records are there`);
  return { count, headerBytes, recordBytes, columns, driver: start.readUInt8(29), present };
}

function readMemoFile(source: TableSource): Buffer {
  const folder = dirname(source.path);
  const stem = basename(source.path, extname(source.path));
  const name = siblingNames(source.disk, folder, stem).find((found) => /\.dbt$/i.test(found));
  if (!name) throw badInput(source, `it has memo fields, but ${stem}.DBT is not beside it`);
  return asBuffer(readWhole(source.disk, join(folder, name), INPUT_LIMITS.fileBytes));
}

function memoAt(memos: Buffer, block: number): Buffer | undefined {
  const dbase4 = memos.length > 22 && memos[16] !== 0x03 && memos.readUInt16LE(20) >= 64;
  const start = block * (dbase4 ? memos.readUInt16LE(20) : MEMO_BLOCK_BYTES);
  if (!(start < memos.length)) return undefined;
  if (start + 8 <= memos.length && memos.readUInt32LE(start) === 0x0008ffff) {
    return memos.subarray(start + 8, start + memos.readUInt32LE(start + 4));
  }
  const text = memos.subarray(start, Math.min(memos.length, memos.indexOf(0x1a, start) >>> 0));
  // The memo editor marked its own word wrap with 0x8D before a line feed.
  return Buffer.from(text.toString('latin1').replaceAll('\x8d\n', ''), 'latin1');
}

export async function openDbf(source: TableSource): Promise<Table> {
  const { count, headerBytes, recordBytes, columns, driver, present } = readLayout(source);
  const memos = columns.some(({ type }) => type === 'M') ? readMemoFile(source) : Buffer.alloc(0);
  const notes = new Set<string>();
  const sample = using(source.disk.open(source.path, 'read'), (file) => {
    const after = readAt(file, headerBytes + count * recordBytes, 1)[0];
    if (present > count && (after === 0x20 || after === DELETED)) {
      notes.add(
        `${source.name} has data after the ${grouped(count)} records that its header counts; it was left out.`,
      );
    }
    return Buffer.concat([
      readAt(file, headerBytes, Math.min(count * recordBytes, CHUNK_BYTES)),
      memos.subarray(512, CHUNK_BYTES),
    ]);
  });
  const declared = LANGUAGE_DRIVERS.filter(([id]) => id === driver).map(([, page]) => page);
  const own = source.page.number;
  let encoding = `cp${declared.includes(own) ? own : (declared[0] ?? own)}`;
  if (source.encoding) encoding = encodingNamed(source.encoding);
  else if (declared.length === 0 && !isAscii(sample)) {
    encoding = isUtf8(sample) ? 'utf-8' : `cp${guessCodePage(sample, own, 1)}`;
    notes.add(
      `${source.name} names no code page, and was read as ${encoding}. If accents look wrong, name its encoding.`,
    );
  }
  const page = Number(encoding.slice(2)) in CODE_PAGES ? loadCodePage(Number(encoding.slice(2))) : undefined;
  const decode = (bytes: Buffer) => (page ? page.decode(bytes) : iconv.decode(bytes, encoding));

  const cellOf = (record: Buffer, { type, offset, length }: Column, row: number) => {
    const text = decode(record.subarray(offset, offset + length));
    // Some programs pad with NULs; a file with a code page of its own may hold them as data.
    const unpadded = declared.length > 0 && text.endsWith(' ') ? text : text.replace(/\0{2,}$|^\0$/, '');
    if (type === 'C') return trimPadding(unpadded);
    if (type !== 'M' || Number(unpadded) === 0) return type === 'M' ? '' : trimBlanks(unpadded);
    const memo = memoAt(memos, Number(unpadded));
    if (!memo) throw badInput(source, 'its memo lies beyond the end of the .DBT file', row);
    return trimPadding(decode(memo));
  };
  const read: Table['read'] = (visit, job, enough) =>
    usingAsync(source.disk.open(source.path, 'read'), async (file) => {
      const batch = Math.ceil(65_536 / recordBytes);
      let deleted = 0;
      for (let done = 0; done < count; done += batch) {
        if (enough?.()) return;
        await job.step(`Reading ${source.name}`, done, count);
        const bytes = asBuffer(
          readAt(file, headerBytes + done * recordBytes, Math.min(batch, count - done) * recordBytes),
        );
        for (let start = 0, row = done + 1; start < bytes.length; start += recordBytes, row++) {
          const record = bytes.subarray(start, start + recordBytes);
          if (record[0] === DELETED) deleted++;
          else
            visit(
              columns.map((column) => cellOf(record, column, row)),
              row,
            );
        }
      }
      if (deleted > 0)
        notes.add(`Skipped ${counted(deleted, 'record')} that ${source.name} marks as deleted.`);
    });
  return {
    format: 'dbf',
    encoding,
    names: columns.map(({ name }) => decode(name).trim()),
    columns: columns.map(({ type, length }) => ({
      numeric: 'NF'.includes(type),
      length: type === 'M' ? 1 : length,
    })),
    notes,
    read,
  };
}
