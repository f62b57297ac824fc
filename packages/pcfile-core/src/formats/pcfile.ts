import { Database } from '../database/database.ts';
import { pivotOf } from '../database/field-types.ts';
import { visitSlots } from '../database/scan.ts';
import { UTF8 } from '../format/code-page.ts';
import { exportedText } from '../format/record.ts';
import { withCentury } from '../types/century.ts';
import { encodingNamed } from './table/file-encoding.ts';
import type { FileTable, TableSource } from './table/table.ts';

export async function openPcFile({ path, disk, encoding }: TableSource): Promise<FileTable> {
  const codePage = encoding ? Number((await encodingNamed(encoding)).slice(2)) || UTF8 : undefined;
  const database = Database.read(path, { disk, codePage, leaveJournal: true });
  const { fields, page, layout } = database;
  return {
    encoding: page.encoding,
    names: fields.map(({ name }) => name),
    columns: fields.map((field) => {
      const { numeric, length, heading } = field;
      return {
        numeric,
        length,
        heading,
        type: field.dataType && withCentury(field.dataType, pivotOf(database)),
      };
    }),
    notices: new Set(database.takeNotices()),
    async read(visit, job, enough) {
      let row = 0;
      const take = (bytes: Uint8Array, start: number, slot: number) =>
        visit(
          fields.map(
            (field) =>
              database.notes.beyond(field, slot, bytes, start) ?? exportedText(bytes, start, field, page),
          ),
          ++row,
        );
      const visitAll = () => {
        database.assertShape(layout, database.layout);
        return visitSlots(database, database.slots.subarray(0, enough && 1_000), take, job);
      };
      // Importing a database into itself must not wait for its own lock.
      await (database.heldHere ? visitAll() : database.hold('shared', visitAll, job));
    },
  };
}
