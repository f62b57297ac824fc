import type { DesignedField } from '@pcfile/main/contract';
import {
  type CodePage,
  type Field,
  type FieldType,
  leastLength,
  newField,
  shownCells,
  startingLength,
  tryField,
  withType,
} from 'pcfile-core/pure';
import { Refusal } from '../../bridge/call.ts';

export const COLUMNS = ['name', 'length', 'shown', 'rule', 'from'] as const;
export type Column = (typeof COLUMNS)[number];

/** A field as it is typed in the list. */
export type Row = Record<Column, string> & { field: DesignedField };

export function emptyRow(): Row {
  return { name: '', length: '', shown: '', rule: '', from: '', field: newField('', 0) };
}

export function isEmpty(row: Row): boolean {
  return COLUMNS.every((column) => row[column].trim() === '');
}

export function rowOf(field: DesignedField, sources: readonly Field[]): Row {
  const { name, length, rule, source = -1, part } = field;
  const from = (sources[source]?.name ?? '') + (part ? `,${part.start},${part.length}` : '');
  return {
    name,
    rule,
    from,
    field,
    length: field.grows ? '' : String(length),
    shown: shownCells(field) < length ? String(field.window) : '',
  };
}

function sourceOf(
  row: Row,
  index: number,
  sources: readonly Field[],
): Pick<DesignedField, 'source' | 'part'> {
  if (row.from === rowOf(row.field, sources).from) return { source: row.field.source, part: row.field.part };
  const [, name = '', start, length] = /^(.*?)(?: *, *(\d+) *, *(\d+))? *$/.exec(row.from) ?? [];
  const field = name ? tryField(sources, name) : undefined;
  if (name && !field)
    throw new Refusal({ message: `There is no field "${name}" to fill it from.`, field: index });
  return {
    source: field && sources.indexOf(field),
    part: start ? { start: Number(start), length: Number(length) } : undefined,
  };
}

/** A field whose length is left blank grows. It keeps the length that it has so far. */
export function lengthOf({ length, field, name }: Row): number {
  return length.trim() ? Number(length) : field.length || startingLength({ ...field, name: name.trim() });
}

export function fieldOf(row: Row, index: number, sources: readonly Field[]): DesignedField {
  const untouched = row.shown === rowOf(row.field, sources).shown;
  const length = lengthOf(row);
  const window = untouched ? row.field.window : Math.min(length, Number(row.shown) || length);
  return {
    ...row.field,
    ...sourceOf(row, index, sources),
    name: row.name.trim(),
    rule: row.rule.trim(),
    length,
    grows: row.length.trim() === '' || undefined,
    window,
  };
}

/** The row with another type, and as long as that needs. */
export function retyped(row: Row, type: FieldType, page: CodePage): Row {
  const field = withType({ ...row.field, name: row.name.trim() }, type);
  const least = leastLength(field, page);
  if (row.length.trim()) return { ...row, field, length: String(Math.max(Number(row.length), least)) };
  const length = field.source === undefined ? startingLength(field, page) : Math.max(field.length, least);
  return { ...row, field: { ...field, length } };
}
