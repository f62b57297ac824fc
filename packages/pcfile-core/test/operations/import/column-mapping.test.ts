import fc from 'fast-check';
import { expect, test } from 'vitest';
import { importAsNew, importFile } from '../../../src/internal.ts';
import { desk, exported, rowsOf, SEEDED } from '../../support.ts';

const heading = fc.constantFrom(
  ...['Telefon', 'Telefon', 'Telefon2', 'TELEFON', 'Télefon', 'Te\u0301lefon', 'Telefon#', 'Tele  fon'],
  ...['', '', 'FIELD2', 'FIELD3', 'Field 4', '?', '!'],
  ...['Date of birth (mother)', 'Date of birth (father)', 'Date_of_birt', 'Date_of_bir2', 'DATE_OF_BI'],
  ...['2024', '_2024', '1', '1.0', '-1', 'Имя', '名前'],
);
const columns = fc.array(fc.record({ heading, holds: fc.constantFrom('word', 'word', 'number', 'long') }), {
  minLength: 2,
  maxLength: 7,
});

/** No two cells are the same, so a column that goes astray shows. */
function table(given) {
  const cell = ({ holds }, column, row) =>
    holds === 'number'
      ? `${101 + column * 13 + row * 200}`
      : `w${column}r${row}${'x'.repeat(holds === 'long' ? 260 : 0)}`;
  const rows = [1, 2].map((row) => [`k${row}`, ...given.map((one, column) => cell(one, column, row))]);
  return [['Key', ...given.map((one) => one.heading)], ...rows];
}

async function madeFrom(rows) {
  const { put, path, options, open } = desk();
  const csv = (some) => Buffer.from(some.map((cells) => cells.join()).join('\n'));
  put('in.csv', csv(rows));
  await importAsNew(path('T'), path('in.csv'), { header: true }, options);
  const db = await open();
  const changesNothing = async (content) => {
    put('in.csv', Array.isArray(content) ? csv(content) : content);
    const { update, mapping } = await importFile(db, path('in.csv'), { update: { match: ['Key'] } });
    expect(update).toMatchObject({ added: 0, changed: 0, unchanged: 2 });
    expect(mapping).not.toContain(undefined);
  };
  return { db, changesNothing };
}

test('a file, or an export, changes nothing in the database that was made from it', async () => {
  const holds = async (given) => {
    const { db, changesNothing } = await madeFrom(table(given));
    await changesNothing(table(given));
    for (const headings of [true, false]) await changesNothing(await exported(db, { headings }));
  };
  await fc.assert(fc.asyncProperty(columns, holds), { ...SEEDED, numRuns: 120 });
}, 60_000);

test('columns whose headings differ go by them in any order', async () => {
  const distinct = columns.map((all) =>
    all.filter(
      ({ heading }, i) =>
        heading && all.findIndex((one) => one.heading.normalize() === heading.normalize()) === i,
    ),
  );
  const holds = async (given) => {
    const { changesNothing } = await madeFrom(table(given));
    await changesNothing(table(given).map((cells) => cells.toReversed()));
  };
  await fc.assert(fc.asyncProperty(distinct, holds), { ...SEEDED, numRuns: 60 });
}, 60_000);

test('columns of one heading go in their order', async () => {
  const rows = [
    ['Key', 'Telefon', 'Telefon'],
    ['a', '030 111', '0171 222'],
    ['b', '030 333', '0171 444'],
  ];
  const { db, changesNothing } = await madeFrom(rows);
  await changesNothing(rows.map(([key, ...others]) => [...others, key]));
  expect(rowsOf(db)).toEqual(rows.slice(1));
});
