import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { restructure } from '../../src/definition/restructure.ts';
import * as core from '../../src/internal.ts';
import { club, clubFiles, filesOf, MEMBERS, valuesOf } from '../linked-support.ts';
import { SEEDED } from '../support.ts';

test.each([
  ['COUNT(PAID)', ['2', '1', '0']],
  ['sum(paid.amount)', ['30.00', '30', '0']],
  ['SUM(PAID.AMOUNT)=DUES', ['TRUE', 'TRUE', 'FALSE']],
  ['DUES-SUM(PAID.AMOUNT, YEAR(ON)=2026)', ['19.90', '30', '15']],
  ['SUM(PAID.AMOUNT*2, PAID.AMOUNT<CLUB.DUES)', ['60.00', '0', '0']],
  ['COUNT(PAID, AMOUNT>=DUES)', ['0', '1', '0']],
  ['MAX(PAID.ON)', ['02.01.2026', '31.12.2025', '']],
  ['MIN(PAID.ON)<"2025-06-01"', ['TRUE', 'FALSE', 'FALSE']],
  ['MIN(PAID.AMOUNT)<20', ['TRUE', 'FALSE', 'FALSE']],
  ['MAX(PAID.WHO)', ['1.0', '2', '']],
])('%s', async (expression, expected) => {
  expect(valuesOf((await club()).db, expression)).toEqual(expected);
});

test('a related record reads the fields of the one that it belongs to', async () => {
  expect(valuesOf((await club()).read('PAID'), 'CLUB.NAME')).toEqual(['Ann', 'Bo', 'Ann', '', '']);
});

test.each([
  ['COUNT(LOANS)', 'There is no link to "LOANS". The links are PAID.'],
  ['SUM(AMOUNT)', 'Write SUM(PAID.FIELD)'],
  ['SUM(PAID.AMONT)', 'Did you mean AMOUNT#?'],
  ['SUM(PAID.ON)', 'SUM adds numbers'],
  ['PAID.AMOUNT>0', 'Write SUM(PAID.AMOUNT)'],
  ['COUNT(PAID, WHO)', 'WHO is only text'],
])('%s is refused', async (expression, why) => {
  const { db } = await club();
  expect(() => valuesOf(db, expression)).toThrow(why);
});

test('a sum follows the other database, and tells of what is no number', async () => {
  const { db, open } = await club(clubFiles(MEMBERS, [['3', 'n/a']]));
  expect(valuesOf(db, 'SUM(PAID.AMOUNT)')).toEqual(['0', '0', '0']);
  expect(db.takeNotices()).toEqual([expect.stringContaining('no number')]);
  const revision = core.neighboursRevision(db);
  await core.addTyped(await open('PAID'), Object.entries({ WHO: '3', AMOUNT: '4.5' }));
  expect(core.neighboursRevision(db)).not.toBe(revision);
  expect(valuesOf(db, 'SUM(PAID.AMOUNT)')).toEqual(['0', '0', '4.5']);
});

test('a field does not store a sum, which would go stale', async () => {
  const { db } = await club();
  const design = core.currentDesign(db.definition);
  const fields = design.fields.with(2, { ...design.fields[2], rule: '(SUM(PAID.AMOUNT))' });
  await expect(restructure(db, { ...design, fields })).rejects.toThrow('A field would keep this result');
});

test('records too large to keep in memory add up alike', async () => {
  const wide = ['WHO:3', 'AMOUNT#:8', ...[1, 2, 3, 4, 5, 6].map((i) => `F${i}:250`)];
  const data = Buffer.alloc(22_500 * 1_512, ' ');
  for (let i = 0; i < 22_500; i++) {
    data.write(`${String(i % 1000).padEnd(3)}0.1`, i * 1_512);
    data.write('\r', i * 1_512 + 1_511);
  }
  const { db, put } = await club({ ...clubFiles(), 'PAID.pcfile': undefined, ...filesOf('PAID', wide, []) });
  put('PAID.DTA', data);
  expect(valuesOf(db, 'SUM(PAID.AMOUNT)')).toEqual(['2.3', '2.3', '2.3']);
}, 60_000);

const maybe = (arbitrary) => fc.option(arbitrary, { nil: null });
const key = maybe(fc.integer({ min: 0, max: 5 }));
const cents = fc.integer({ min: -9_999, max: 9_999 });
const member = fc.record({ key, dues: fc.integer({ min: 0, max: 60 }) });
const payment = fc.record({
  key,
  padded: fc.boolean(),
  cents: maybe(cents),
  day: fc.integer({ min: 1, max: 28 }),
});
const condition = fc.oneof(
  fc.constant(['', '1']),
  cents.map((least) => [`, AMOUNT>${least / 100}`, `cents>${least}`]),
  fc.constant([', PAID.AMOUNT<=DUES', 'cents<=dues*100']),
  fc.integer({ min: 1, max: 28 }).map((day) => [`, DAY(ON)<${day} | AMOUNT<0`, `(day<${day} or cents<0)`]),
);

test('random rollups agree with sqlite3', async () => {
  const agrees = async (members, payments, [ours, theirs]) => {
    const { db } = await club({
      ...clubFiles(members.map(({ key, dues }) => [String(key ?? ''), 'x', String(dues)])),
      ...filesOf(
        'PAID',
        ['WHO:3', 'AMOUNT#:8', 'ON:10'],
        payments.map(({ key, padded, cents, day }) => [
          key === null ? '' : String(key).padStart(padded ? 3 : 0, '0'),
          cents === null ? '' : String(cents / 100),
          `${String(day).padStart(2, '0')}.03.2026`,
        ]),
        { ON: { kind: 'date', form: 'DD.MM.YYYY' }, 'AMOUNT#': { kind: 'number' } },
      ),
    });
    // A blank number is 0 in a comparison, and is otherwise left out.
    const rollups = [
      'count(*)',
      'count(given)',
      'coalesce(sum(given),0)',
      'min(given)',
      'max(given)',
      'max(day)',
    ];
    const script = [
      'create table m(key, dues); create table p(key, given, cents, day);',
      ...members.map(({ key, dues }) => `insert into m values(${key},${dues});`),
      ...payments.map(({ key, cents, day }) => `insert into p values(${key},${cents},${cents ?? 0},${day});`),
      ...rollups.map(
        (rollup) =>
          `select json_group_array((select ${rollup} from p where p.key=m.key and ${theirs})) from (select * from m order by rowid) m;`,
      ),
    ];
    const expected = execFileSync('sqlite3', { input: script.join('\n'), encoding: 'utf8' });
    const numbers = (expression, scale = 1) =>
      valuesOf(db, expression).map((text) => (text === '' ? null : Number((text * scale).toFixed(6)) + 0));
    expect([
      numbers(`COUNT(PAID${ours})`),
      numbers(`COUNT(PAID.AMOUNT${ours})`),
      ...['SUM', 'MIN', 'MAX'].map((name) => numbers(`${name}(PAID.AMOUNT${ours})`, 100)),
      numbers(`DAY(MAX(PAID.ON${ours}))`),
    ]).toEqual(expected.trim().split(/\r?\n/).map(JSON.parse));
  };
  const many = (arbitrary, maxLength) => fc.array(arbitrary, { maxLength, size: 'max' });
  await fc.assert(fc.asyncProperty(many(member, 8), many(payment, 30), condition, agrees), SEEDED);
}, 60_000);
