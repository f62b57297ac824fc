import { dirname, join } from 'node:path';
import { readWhole } from '../../disk/io.ts';
import { at } from '../../text.ts';
import { leadingNumber } from '../../types/arithmetic.ts';
import { besideTable } from '../dbf/memos.ts';
import type { TableSource } from '../table/table.ts';
import type { HdbField, HdbHeader } from './header.ts';

/** A stretch of a column that the records are ordered by. */
export interface OrderKey {
  column: number;
  numeric: boolean;
  descending: boolean;
  part?: [start: number, end: number];
}

const EXPRESSION_AT = 24;

/** An index of the owner's own making keeps its expression only in its .NDX file. */
function indexExpression(source: TableSource, { name, index }: HdbField): string {
  const stem = index.slice(1) || name.slice(0, 8);
  const path =
    /^[^\\/*?]+$/.test(stem) &&
    besideTable({ ...source, path: join(dirname(source.path), `${stem}.NDX`) }, '.NDX');
  return path
    ? (source.page.decode(readWhole(source.disk, path, 512), EXPRESSION_AT).split('\0')[0] ?? '')
    : '';
}

function keyOf(term: string, fields: readonly HdbField[]): OrderKey | undefined {
  const [, functions = '', name, start, length] =
    /^((?:(?:UPPER|DESCEND|TOSTR|STR|DTOS|SUBSTR)\()*)(\w+)\)*(?:,(\d+),(\d+))?[\d,)]*$/.exec(term) ?? [];
  const column = fields.findIndex((field) =>
    [field.name, field.name.slice(0, 10)].some((own) => own.toUpperCase() === name),
  );
  const part: OrderKey['part'] = functions.includes('SUBSTR')
    ? [Number(start) - 1, Number(start) - 1 + Number(length)]
    : undefined;
  return column < 0
    ? undefined
    : { column, numeric: fields[column]?.type === 'N', descending: functions.includes('DESCEND'), part };
}

/** The keys of the index that was in use. */
export function orderKeys(
  source: TableSource,
  { fields, current }: HdbHeader,
  notices: Set<string>,
): OrderKey[] {
  const field = fields[current];
  if (!field || !/^[ADU]/.test(field.index)) return [];
  const own = { column: current, numeric: field.type === 'N', descending: field.index.startsWith('D') };
  if (!field.index.startsWith('U')) return [own];
  const keys = indexExpression(source, field)
    .toUpperCase()
    .replaceAll(' ', '')
    .split('+')
    .map((term) => keyOf(term, fields));
  if (keys.every((key) => key !== undefined)) return keys;
  notices.add(
    `The expression of ${field.name}'s index could not be read, so the records are in the order of ${field.name}.`,
  );
  return [own];
}

type KeyValues = (string | number)[];

export function keyValues(keys: readonly OrderKey[], cells: readonly string[]): KeyValues {
  return keys.map(({ column, numeric, part = [] }) =>
    numeric
      ? leadingNumber(at(cells, column))
      : at(cells, column)
          .slice(...part)
          .toUpperCase(),
  );
}

export function byKeys(keys: readonly OrderKey[]): (a: KeyValues, b: KeyValues) => number {
  return (a, b) => {
    const first = a.findIndex((value, i) => value !== b[i]);
    return first < 0 ? 0 : at(a, first) < at(b, first) === at(keys, first).descending ? 1 : -1;
  };
}
