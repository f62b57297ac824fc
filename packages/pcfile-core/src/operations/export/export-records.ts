import { basename, extname } from 'node:path';
import { diskFor } from '../../containers/disk-for.ts';
import type { Database, OpenOptions } from '../../database/database.ts';
import { pivotOf } from '../../database/expression-scope.ts';
import type { Notes } from '../../database/notes/notes.ts';
import { farEnd, storedLinks } from '../../database/related/links.ts';
import { visitSlots } from '../../database/scan.ts';
import type { Disk } from '../../disk/disk.ts';
import { hostDisk } from '../../disk/host-disk.ts';
import { DEFAULT_CODE_PAGE } from '../../format/code-page.ts';
import { loadCodePage } from '../../format/code-pages.ts';
import { type StoredField, storedFields } from '../../format/fields.ts';
import { exportedText } from '../../format/record.ts';
import type { ExportSource } from '../../formats/table/writer.ts';
import { Job } from '../../job.ts';
import type { Selection } from '../../language/selection.ts';
import { compileSelection } from '../../language/selection.ts';
import { selectSlots } from '../../records/query/search.ts';
import type { DatabaseFiles } from '../../storage/database-files.ts';
import { at } from '../../text.ts';
import { isNumeric, runsOn } from '../../types/field-type.ts';
import { withType } from '../../types/types.ts';
import { calculatedColumn } from '../../views/columns.ts';

type Selected = Pick<
  ExportSource,
  'fields' | 'page' | 'count' | 'eachRecord' | 'links' | 'assertUnchanged'
> & {
  notices: Set<string>;
  /** The text of a note field, where that is more than its record holds. */
  wholeNote?: Notes['beyond'];
  pivot?: number;
  calculated?(source: string): ReturnType<typeof calculatedColumn>;
};

/** What an export reads from: a database, or one of PC-File 5 as it lies. */
export interface ExportRecords {
  name: string;
  /** Where the output goes, and the files that it must not replace. */
  disk: Disk;
  files?: DatabaseFiles;
  reading<T>(selection: Selection, job: Job | undefined, use: (selected: Selected) => Promise<T>): Promise<T>;
}

/** With `given`, those slots take the place of any selection. */
function exportedLinks(database: Database): ExportSource['links'] {
  return storedLinks(database).map((end) => {
    const { header, field } = farEnd(database, end);
    const own = { name: database.files.name, origin: database.files.header, field: end.field };
    const other = { name: basename(header, extname(header)), origin: header, field };
    return end.hasKey ? { one: own, many: other } : { one: other, many: own };
  });
}

export function recordsOf(database: Database | ExportRecords, given?: Uint32Array): ExportRecords {
  if ('reading' in database) return database;
  const { files, options } = database;
  const reading: ExportRecords['reading'] = (selection, job, use) => {
    const read = async () => {
      const { fields, page } = database;
      const slots = given ?? (await selectSlots(database, selection, job));
      const eachRecord: Selected['eachRecord'] = (visit, pause) =>
        visitSlots(database, slots, visit, job, 'Exporting', pause);
      const wholeNote: Notes['beyond'] = (...where) => database.notes.beyond(...where);
      const result = await use({
        fields,
        page,
        eachRecord,
        wholeNote,
        calculated: (source) => calculatedColumn(database, source),
        count: slots.length,
        notices: new Set(),
        pivot: pivotOf(database),
        links: exportedLinks(database),
        assertUnchanged: () => database.assertUnchanged(),
      });
      database.assertUnchanged();
      return result;
    };
    return database.hold('shared', read, job);
  };
  return { name: files.name, disk: options.disk ?? hostDisk, files, reading };
}

/** A PC-File 5 database, with none of our limits: its memos are whole, and its dates are YYYY-MM-DD. */
export async function hdbRecords(
  path: string,
  { disk = hostDisk, codePage = DEFAULT_CODE_PAGE }: OpenOptions = {},
  opening = new Job(),
): Promise<ExportRecords> {
  const { openHdb } = await import('../../formats/hdb/reader.ts');
  const page = loadCodePage(codePage).dosPage;
  const table = await openHdb(
    { disk: diskFor(path, disk, codePage), path, name: basename(path), page },
    opening,
    'YYYY-MM-DD',
  );
  const fields = storedFields(
    table.design.fields.map((field, i) => {
      const { numeric, type } = at(table.columns, i);
      if (type?.kind === 'date') return withType(field, type);
      if (field.dataType) return field;
      return numeric === isNumeric(field) ? field : withType(field, { kind: numeric ? 'number' : 'text' });
    }),
  );
  const reading: ExportRecords['reading'] = async (selection, job = new Job(), use) => {
    const test = compileSelection(selection, { fields, page, now: new Date() });
    const eachRecord: Selected['eachRecord'] = (visit, pause) => {
      let place = 0;
      const take = (cells: string[]) => {
        const bytes = page.encode(
          `${fields.map(({ index, length, numeric }) => page.padded(at(cells, index), length, numeric)).join('')}\r`,
        );
        if (test({ bytes, start: 0, place: ++place })) visit(bytes, 0, place - 1);
      };
      return table.read(take, job, undefined, pause);
    };
    let count = 0;
    await eachRecord(() => count++);
    return use({ fields, page, count, eachRecord, notices: table.notices });
  };
  return { name: basename(path, extname(path)), disk, reading };
}

/** Visits the selected records as text, with their notes whole. */
export function eachValues(
  records: ExportRecords,
  selection: Selection,
  job: Job,
  visit: (values: string[], slot: number) => void,
): Promise<void> {
  return records.reading(selection, job, ({ fields, page, eachRecord, wholeNote }) =>
    eachRecord((bytes, start, slot) => {
      const textOf = (field: StoredField) =>
        (runsOn(field) && wholeNote?.(field, slot, bytes, start)) || exportedText(bytes, start, field, page);
      visit(fields.map(textOf), slot);
    }),
  );
}
