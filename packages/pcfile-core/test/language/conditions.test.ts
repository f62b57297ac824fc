import { expect, test } from 'vitest';
import * as core from '../../src/internal.ts';
import { compileSelection, describeSelection } from '../../src/language/selection.ts';
import { wholeMatchesOf } from '../../src/language/whole-matches.ts';
import { database } from '../support.ts';

const FIELDS = ['NO:6', 'DUE:10', 'SEEN:16', 'AT:5', 'PAID:5', 'SIZE:3', 'FEE:6', 'PHONE#:8'];
const TYPES = {
  DUE: { kind: 'date', form: 'YYYY-MM-DD' },
  SEEN: { kind: 'datetime', form: 'DD.MM.YYYY HH:MM' },
  AT: { kind: 'time', form: 'HH:MM' },
  PAID: { kind: 'yesno', form: 'Y/N' },
  SIZE: {
    kind: 'choice',
    choices: [
      { code: 'L', label: 'Large' },
      { code: 'S', label: 'Small' },
    ],
  },
  FEE: { kind: 'number', decimals: 2 },
};
const ROWS = [
  ['1', '2024-12-30', '30.12.2024 23:59', '09:00', 'Y', 'L', '1.00', '555-1234'],
  ['10', '2024-12-31', '31.12.2024 23:59', '14:30', 'N', 'S', '2.50', '7'],
  ['11', '2025-01-01', '01.01.2025 00:00', '', '', '', '', ''],
  ['a_c', 'next week', 'soon', 'noonx', 'maybe', 'XL', 'free', 'none'],
  ['abc'],
  [''],
];
const NOW = new Date(2024, 11, 31, 12);

const { db } = await database(FIELDS, ROWS);
const fields = db.fields.map((field) => ({
  ...field,
  dataType: TYPES[field.name],
  numeric: field.numeric || field.name === 'FEE',
}));

function found(selection, now = NOW) {
  const passes = compileSelection(selection, { ...core.scopeOf(db, now), fields });
  return db.readSlots(db.slots).flatMap((bytes, i) => (passes({ bytes, start: 0, place: i + 1 }) ? [i] : []));
}
const condition = (field, test, value, more) => ({ kind: 'condition', field, test, value, ...more });
const simple = (name, typed, more) => ({
  kind: 'simple',
  values: fields.map((field) => (field.name === name ? typed : '')),
  ...more,
});

test.each([
  ['DUE', 'is less than', 'today', [0]],
  ['DUE', 'is at most', 'today', [0, 1]],
  ['DUE', 'is more than', 'this month', [2]],
  ['DUE', 'is at least', 'this month', [0, 1, 2]],
  ['DUE', 'is', 'next year', [2]],
  ['DUE', 'is', '2024', [0, 1]],
  ['DUE', 'is', 'next week', []],
  ['DUE', 'is not', 'the next 30 days', [0, 3, 4, 5]],
  ['DUE', 'contains', 'week', [3]],
  ['SEEN', 'is', 'today', [1]],
  ['SEEN', 'is more than', 't', [2]],
  ['SEEN', 'is', '30.12.2024', [0]],
  ['SEEN', 'begins with', 'so', [3]],
  ['AT', 'is less than', '2pm', [0]],
  ['PAID', 'is', 'no', [1]],
  ['SIZE', 'is at least', 'large', [0, 1]],
  ['FEE', 'is less than', '2.499', [0]],
  ['FEE', 'is', '2.5', [1]],
  ['PHONE#', 'is', '555-1234', [0]],
  ['PHONE#', 'is less than', '1000', [1]],
  ['NO', 'is less than', '11', [0, 1]],
])('%s %s %s', (field, how, value, rows) => {
  expect(found(condition(field, how, value))).toEqual(rows);
});

test.each([
  ['DUE', /DUE: "someday" is no date.*YYYY-MM-DD.*today/],
  ['SEEN', /Type DD.MM.YYYY HH:MM/],
  ['AT', /such as 14:30/],
  ['PAID', /neither Y nor N/],
  ['SIZE', /not one of L \(Large\), S \(Small\)/],
  ['FEE', /is no number/],
  ['PHONE#', /is no number/],
])('what %s cannot read is refused by every comparison, and by the simple search', (field, message) => {
  for (const how of ['is', 'is not', 'is less than', 'is at most', 'is more than', 'is at least'])
    expect(() => found(condition(field, how, 'someday'))).toThrow(message);
  expect(() => found(simple(field, 'someday'))).toThrow(message);
  expect(found(simple(field, 'someday', { classic: true }))).toEqual([]);
});

test('a date with two readings, and a bound that is blank, are refused', () => {
  expect(() => found(condition('DUE', 'is', '03/04/2024'))).toThrow('Type 2024-04-03 or 2024-03-04');
  expect(() => found(condition('DUE', 'is less than', ' '))).toThrow('Type a value');
});

test('a value as it is stored finds its misfit, and is no period', () => {
  const asStored = (...parts) => found(condition(...parts, { asStored: true }));
  expect(asStored('DUE', 'is', 'next week')).toEqual([3]);
  expect(asStored('FEE', 'is', 'free')).toEqual([3]);
  expect(asStored('NO', 'is less than', '11')).toEqual([0, 1, 5]);
  expect(found(simple('DUE', 'next week', { classic: true }))).toEqual([3]);
});

test('a date is said to be before or after', () => {
  const said = (field) => describeSelection(condition(field, 'is less than', 'today'), fields);
  expect([said('DUE'), said('NO')]).toEqual(['DUE is before today', 'NO is less than today']);
});

test.each([
  ['NO', '1', [0, 1, 2], [0]],
  ['NO', '10', [1], [1]],
  ['NO', 'AB', [4], []],
  ['NO', 'a_c', [3, 4], [3]],
  ['DUE', 'this month', [0, 1], [0, 1]],
  ['DUE', '2025-0', [2], []],
  ['SIZE', 'sm', [1], []],
  ['SIZE', 'small', [1], [1]],
  ['FEE', '1', [0], [0]],
])('the simple search for %s %s, and its whole matches', (field, typed, begun, whole) => {
  const search = simple(field, typed);
  expect([found(search), found(wholeMatchesOf(search, fields))]).toEqual([begun, whole]);
});

test('what was chosen as it is has no other reading', () => {
  const view = { kind: 'view', filters: [simple('NO', '1')], order: [] };
  expect(found(wholeMatchesOf(view, fields))).toEqual([0]);
  for (const selection of [
    simple('NO', '~1'),
    simple('NO', '1', { classic: true }),
    { ...view, name: 'Ones' },
    { ...view, filters: [condition('NO', 'begins with', '1')] },
  ])
    expect(wholeMatchesOf(selection, fields)).toBeUndefined();
});

test.each([
  ['1', [0]],
  ['2', []],
  ['2.50', [1]],
  ['WEEK next', [3]],
  ['ab', []],
  ['(', []],
])('the whole matches of %s anywhere', (text, rows) => {
  expect(found(wholeMatchesOf({ kind: 'anywhere', text }, fields))).toEqual(rows);
});

test('a formula takes periods by the clock, and Classic takes them as text', () => {
  const formula = { kind: 'expression', text: 'DUE="this month"' };
  expect([found(formula), found(formula, new Date(2025, 0, 1))]).toEqual([[0, 1], [2]]);
  expect(found({ kind: 'expression', text: 'DUE="next week"', classic: true })).toEqual([3]);
});
