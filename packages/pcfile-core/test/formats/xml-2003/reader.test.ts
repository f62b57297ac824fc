import { expect, test } from 'vitest';
import { linesOf } from '../../operations/support.ts';

const cell = (text, type = 'String', more = '') =>
  `<Cell ${more}><Data ss:Type="${type}">${text}</Data></Cell>`;
const row = (...cells) => `<Row>${cells.join('')}</Row>\n`;
const SPACE = 'urn:schemas-microsoft-com:office:spreadsheet';
const book = (encoding = 'UTF-8') => `<?xml version="1.0" encoding="${encoding}"?>
<?mso-application progid="Excel.Sheet"?>
<Workbook xmlns="${SPACE}" xmlns:ss="${SPACE}">
<Styles><Style ss:ID="zip"><NumberFormat ss:Format="00000"/></Style></Styles>
<Worksheet ss:Name="Lists"><Table>${row(cell('a'), cell('b')).repeat(20)}</Table>
<WorksheetOptions><Visible>SheetHidden</Visible></WorksheetOptions></Worksheet>
<Worksheet ss:Name="Paid"><Table><Column ss:Index="2" ss:StyleID="zip"/>
${row(...['Payee', 'Zip', 'Day', 'Time', 'Amount'].map((name) => cell(name)))}
${row(cell('Café &amp; <B>bar</B>'), cell(123, 'Number'), cell('2024-01-13T00:00:00.000', 'DateTime'), cell('1899-12-31T09:30:00.000', 'DateTime'), cell(-4.125, 'Number'))}
${row(cell('Wage', 'String', 'ss:MergeAcross="1"'), cell('2024-01-14T00:00:00', 'DateTime'), cell(900, 'Number', 'ss:Index="5"'))}
${row('<Cell><ss:Data ss:Type="String">Rent</ss:Data><Comment><Data>Ask</Data></Comment></Cell>', cell(45678, 'Number'))}
</Table></Worksheet></Workbook>`;

test.each([
  ['in.xls', Buffer.from(book())],
  ['in.xml', Buffer.from(book('ISO-8859-1'), 'latin1')],
  ['wide.xls', Buffer.from(`\ufeff${book('UTF-16')}`, 'utf16le')],
])('an XML Spreadsheet 2003 called %s is read', async (name, bytes) => {
  expect((await linesOf(bytes, { doubtfulRows: 'keep' }, name)).lines).toEqual([
    'Payee|Zip|Day|Time|Amount',
    'Café & bar|00123|2024-01-13|09:30|-4.125',
    'Wage||2024-01-14||900',
    'Rent|45678|||',
  ]);
});

test.each([
  [book().replace('</Table></Worksheet></Workbook>', ''), 'cut off'],
  [book().slice(0, -30), 'cut off'],
  [book().replace('ss:Index="5"', 'ss:Index="999999999"'), 'over 16,384 columns'],
  ['<?xml version="1.0"?><people><name>Al</name></people>', 'not an XML Spreadsheet 2003'],
])('a bad one is refused with its cause (%#)', async (text, why) => {
  await expect(linesOf(text, {}, 'in.xml')).rejects.toThrow(why);
});
