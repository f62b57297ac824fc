import { at, quoted } from '../../text.ts';
import type { ValueType } from '../../types/field-type.ts';
import { isCode } from '../../types/number.ts';
import { isMisfit } from '../../types/types.ts';
import type { Cell } from '../../types/value-type.ts';
import { uniqueNames } from '../table/column-names.ts';
import { decimalsOf, tooManyDigits, typedCell } from '../table/typed-cells.ts';
import type { ExportSource } from '../table/writer.ts';

const DECLARED = {
  text: 'TEXT',
  number: 'INTEGER',
  date: 'DATE',
  time: 'TIME',
  datetime: 'DATETIME',
  logical: 'BOOLEAN',
  percent: 'TEXT',
  duration: 'TEXT',
} as const satisfies Record<Cell['kind'], string>;

export interface SqlColumn {
  name: string;
  /** The name of the field that it holds. */
  field: string;
  declared: (typeof DECLARED)[keyof typeof DECLARED] | 'REAL';
  type: ValueType;
  /** How many of its values are not of its type, and stay text. */
  misfits: number;
}

/** In any column but TEXT, SQLite turns a text like this into a number. */
const TAKEN_FOR_NUMBER = /^\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?\s*$/i;

/** A name in a statement stays a name, whatever it holds. */
export function sqlName(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

export function legalName(name: string): string {
  return name.replace(/\p{Cc}/gu, '_') || '_';
}

function needsText(type: ValueType, cell: Cell): boolean {
  if (cell.kind !== 'text') return tooManyDigits(cell) !== undefined;
  return TAKEN_FOR_NUMBER.test(cell.text) || (type.plainNumber && isCode(type, cell.text.trim()));
}

/** Reads the records once. A column with a value that its type would alter, such as 00501, is TEXT throughout. */
export async function columnsFor(source: ExportSource): Promise<SqlColumn[]> {
  const columns = uniqueNames(source.names.map(legalName)).map((name, i): SqlColumn => {
    const type = at(source.types, i);
    const declared = type.plainNumber && type.decimals ? 'REAL' : DECLARED[type.holds];
    return { name, field: at(source.fields, i).name, declared, type, misfits: 0 };
  });
  if (columns.every(({ declared }) => declared === 'TEXT')) return columns;
  await source.eachRow((cells) => {
    for (const [i, column] of columns.entries()) {
      if (column.declared === 'TEXT') continue;
      const stored = at(cells, i);
      const cell = typedCell(column.type, stored);
      if (needsText(column.type, cell)) {
        Object.assign(column, { declared: 'TEXT', misfits: 0 });
        source.notice(`${column.name} is a TEXT column, so that ${quoted(stored.trim())} stays as it is.`);
      } else if (cell.kind === 'number' && decimalsOf(cell) > 0) column.declared = 'REAL';
      else if (cell.kind === 'text' && isMisfit(column.type, stored)) column.misfits++;
    }
  });
  return columns;
}

export function sqlValue({ declared, type }: SqlColumn, stored: string): string | number | null {
  if (stored === '') return null;
  if (declared === 'TEXT') return stored;
  const cell = typedCell(type, stored);
  if (cell.kind === 'logical') return Number(cell.value);
  return cell.kind === 'number' ? Number(cell.text) : cell.text;
}
