// XML Spreadsheet 2003: a whole workbook in one XML file, which is often named .xls.
import { asBuffer, readWhole } from '../../disk/io.ts';
import { messageOf, PcFileError } from '../../errors.ts';
import type { Job } from '../../job.ts';
import { badInput, type FileTable, type TableSource } from '../table/table.ts';
import { openText, type TextFile } from '../table/text-file.ts';
import { checkSheetCount, type Sheet, sheetTable } from '../workbook.ts';
import { localName, type XmlListener, xmlFeeder } from '../xlsx/xml.ts';
import { sheetListener } from './sheet.ts';

/** The formats that go by a name. Those that depend on the computer are read as ISO 8601, or as plain amounts. */
const NAMED_FORMATS = new Map(
  Object.entries({
    'General Number': '',
    'General Date': 'yyyy-mm-dd hh:mm',
    'Long Date': 'dddd, mmmm d, yyyy',
    'Medium Date': 'dd-mmm-yy',
    'Short Date': 'yyyy-mm-dd',
    'Long Time': 'h:mm:ss AM/PM',
    'Medium Time': 'h:mm AM/PM',
    'Short Time': 'h:mm',
    Currency: '#,##0.00',
    'Euro Currency': '"€"#,##0.00',
    Fixed: '0.00',
    Standard: '#,##0.00',
    Percent: '0.00%',
    Scientific: '0.00E+00',
  }),
);

function parse(source: TableSource, file: TextFile, listener: XmlListener, job: Job): Promise<void> {
  const feed = xmlFeeder(source, {
    prefixed: true,
    open: (name, attribute) => listener.open?.(localName(name), attribute),
    close: (name) => listener.close?.(localName(name)),
    text: listener.text,
  });
  return file.read((text, last) => {
    try {
      feed(text, last);
    } catch (error) {
      if (error instanceof PcFileError) throw error;
      throw badInput(source, `the workbook is damaged or cut off (${messageOf(error).split('\n')[0]})`);
    }
    return listener.enough?.();
  }, job);
}

export async function openXmlSpreadsheet(source: TableSource, job: Job): Promise<FileTable> {
  const start = asBuffer(readWhole(source.disk, source.path, 200)).toString('latin1');
  const declared = /^<\?xml[^>]*encoding=["']((?!utf)[\w-]+)/i.exec(start)?.[1];
  const file = await openText({ ...source, encoding: source.encoding ?? declared }, job);
  const sheets: Sheet[] = [];
  const formats = new Map<string, string>();
  let [style, inVisible, isWhole] = ['', false, false];
  const survey: XmlListener = {
    open(name, attribute) {
      inVisible = name === 'Visible';
      if (name === 'Style') {
        style = attribute(':ID') ?? '';
        formats.set(style, formats.get(attribute(':Parent') ?? '') ?? '');
      } else if (name === 'NumberFormat') {
        const code = attribute(':Format') ?? '';
        formats.set(style, NAMED_FORMATS.get(code) ?? code);
      } else if (name === 'Worksheet') {
        const number = sheets.length;
        const read: FileTable['read'] = (visit, reading, enough) => {
          const listener = sheetListener(source, number, formats, visit);
          return parse(
            source,
            file,
            { ...listener, enough: () => listener.isPast() || !!enough?.() },
            reading,
          );
        };
        checkSheetCount(source, sheets.push({ name: attribute(':Name') ?? `Sheet${number + 1}`, read }));
      }
    },
    text(text) {
      const sheet = sheets.at(-1);
      if (sheet && inVisible && text.includes('Hidden')) sheet.hidden = true;
    },
    close(name) {
      isWhole = name === 'Workbook';
    },
  };
  await parse(source, file, survey, job);
  if (sheets.length === 0)
    throw badInput(source, 'it is XML, but not an XML Spreadsheet 2003. Save it as CSV');
  if (!isWhole) throw badInput(source, 'the workbook is cut off');
  const table = await sheetTable(source, sheets, file.notices, job);
  return { ...table, encoding: file.encoding, readings: file.readings };
}
