import * as core from '../../../src/internal.ts';
import { redesign } from '../../notes-support.ts';
import { database, desk, rowsOf } from '../../support.ts';

export const FIELDS = ['NAME:8', 'SEEN:10', 'MEMO:12'];

export const retype = (db, name, dataType) =>
  redesign(db, (fields) =>
    fields.map((field) => (field.name === name ? { ...field, dataType, convert: true } : field)),
  );

/** Patients, with a date that has the month first, and a note. */
export async function clinic(rows) {
  const made = await database(FIELDS, []);
  await retype(made.db, 'SEEN', { kind: 'date', form: 'MM/DD/YYYY' });
  await retype(made.db, 'MEMO', { kind: 'note' });
  for (const row of rows) await core.addRecord(made.db, row);
  return made;
}

/** A folder of its own with these files, as `everything` gives them. */
export const folderWith = (files) =>
  desk(
    Object.fromEntries(
      Object.entries(files).map(([name, text]) => [
        name,
        text === undefined ? text : Buffer.from(text, 'latin1'),
      ]),
    ),
  );

/** The records, with each date as year-month-day. */
export function meant(db) {
  const form = db.fields[1].dataType?.form;
  const day = ([a, b, year]) => (form === 'DD/MM/YYYY' ? `${year}-${b}-${a}` : `${year}-${a}-${b}`);
  return rowsOf(db).map((row) => row.with(1, form ? day(row[1].split('/')) : row[1]));
}
