import { isAscii, isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { asBuffer, readAt, readWhole, usingAsync } from '../../disk/io.ts';
import { CODE_PAGES } from '../../format/code-page.ts';
import { loadCodePage } from '../../format/code-pages.ts';
import type { Job } from '../../job.ts';
import { counted, grouped, trimBlanks, trimPadding } from '../../text.ts';
import { plainNumber } from '../../types/arithmetic.ts';
import { decimalText, leadingDecimal, withoutExponent } from '../../types/decimals.ts';
import type { FieldType } from '../../types/field-type.ts';
import { encodingNamed } from '../table/file-encoding.ts';
import { accentedParts, likelyReadings } from '../table/readings.ts';
import type { FileTable, Reading, RowVisitor, TableSource } from '../table/table.ts';
import { badInput } from '../table/table.ts';
import type { Column, Layout } from './columns.ts';
import { DELETED, readLayout } from './columns.ts';
import { LANGUAGE_DRIVERS } from './layout.ts';
import { besideTable, openMemos } from './memos.ts';

const SAMPLE_RECORDS = 500;
const JULIAN_DAY_OF_1970 = 2_440_588;

const TYPES: Record<string, FieldType> = {
  D: { kind: 'date', form: 'YYYYMMDD' },
  L: { kind: 'yesno', form: 'T/F' },
  T: { kind: 'datetime', form: 'YYYY-MM-DD HH:MM:SS' },
};

/** Map programs state 15 decimals for any number, which is no rule to keep. */
export function numberType(decimals: number): FieldType | undefined {
  return decimals > 0 && decimals < 7 ? { kind: 'number', decimals } : undefined;
}

function dateTimeText(bytes: Buffer): string {
  if (bytes.every((byte) => byte === 0 || byte === 0x20)) return '';
  const seconds =
    (bytes.readInt32LE(0) - JULIAN_DAY_OF_1970) * 86_400 + Math.round(bytes.readInt32LE(4) / 1_000);
  return (new Date(seconds * 1_000).toJSON() ?? '').slice(0, 19).replace('T', ' ').replace(' 00:00:00', '');
}

/** Visual FoxPro's binary types, by their letter and their length. */
const BINARY: Record<string, (bytes: Buffer) => string> = {
  I4: (bytes) => String(bytes.readInt32LE()),
  Y8: (bytes) => decimalText(leadingDecimal(`${bytes.readBigInt64LE()}e-4`)),
  B8: (bytes) => (Number.isFinite(bytes.readDoubleLE()) ? plainNumber(bytes.readDoubleLE(), 30) : ''),
  T8: dateTimeText,
};

const binaryReader = ({ type, length }: Column) => BINARY[type + length];

/** A column's bytes without their padding; a memo's from its own file. */
function bytesReader(source: TableSource, { columns, version }: Layout, notices: Set<string>) {
  const memos = columns.some(({ type }) => type === 'M') ? openMemos(source, version) : undefined;
  const flags = columns.find(({ type }) => type === '0');
  return (record: Buffer, { name, type, offset, length, shortBit, nullBit }: Column, row: number): Buffer => {
    const isSet = (bit?: number) =>
      flags && bit !== undefined && (record[flags.offset + (bit >> 3)] ?? 0) & (1 << (bit & 7));
    if (isSet(nullBit)) return Buffer.alloc(0);
    const bytes = record.subarray(offset, offset + length);
    if (type === 'M') {
      const block =
        length === 4
          ? bytes.equals(Buffer.from('    '))
            ? 0
            : bytes.readUInt32LE()
          : Number(bytes.toString('latin1').replaceAll('\0', ' '));
      const memo = block === 0 ? Buffer.alloc(0) : memos?.at(block);
      if (!memo) throw badInput(source, 'its memo lies beyond the end of the memo file', row);
      return memo;
    }
    if (isSet(shortBit)) return bytes.subarray(0, bytes.at(-1));
    const end = BINARY[type + length]
      ? -1
      : bytes.indexOf(0, type === 'C' ? 0 : bytes.findIndex((byte) => byte > 0));
    if (end >= 0 && bytes.subarray(end).some((byte) => byte > 0x20))
      notices.add(`${name}: what follows a NUL byte is taken for leftovers, and left out.`);
    return end < 0 ? bytes : bytes.subarray(0, end);
  };
}

async function encodingOf(
  source: TableSource,
  driver: number,
  sample: Buffer,
  notices: Set<string>,
): Promise<{ encoding: string; readings?: Reading[] }> {
  const cpg = besideTable(source, '.CPG');
  const stated =
    source.encoding ??
    (cpg &&
      asBuffer(readWhole(source.disk, cpg, 40))
        .toString('latin1')
        .trim()
        .replace(/^(ANSI|OEM) */i, '')
        .replace(/^8859-?/, 'iso-8859-'));
  if (stated) return { encoding: await encodingNamed(stated) };
  const own = source.page.dosPage;
  const declared = LANGUAGE_DRIVERS.filter(([id]) => id === driver).map(([, page]) => page);
  // 858 is 850 with a euro sign, and has no code of its own.
  const encoding = `cp${declared[0] === 850 && own.number === 858 ? 858 : (declared[0] ?? own.number)}`;
  // Map programs write UTF-8 under the code for Windows' own page.
  if (isAscii(sample) || (declared.length > 0 && !(driver === 0x57 && isUtf8(sample)))) return { encoding };
  const readings = isUtf8(sample)
    ? [{ encoding: 'utf-8', sample: '' }]
    : await likelyReadings(accentedParts(sample), own.encoding);
  const best = readings[0]?.encoding ?? encoding;
  if (readings.length > 1) return { encoding: best, readings };
  notices.add(
    `${source.name} names no code page, and was read as ${best}. If accents look wrong, name its encoding.`,
  );
  return { encoding: best };
}

interface DbfTable extends FileTable {
  /** Visits these rows, in the order given. `pause` runs now and then, and may make the reading wait. */
  readRows(
    rows: readonly number[],
    visit: RowVisitor,
    job: Job,
    enough?: () => boolean,
    pause?: () => Promise<void>,
  ): Promise<void>;
}

export async function openDbf(source: TableSource, job: Job): Promise<DbfTable> {
  const layout = readLayout(source);
  const { count, headerBytes, recordBytes, present } = layout;
  const notices = new Set<string>();
  const columns = layout.columns.filter((column) => {
    const { name, type } = column;
    if (/[CNFLDMV]/.test(type) || binaryReader(column)) return true;
    if (!/[0BGPQW]/.test(type))
      throw badInput(source, `field ${name} has type "${type}", which cannot be read`);
    if (type !== '0') notices.add(`${name} holds pictures or other binary data, and is left out.`);
    return false;
  });
  const bytesOf = bytesReader(source, layout, notices);

  const eachRecord = (visit: (record: Buffer, row: number) => void, reading: Job, enough?: () => boolean) =>
    usingAsync(source.disk.open(source.path, 'read'), async (file) => {
      const batch = Math.ceil(65_536 / recordBytes);
      let deleted = 0;
      for (let done = 0; done < count; done += batch) {
        if (enough?.()) return;
        await reading.step(`Reading ${source.name}`, done, count);
        const bytes = asBuffer(
          readAt(file, headerBytes + done * recordBytes, Math.min(batch, count - done) * recordBytes),
        );
        for (let start = 0, row = done + 1; start < bytes.length; start += recordBytes, row++) {
          if (bytes[start] === DELETED) deleted++;
          else visit(bytes.subarray(start, start + recordBytes), row);
        }
      }
      if (deleted > 0)
        notices.add(`Skipped ${counted(deleted, 'record')} that ${source.name} marks as deleted.`);
      const after = readAt(file, headerBytes + count * recordBytes, 1)[0];
      if (present > count && (after === 0x20 || after === DELETED))
        notices.add(
          `${source.name} has data after the ${grouped(count)} records that its header counts; it was left out.`,
        );
    });

  const accented: Buffer[] = [];
  const collect = (record: Buffer, row: number) => {
    const texts = columns
      .filter(({ type }) => /[CMV]/.test(type))
      .map((column) => bytesOf(record, column, row));
    accented.push(...texts.filter((text) => !isAscii(text)).flatMap((text) => [text, Buffer.from('\n')]));
  };
  await eachRecord(collect, job, () => accented.length > SAMPLE_RECORDS);
  const { encoding, readings } = await encodingOf(source, layout.driver, Buffer.concat(accented), notices);
  const page = Number(encoding.slice(2)) in CODE_PAGES ? loadCodePage(Number(encoding.slice(2))) : undefined;
  const decode = (bytes: Buffer, row?: number) => {
    if (encoding === 'utf-8' && !isUtf8(bytes))
      notices.add(`Row ${row}: a value is not whole UTF-8, so it has \ufffd in it.`);
    return page ? page.decode(bytes) : iconv.decode(bytes, encoding, { stripBOM: false });
  };

  const cellOf = (record: Buffer, column: Column, row: number) => {
    const bytes = bytesOf(record, column, row);
    const text =
      (bytes.length > 0 && binaryReader(column)?.(bytes)) || (binaryReader(column) ? '' : decode(bytes, row));
    return /[CMV]/.test(column.type)
      ? trimPadding(text)
      : withoutExponent(trimBlanks(text.replaceAll('\0', ' ')));
  };
  return {
    ...{ encoding, readings, notices },
    names: columns.map(({ name }) => decode(name).trim()),
    columns: columns.map((column) => ({
      numeric: /[NFIYB]/.test(column.type),
      length: column.type === 'M' || binaryReader(column) ? 0 : column.length,
      type: TYPES[column.type] ?? numberType(column.decimals),
    })),
    readRows: (rows, visit, reading, enough, pause) =>
      usingAsync(source.disk.open(source.path, 'read'), async (file) => {
        for (const [done, row] of rows.entries()) {
          if (enough?.()) return;
          if (done % 256 === 0) await reading.step(`Reading ${source.name}`, done, rows.length).then(pause);
          const record = asBuffer(readAt(file, headerBytes + (row - 1) * recordBytes, recordBytes));
          if (record.length < recordBytes) throw badInput(source, 'it has become shorter');
          visit(
            columns.map((column) => cellOf(record, column, row)),
            row,
          );
        }
      }),
    read: (visit, reading, enough) =>
      eachRecord(
        (record, row) =>
          visit(
            columns.map((column) => cellOf(record, column, row)),
            row,
          ),
        reading,
        enough,
      ),
  };
}
