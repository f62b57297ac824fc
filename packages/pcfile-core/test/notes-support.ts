import { restructure } from '../src/definition/restructure.ts';
import * as core from '../src/internal.ts';
import { database, filesFor } from './support.ts';

export const NOTE_FIELDS = ['NAME:8', 'CITY:8', 'MEMO:12'];
export const LONG = 'Met at the fair.\n\nWants the spring list, and a zebra.';

/** The settings that make notes of some fields, and their empty file. */
export const notesIn = (...names) => ({
  'T.pcfile': JSON.stringify({
    version: 3,
    types: Object.fromEntries(names.map((name) => [name, { kind: 'note' }])),
  }),
  'T.pcfile-notes': 'PCFN\x01\0\0\0',
});

/** A database whose MEMO is a note, with these rows added through the product. */
export async function withNotes(rows, fields = NOTE_FIELDS, notes = ['MEMO']) {
  const made = await database(fields, [], {
    ...notesIn(...notes),
    'T.pcfile-ids': 'PCFI\x01\0\0\0',
  });
  for (const row of rows) await core.addRecord(made.db, row);
  made.db.takeNotices();
  return made;
}

/** Leaves the DTA and the INX as the DOS program would with these rows, and our own files untouched. */
export function rewriteAsDos({ put, db }, rows, fields = NOTE_FIELDS) {
  const files = filesFor(fields, rows);
  for (const name of ['T.DTA', 'T.INX']) put(name, files[name]);
  db.refresh();
}

export const redesign = (db, change, options) => {
  const design = core.currentDesign(db.definition);
  return restructure(db, { ...design, fields: change(design.fields) }, options);
};
