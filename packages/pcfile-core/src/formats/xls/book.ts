import cfb from 'cfb';
import iconv from 'iconv-lite';
import { asBuffer, readWhole } from '../../disk/io.ts';
import { PcFileError } from '../../errors.ts';
import { encodingNamed } from '../table/file-encoding.ts';
import { badInput, INPUT_LIMITS, pastLimit, type TableSource } from '../table/table.ts';
import { checkSheetCount } from '../workbook.ts';
import { builtInFormat } from '../xlsx/numbers.ts';
import { type BiffRecord, RECORD, recordAt, recordsFrom, TextReader } from './records.ts';

const [EXCEL_95, EXCEL_97] = [0x500, 0x600];
const ODD_PAGES: Record<number, string> = {
  367: 'cp1252',
  10000: 'macroman',
  32768: 'macroman',
  32769: 'cp1252',
};

/** Whatever fails in reading bytes, other than a refusal of our own, is damage. */
export function damaged(source: TableSource, error: unknown): PcFileError {
  return error instanceof PcFileError ? error : badInput(source, 'the workbook is damaged or cut short');
}

const locked = (source: TableSource) =>
  badInput(source, 'it is password-protected. Save it without a password');

function workbookStream(source: TableSource): Buffer {
  if ((source.disk.stat(source.path)?.size ?? 0) > INPUT_LIMITS.xlsBytes)
    throw pastLimit(source, 'it is an XLS file of over # MiB', INPUT_LIMITS.xlsBytes / 2 ** 20);
  const bytes = asBuffer(readWhole(source.disk, source.path));
  if (bytes[0] === 0x09) return bytes;
  if (bytes.toString('latin1', 0, 4) !== '\xd0\xcf\x11\xe0')
    throw badInput(source, 'it is not an XLS workbook');
  const container = cfb.parse(bytes);
  if (cfb.find(container, '/EncryptedPackage')) throw locked(source);
  const content = (cfb.find(container, '/Workbook') ?? cfb.find(container, '/Book'))?.content;
  if (!content) throw badInput(source, 'it is an Office file, but not a workbook');
  return Buffer.isBuffer(content) ? content : Buffer.from(content);
}

/** What the sheets share: texts, number formats and the first day. */
export async function readBook(source: TableSource) {
  const stream = workbookStream(source);
  const first = recordAt(stream, 0);
  const version = first.id === RECORD.begin ? first.body.readUInt16LE(0) : 0;
  if (version !== EXCEL_95 && version !== EXCEL_97)
    throw badInput(source, 'it is from Excel 4 or earlier. Save it as XLSX or CSV');
  const old = version === EXCEL_95;
  let encoding = await encodingNamed(source.encoding ?? '1252');
  const textsAt = (record: BiffRecord, offset: number) =>
    new TextReader(stream, record, offset, old ? (bytes) => iconv.decode(bytes, encoding) : undefined);
  const sheets: { name: string; hidden: boolean; start: number }[] = [];
  const [texts, formats]: [string[], string[]] = [[], []];
  const defined = new Map<number, string>();
  let [from1904, byLibreOffice] = [false, false];
  for (const record of recordsFrom(stream, 0)) {
    const { id, body } = record;
    const word = (offset: number) => body.readUInt16LE(offset);
    if (id === RECORD.password) throw locked(source);
    if (id === RECORD.from1904) from1904 = word(0) === 1;
    else if (id === RECORD.author) byLibreOffice = /^.{1,3}Calc *$/s.test(body.toString('latin1'));
    else if (id === RECORD.codePage && old && !source.encoding)
      encoding = await encodingNamed(ODD_PAGES[word(0)] ?? String(word(0)));
    else if (id === RECORD.format) defined.set(word(0), textsAt(record, 2).text(old ? 1 : 2));
    else if (id === RECORD.style && formats.length <= 0xffff)
      formats.push(defined.get(word(2)) ?? builtInFormat(word(2)));
    else if (id === RECORD.sheet && body[5] === 0) {
      const name = textsAt(record, 6).text(1);
      checkSheetCount(source, sheets.push({ name, hidden: (word(4) & 3) > 0, start: body.readUInt32LE(0) }));
    } else if (id === RECORD.sharedTexts) {
      const count = body.readUInt32LE(4);
      for (const reader = textsAt(record, 8); texts.length < count && !reader.done; )
        if (texts.push(reader.text(2)) > INPUT_LIMITS.sharedTexts)
          throw pastLimit(source, 'it has over # different texts', INPUT_LIMITS.sharedTexts);
    }
  }
  return { stream, sheets, texts, formats, from1904, byLibreOffice, textsAt };
}

export type Book = Awaited<ReturnType<typeof readBook>>;
