import { expect, test } from 'vitest';
import { restructure } from '../../src/definition/restructure.ts';
import * as core from '../../src/internal.ts';
import { database } from '../support.ts';

const { kindMeant, TYPE_KINDS, TYPES, typeProblem, valueType, withOptions, withType } = core;
const EVERY_OPTION = { decimals: 2, currency: '€', pivot: 2030, choices: [{ code: 'A' }] };
const fieldOf = (kind) => withType({ name: 'A' }, { kind, ...EVERY_OPTION });

test.each(TYPE_KINDS)('a %s keeps the options that it takes, also in its file', async (kind) => {
  const { dataType } = fieldOf(kind);
  expect(Object.keys(dataType)).toEqual(['kind', ...TYPES[kind].options]);
  expect(typeProblem(dataType)).toBeUndefined();
  const { db, read } = await database(['A:20']);
  const design = core.currentDesign(db.definition);
  await restructure(db, { ...design, fields: [withType(design.fields[0], dataType)] });
  expect(read().fields[0].dataType).toEqual(dataType);
});

test.each(TYPE_KINDS)('the values of a %s are what its descriptor says', (kind) => {
  const type = valueType(fieldOf(kind));
  const { text } = type.read(type.coded ? 'A' : TYPES[kind].example.split(', ')[0]);
  expect(type.cell(text).kind).toBe(type.holds);
  expect(type.fits('anything at all')).toBe(type.freeText);
  // Totals add plain numbers, or a measure's amounts.
  expect(type.totalled).toBe(type.plainNumber || type.measure !== undefined);
});

test.each([
  [{ form: 'dd.mm.yy' }, 'text', 'date'],
  [{ form: 'HH:MM' }, 'date', 'time'],
  [{ form: 'nonsense' }, 'date', 'date'],
  [{ decimals: '2' }, 'text', 'number'],
  [{ choices: 'A, B' }, 'number', 'choice'],
  [{ pivot: '2030' }, 'datetime', 'datetime'],
  [{ pivot: '2030' }, 'text', 'text'],
])('the options %j on a %s mean a %s', (written, own, meant) => {
  expect(kindMeant(written, own)).toBe(meant);
});

test('written options replace only their own', () => {
  const type = { kind: 'date', form: 'YYMMDD', pivot: 2030 };
  expect(withOptions(type, { form: 'dd.mm.yy' })).toEqual({ ...type, form: 'DD.MM.YY' });
});
