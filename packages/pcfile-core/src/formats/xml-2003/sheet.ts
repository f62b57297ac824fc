import { type NumberCell, SheetRow } from '../sheet-row.ts';
import { badInput, INPUT_LIMITS, pastLimit, type RowVisitor, type TableSource } from '../table/table.ts';
import { noStoredResult } from '../workbook.ts';
import { numberCell } from '../xlsx/number-cell.ts';
import type { XmlListener } from '../xlsx/xml.ts';

const DAY_MILLISECONDS = 86_400_000;

const wholeNumber = (text?: string) => Math.max(0, Math.floor(Number(text)) || 0);

function cellValue(type: string, text: string, format: string, asShown?: boolean): string | NumberCell {
  if (type === 'Number') return numberCell(text.trim(), format, 'excel', asShown);
  if (type === 'Boolean') return text.trim() === '1' ? 'TRUE' : 'FALSE';
  if (type !== 'DateTime') return text;
  const moment = text.trim().replace(/Z$/, '');
  const days =
    (Date.parse(moment.includes('T') ? `${moment}Z` : moment) - Date.UTC(1899, 11, 30)) / DAY_MILLISECONDS;
  if (Number.isNaN(days)) return text;
  // Times count from 31 December 1899, which is day 0 to Excel. Its false leap day evens that out.
  const isEarly = days >= 1 && days < 61;
  const code = /[ydhs]/i.test(format) ? format : days < 2 && isEarly ? 'hh:mm' : 'yyyy-mm-dd';
  return numberCell(String(isEarly ? days - 1 : days), code, 'excel');
}

/** Gathers the rows of sheet number `wanted`. `formats` has each style's number format. */
export function sheetListener(
  source: TableSource,
  wanted: number,
  formats: Map<string, string>,
  visit: RowVisitor,
) {
  const { columns, rowCharacters } = INPUT_LIMITS;
  const columnStyles: (string | undefined)[] = [];
  let [sheet, row, rowSpan, next, characters, inData, inComment] = [-1, 0, 0, 0, 0, false, false];
  let gathered = new SheetRow();
  let rowStyle: string | undefined;
  let cell = { column: 0, style: '', formula: false, type: '', text: '' };
  const open: XmlListener['open'] = (name, attribute) => {
    if (name === 'Worksheet') sheet++;
    if (sheet !== wanted) return;
    if (name === 'Row') {
      row = wholeNumber(attribute(':Index')) || row + rowSpan + 1;
      [gathered, next, characters] = [new SheetRow(), 0, 0];
      [rowSpan, rowStyle] = [wholeNumber(attribute(':Span')), attribute(':StyleID')];
    } else if (name === 'Column' || name === 'Cell') {
      const column = (wholeNumber(attribute(':Index')) || next + 1) - 1;
      const own = attribute(':StyleID');
      next = column + 1 + wholeNumber(attribute(name === 'Cell' ? ':MergeAcross' : ':Span'));
      if (name === 'Column') for (let i = column; i < Math.min(next, columns); i++) columnStyles[i] = own;
      const style = own ?? rowStyle ?? columnStyles[column] ?? 'Default';
      cell = { column, style, formula: attribute(':Formula') !== undefined, type: '', text: '' };
    } else if (name === 'Comment') inComment = true;
    else if (name === 'Data' && !inComment) [inData, cell.type] = [true, attribute(':Type') ?? 'String'];
  };
  const text = (piece: string) => {
    if (!inData) return;
    cell.text += piece;
    characters += piece.length;
    if (characters > rowCharacters) throw badInput(source, 'the row is over a million characters long', row);
  };
  const close = (name: string) => {
    if (sheet !== wanted) return;
    if (name === 'Comment') inComment = false;
    else if (name === 'Data') inData = false;
    else if (name === 'Row' && gathered.cells.length > 0) visit(gathered.cells, row, gathered);
    else if (name === 'Cell' && cell.formula && !cell.type) throw noStoredResult(source, row);
    else if (name === 'Cell' && cell.text) {
      if (cell.column >= columns) throw pastLimit(source, 'it has over # columns', columns, row);
      gathered.put(
        cell.column,
        cellValue(cell.type, cell.text, formats.get(cell.style) ?? '', source.asShown),
      );
    }
  };
  return { open, text, close, isPast: () => sheet > wanted };
}
