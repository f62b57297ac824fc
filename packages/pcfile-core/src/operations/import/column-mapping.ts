import { PcFileError } from '../../errors.ts';
import { labelFor, type StoredField } from '../../format/fields.ts';
import { columnsNamed, type Mapping, matchColumns } from '../../formats/table/column-names.ts';
import { readsOf } from '../../formats/table/format-names.ts';
import type { Table } from '../../formats/table/table.ts';
import { at } from '../../text.ts';
import type { Heading } from './heading.ts';
import type { ImportOptions } from './options/table.ts';

/** The columns that the option `only` names. Undefined takes them all. */
export function chosenColumns({ names, width }: Heading, { only }: ImportOptions): number[] | undefined {
  return only && columnsNamed(only, names ?? new Array<string>(width).fill(''));
}

/** For each column, the field that it fills: as the options say, else by name, else by position. */
export function chooseMapping(
  table: Table,
  heading: Heading,
  fields: readonly StoredField[],
  options: ImportOptions,
  notices: string[],
): Mapping {
  const columns = Array.from({ length: heading.width }, (_, column) => column);
  if (options.mapping) {
    const mapping = columns.map((column) => fields[options.mapping?.[column] ?? -1]?.index);
    const twice = mapping.find((field, column) => field !== undefined && mapping.indexOf(field) < column);
    if (twice !== undefined)
      throw new PcFileError('bad-value', `Two columns go to ${labelFor(at(fields, twice))}.`);
    return mapping;
  }
  const taken = chosenColumns(heading, options) ?? columns;
  const byPosition = columns.map((column) => fields[taken.indexOf(column)]?.index);
  if (!heading.names || options.byPosition) return byPosition;
  const { names } = heading;
  const matched = matchColumns(options.only ? taken.map((column) => at(names, column)) : names, fields);
  const byName = options.only ? columns.map((column) => matched[taken.indexOf(column)]) : matched;
  // Real DIF files made for PC-File have their columns in the fields' order, under other names.
  const inPlace = byName.every((field, column) => (field ?? byPosition[column]) === column);
  if (!readsOf(table.format).inFieldOrder || !inPlace || !byName.includes(undefined)) return byName;
  notices.push('The columns were taken by position, since their names differ from the fields.');
  return byPosition;
}
