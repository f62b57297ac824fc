import { Database } from '../../database/database.ts';
import { pivotOf, typeFor } from '../../database/expression-scope.ts';
import { hostDisk } from '../../disk/host-disk.ts';
import { PcFileError } from '../../errors.ts';
import { labelFor, type StoredField } from '../../format/fields.ts';
import { tidiedNote } from '../../format/note.ts';
import { matchColumns } from '../../formats/table/column-names.ts';
import type { RowVisitor } from '../../formats/table/table.ts';
import type { Job } from '../../job.ts';
import { EntryRules } from '../../records/rules/entry-rules.ts';
import { at, quoted, trimBlanks } from '../../text.ts';
import { converter } from '../../types/convert.ts';
import { isMultiline, typeOf } from '../../types/field-type.ts';
import type { CellReader } from '../import/cell-reader.ts';
import { ColumnReadings } from '../import/column-readings.ts';
import { openWithHeading } from '../import/import.ts';
import type { ImportOptions } from '../import/options/table.ts';
import { ROWS_ADVICE } from '../import/remedies/doubtful-rows.ts';
import { DOUBT_FLAGS } from '../import/report.ts';
import { describeRow } from '../import/row-account.ts';
import { cellsFor } from '../import/shown-cells.ts';

/** A record by its place, or a file's row by its number, with a value for each of the database's fields. */
export interface Side {
  number: number;
  values: string[];
}

/** For a field of another database that has a type of its own. */
function typedReader(database: Database, field: StoredField, other: Database, column: number) {
  const their = other.fields[column];
  const type = typeFor(database, field);
  if (!their?.dataType || !type.stated || type.verbatim) return undefined;
  const convert = converter(typeFor(other, their), type);
  return (cell: string) => {
    const read = convert(cell);
    return 'text' in read ? read.text : cell;
  };
}

/** Gives a cell as the field would store it. */
function respelled(field: StoredField, read: CellReader | undefined, cell = '', held?: boolean): string {
  if (isMultiline(field)) return tidiedNote(cell);
  const text = trimBlanks(cell);
  const reading = (text && read?.(text, held)) || text;
  return typeof reading === 'string' ? reading : reading.kept;
}

/** What a database is compared with. Its rows, dates and numbers are read as an import reads them. */
export async function openOther(database: Database, path: string, options: ImportOptions, job: Job) {
  const { fields, page } = database;
  const disk = database.options.disk ?? hostDisk;
  const { table, heading } = await openWithHeading({ ...options, disk, path, fields, page }, job);
  const { names } = heading;
  const mapping = names
    ? matchColumns(names, fields)
    : fields.slice(0, heading.width).map(({ index }) => index);
  const readRows = async (visit: RowVisitor) => {
    await table.read(visit, job);
    const doubtful = table.ledger.listed.filter(({ fate }) => fate === 'doubtful').map(describeRow);
    if (doubtful.length > 0)
      throw new PcFileError('bad-value', ['Nothing was compared.', ...doubtful, ROWS_ADVICE].join('\n'));
  };

  const other = table.format === 'pcfile' ? Database.read(path, { disk, leaveJournal: true }) : undefined;
  const rules = new EntryRules(database, 'add');
  const readings = new ColumnReadings(table, heading, options);
  const columns = fields.map((field) => {
    const column = mapping.indexOf(field.index);
    const typed = other && typedReader(database, field, other, column);
    const target = { field, page, ranges: rules.ruleOf(field).ranges, pivot: pivotOf(database) };
    return { field, column, typed, observe: column < 0 || typed ? undefined : readings.add(column, target) };
  });
  if (columns.some(({ observe }) => observe))
    await readRows((cells, row, facts) => {
      for (const { column, observe } of columns)
        observe?.(cells[column] ?? '', row, facts?.numbers?.[column]);
    });
  const doubts = readings.doubts.map(
    ({ message, about, answers }) =>
      `${message} ${answers.map(({ answer }) => `${DOUBT_FLAGS[about]} ${answer}`).join(' or ')} says which it is.`,
  );
  if (doubts.length > 0) throw new PcFileError('bad-value', ['Nothing was compared.', ...doubts].join('\n'));
  const readers = columns.map(({ field, column, typed }) => ({
    field,
    column,
    read: typed ?? readings.readerOf(column),
  }));
  const forFields = cellsFor(
    mapping.map((index) => (index === undefined ? undefined : typeOf(at(fields, index)))),
  );

  return {
    shared: fields.filter(({ index }) => mapping.includes(index)),
    notices: () => [
      ...table.notices,
      ...table.ledger.listed.filter(({ row }) => row !== heading.namesRow).map(describeRow),
      ...heading.notices,
      ...(heading.doubts ?? []),
      ...readings.notices,
      ...(table.readings ? [`The encoding is not certain. It was read as ${table.encoding}.`] : []),
      ...fields.flatMap((field) =>
        mapping.includes(field.index) ? [] : `${labelFor(field)} is not in the other, and is not compared.`,
      ),
      ...(names ?? []).flatMap((name, i) =>
        name && mapping[i] === undefined ? `${quoted(name)} is only in the other, and is not compared.` : [],
      ),
    ],
    read: (take: (side: Side) => void) =>
      readRows((given, number, facts) => {
        const cells = forFields(given, facts);
        take({
          number,
          values: readers.map(({ field, column, read }) =>
            respelled(field, read, cells[column], facts?.numbers?.[column]),
          ),
        });
      }),
  };
}
