import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as core from '../../src/internal.ts';
import { database, exported, page437, rowsOf, SEEDED, seen } from '../support.ts';
import { created, imported } from './support.ts';

const FIELDS = ['NAME:12', 'LONG_NAME_1:6', 'LONG_NAME_2:3', 'AMT#:8'];

describe('property: export then import gives back the same records', () => {
  const characters = [...page437.characters].filter((character) => !'\0\r\n\x1a'.includes(character));
  const unit = fc.oneof(fc.constantFrom(...'"\',;=+-@ _x0D\t|'), fc.constantFrom(...characters));
  const text = (most) => fc.string({ unit, maxLength: most }).map(core.trimPadding);
  const amount = fc.oneof(
    fc.constantFrom('', '007', '0.10'),
    fc
      .integer({ min: -99_999, max: 99_999 })
      .map((n) => (n / 100).toFixed(2))
      .filter((n) => n !== '-0.00'),
  );
  const row = fc.tuple(
    text(12).filter((value) => !/^[/\\]/.test(value)),
    text(6),
    text(3),
    amount,
  );

  test.each([
    ['csv'],
    ['tsv'],
    ['csv', '^'],
    ['xlsx'],
    ['json'],
    ['dbf'],
    ['dif'],
    ['sdf'],
    ['fixed'],
    ['lines'],
  ])('%s %s', async (format, delimiter) => {
    const property = fc.asyncProperty(
      fc.array(fc.oneof(row, fc.constant(['', '', '', ''])), { maxLength: 8 }),
      async (rows) => {
        const { db } = await database(FIELDS, rows);
        const name = `in.${core.EXPORT_FORMATS[format].extension}`;
        // A sparse last row is asked about. No row may be left out without that question.
        const options = { delimiter, doubtfulRows: 'keep' };
        expect(
          (await imported(FIELDS, await exported(db, { format, delimiter }), options, name)).rows,
        ).toEqual(rows);
      },
    );
    await fc.assert(property, { ...SEEDED, numRuns: 150 });
  });
});

test.each(['xlsx', 'dbf', 'dif', 'json', 'fixed'])(
  'a %s file that is cut short is refused',
  async (format) => {
    const { db } = await database(FIELDS, [['Ann'], ['Bob']]);
    const name = `in.${core.EXPORT_FORMATS[format].extension}`;
    await expect(
      imported(FIELDS, (await exported(db, { format })).subarray(0, -20), {}, name),
    ).rejects.toThrow(/cut short|damaged|whole number/);
  },
);

describe('property: a table in mixed scripts goes through import, edit, sort and export', () => {
  const unit = fc.constantFrom(...'aZ "\',;=-éřñễЖїλ山あ한ש', '👍🏽', 'कि', '𠮷');
  const text = fc.string({ unit, maxLength: 8 }).map(core.trimPadding);
  const tables = fc.array(fc.tuple(text, text), { minLength: 1, maxLength: 6 });

  test.each(['csv', 'tsv', 'xlsx', 'json', 'dbf', 'dif', 'sdf', 'fixed', 'lines'])('%s', async (format) => {
    const property = fc.asyncProperty(tables, text, async (table, edit) => {
      const rows = table.map((cells, i) => [`ễ${table.length - i}`, ...cells]);
      const cell = (value) => `"${value.replaceAll('"', '""')}"`;
      const folder = await created(
        [['Name', 'Город', '町'], ...rows].map((row) => `${row.map(cell)}\n`).join(''),
        { raw: true, columns: [{}, { length: 99 }] },
      );
      const db = await folder.open();
      await core.modifyRecord(db, seen(db, 1), rows[0].with(1, edit));
      await core.sortDatabase(db, ['Name']);
      const file = folder.path(`out.${core.EXPORT_FORMATS[format].extension}`);
      await core.exportFile(db, file, { headings: true });
      await core.importFile(db, file, { replace: true });
      expect(rowsOf(db)).toEqual(rows.with(0, rows[0].with(1, edit)).toReversed());
    });
    await fc.assert(property, SEEDED);
  });
});
