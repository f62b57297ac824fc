import { expect, test } from 'vitest';
import { WRITERS } from './files.ts';
import { dressed, tableFrom } from './tables.ts';
import { counterExample, trial } from './trial.ts';

// For a longer search: PCFILE_TABLES=2000 npx vitest run generated
const TABLES = Number(process.env.PCFILE_TABLES ?? 40);
const FIRST_SEED = 1989;
const tables = Array.from({ length: TABLES }, (_, i) => tableFrom(FIRST_SEED + i));

async function inEveryFormat(some) {
  const trials = [];
  for (const table of some)
    for (const format of Object.keys(WRITERS))
      trials.push({ table, format, ...(await trial(table, format)) });
  return trials;
}

async function expectNoFault(trials) {
  const failed = trials.find(({ fault }) => fault);
  if (failed) expect.fail(await counterExample(failed.table, failed.format));
}

const share = (trials, counts) => trials.filter(counts).length / trials.length;
const cameThrough = ({ asked, fault }) => asked.length === 0 && !fault;

test('every row comes back with its meaning, at once or after a true answer', async () => {
  const clean = await inEveryFormat(tables);
  await expectNoFault(clean);
  expect(share(clean, cameThrough)).toBeGreaterThan(0.9);
  expect(tables.some(({ rows }) => rows.length > 500)).toBe(true);
});

test('titles, totals and footnotes change no record, at once or after a true answer', async () => {
  const trials = await inEveryFormat(tables.map(dressed));
  await expectNoFault(trials);
  expect(share(trials, cameThrough)).toBeGreaterThan(0.2);
});

test('fewer than one clean table in fifty is asked about, apart from dates whose order nothing shows', async () => {
  // A rate needs many tables, so each is saved in one format only.
  const formats = Object.keys(WRITERS);
  const trials = [];
  for (let i = 0; i < TABLES * 5; i++) {
    const [table, format] = [tableFrom(FIRST_SEED + TABLES + i), formats[i % formats.length]];
    trials.push({ table, format, ...(await trial(table, format)) });
  }
  expect(share(trials, ({ asked }) => asked.some((about) => about !== 'unshown order'))).toBeLessThan(1 / 50);
  await expectNoFault(trials);
});
