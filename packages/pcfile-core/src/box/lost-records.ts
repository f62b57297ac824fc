import { UTF8 } from '../format/code-page.ts';
import { loadCodePage } from '../format/code-pages.ts';
import { newField, storedFields } from '../format/fields.ts';
import type { ExportRecords } from '../operations/export/export-records.ts';
import type { LostRecord, OpenedDatabase } from './opened.ts';

/** A name that none of the database's fields has. */
function freeName(wanted: string, { fields }: OpenedDatabase): string {
  let name = wanted;
  while (fields.some((field) => field.name.toUpperCase() === name)) name = `_${name}`;
  return name;
}

/** Lost records as a table to export, with two columns in front that say what each is and where it lay. */
export function lostTable(opened: OpenedDatabase, lost: readonly LostRecord[]): ExportRecords {
  const rows = lost.map(({ how, position, values }) => [how, String(position), ...values]);
  const own = loadCodePage(opened.codePage.number);
  const page = rows.every((row) => row.every((value) => own.has(value))) ? own : loadCodePage(UTF8);
  const columns = [
    newField(freeName('FOUND_AS', opened), 1),
    newField(freeName('POSITION', opened), 1),
    ...opened.fields,
  ];
  const fields = storedFields(
    columns.map((field, i) => ({
      ...field,
      // A record's rules need not hold for one that is gone, and its first letter may be lost.
      checks: undefined,
      length: rows.reduce((most, row) => Math.max(most, page.size(row[i] ?? '')), field.length),
    })),
  );
  const encoded = (row: string[]) =>
    page.encode(`${fields.map(({ index, length }) => page.padded(row[index] ?? '', length)).join('')}\r`);
  return {
    name: opened.records.name,
    disk: opened.records.disk,
    reading: (_selection, _job, use) =>
      use({
        ...{ fields, page, count: rows.length, notices: new Set() },
        async eachRecord(visit, pause) {
          for (const [i, row] of rows.entries()) {
            if (i % 1_024 === 0) await pause?.();
            visit(encoded(row), 0, i);
          }
        },
      }),
  };
}
