import * as core from '../src/internal.ts';
import { compileExpression } from '../src/language/compiler.ts';
import { desk, filesFor, rowsOf } from './support.ts';

export const filesOf = (name, fields, rows, types) => ({
  ...Object.fromEntries(
    Object.entries(filesFor(fields, rows)).map(([file, bytes]) => [name + file.slice(1), bytes]),
  ),
  ...(types && { [`${name}.pcfile`]: JSON.stringify({ version: 3, types }) }),
});

export const MEMBERS = [
  ['1', 'Ann', '30'],
  ['2', 'Bo', '30'],
  ['3', 'Cy', '15'],
];
const PAYMENTS = [
  ['001', '10.10', '02.01.2026'],
  ['2', '30', '31.12.2025'],
  ['1.0', '19.9', '01.02.2025'],
  ['9', '5', ''],
  ['', '7', ''],
];

export const clubFiles = (members = MEMBERS, payments = PAYMENTS) => ({
  ...filesOf('CLUB', ['NO#:5', 'NAME:8', 'DUES#:4'], members),
  ...filesOf('PAID', ['WHO:3', 'AMOUNT#:8', 'ON:10'], payments, { ON: { kind: 'date', form: 'DD.MM.YYYY' } }),
});

/** CLUB, open, with its NO# linked to PAID's WHO. */
export async function club(files = clubFiles()) {
  const folder = desk(files);
  const db = await folder.open('CLUB');
  await core.linkDatabases(db, 'NO', folder.path('PAID'), 'WHO');
  return { ...folder, db, payers: (name = 'PAID') => rowsOf(folder.read(name)).map(([who]) => who) };
}

/** An expression's value for each record. */
export const valuesOf = (db, expression) => {
  const value = compileExpression(expression, core.scopeOf(db));
  return [...db.slots].map((slot) =>
    value.text({ bytes: db.readSlot(slot), start: 0, place: 0, slot }).trim(),
  );
};
