import { expect, test } from 'vitest';
import { z } from 'zod';
import * as uses from '../../../src/operations/import/options/uses.ts';

/** A command line's flags; a switch has the value ''. */
const given = (flags) => ({
  has: (flag) => flag in flags,
  text: (flag) => flags[flag],
  number: (flag) => flags[flag] && Number(flags[flag]),
  names: (flag) => flags[flag]?.split(','),
  choice: (flag) => flags[flag],
  refuse(why) {
    throw new Error(why);
  },
});
const read = (flags, command = 'import') => uses.optionsFromFlags(command, given(flags));
const schema = uses.importSchema({
  z,
  text: z.string(),
  path: z.string(),
  count: z.int(),
  fieldType: z.never(),
});
const shown = (options, isNew = false) =>
  Object.fromEntries(
    Object.entries(uses.optionLines(options, isNew)).map(([name, { value }]) => [name, value]),
  );

test('every flag changes the options, to something that a call accepts too', () => {
  const words = { MARK: ',', ORDER: 'dmy', WHAT: 'delete', WHEN: 'past' };
  const flags = uses.importFlags('import');
  expect(new Set(flags.map(({ name }) => name)).size).toBe(flags.length);
  for (const { name, value, choices } of flags) {
    const base = name === 'replace' ? {} : { match: 'ID' };
    const options = read({ ...base, [name]: choices?.at(-1) ?? (value ? (words[value] ?? '3') : '') });
    expect(options, name).not.toEqual(read(base));
    expect(schema.parse(options), name).toEqual(options);
  }
  expect(schema.safeParse({ truncate: 'yes' }).success).toBe(false);
});

test('compare takes only the options that say how a file is read', () => {
  expect(read({ sheet: 'Q1', truncate: '', match: 'ID' }, 'compare')).toEqual({
    sheet: 'Q1',
    answers: {},
    centuries: {},
    keepTotals: false,
    raw: false,
  });
});

test('a doubt is answered for all columns or for each', () => {
  expect(read({ decimal: ',', 'date-order': 'Born=DMY;3=mdy' })).toMatchObject({
    decimal: ',',
    answers: { Born: 'dmy', 3: 'mdy' },
  });
  for (const wrong of ['Born=soon', 'Born=dmy;Paid'])
    expect(() => read({ 'date-order': wrong })).toThrow('takes');
});

test('options are written back as flags', () => {
  expect(uses.flagsFor({ header: false, headerRow: 3, truncate: true, raw: false })).toBe(
    '--truncate --no-header --header-row 3',
  );
});

test('permission to change values or skip rows is never remembered', () => {
  const once = {
    truncate: true,
    asShown: true,
    plainLetters: true,
    rejects: 'r.csv',
    dryRun: true,
    raw: false,
  };
  expect(uses.habitsOf(once)).toEqual({});
  const update = { match: ['ID'], leftOut: [{ row: 2 }], previewSum: 7 };
  expect(uses.habitsOf({ header: false, keepTotals: true, update })).toEqual({
    header: false,
    keepTotals: true,
    update: { match: ['ID'] },
  });
});

test("the window's lines give back the options that they show", () => {
  const options = { format: 'dbf', header: false, headerRow: 2, delimiter: ' ', raw: true, mapping: [1, 0] };
  expect(uses.withAnsweredLines(options, shown(options))).toMatchObject(options);
  expect(shown({}, true).replace).toBe('None yet');
  expect(() => uses.withAnsweredLines({}, { ...shown({}), headerRow: '0' })).toThrow("no row's number");
});

test('what was said of the columns holds only while they are the same columns', () => {
  const options = { mapping: [1, 0], update: { match: ['ID'] } };
  const after = (answers) => uses.withAnsweredLines(options, { ...shown(options), ...answers });
  expect(after({ encoding: ' 850 ' })).toMatchObject({ ...options, encoding: '850' });
  expect(after({ delimiter: ';' }).mapping).toBeUndefined();
  expect(after({ delimiter: ';' }).update).toEqual(options.update);
  expect(after({ replace: 'Replace' }).update).toBeUndefined();
});
