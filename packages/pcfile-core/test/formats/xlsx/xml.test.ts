import { expect, test } from 'vitest';
import { linesOf } from '../../operations/support.ts';
import { workbook } from '../../operations/workbook.ts';

const rows = ['Name', 'Zoë'].map((text) => `<row><c t="inlineStr"><is><t>${text}</t></is></c></row>`);
const sheet = `<?xml version="1.0" encoding="UTF-16"?><worksheet><sheetData>${rows.join('')}</sheetData></worksheet>`;

test.each([
  ['with a mark', Buffer.from(`\ufeff${sheet}`, 'utf16le')],
  ['without a mark', Buffer.from(sheet, 'utf16le')],
  ['with the high byte first', Buffer.from(`\ufeff${sheet}`, 'utf16le').swap16()],
])('a part in UTF-16 is read, %s', async (_, part) => {
  const file = await workbook({ rows: '', parts: { 'xl/a.xml': part } });
  expect((await linesOf(file, { header: true }, 'in.xlsx')).lines).toEqual(['Name', 'Zoë']);
});
