import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  elapsed,
  FOLDER,
  makeTable,
  PCFILE,
  percentile,
  printHeading,
  printRow,
  random,
  startApp,
  timed,
} from './workbench.js';

const ROUNDS = 9;
const DAY_MS = 86_400_000;

/**
 * The usual records, with a date and a number in place of two texts. sqlite3 gets its best case:
 * ISO dates, which it compares as text, and a REAL column.
 * @param {string} name @param {number[]} lengths @param {number} records
 */
export function makeTypedTable(name, lengths, records) {
  const texts = lengths.slice(2);
  makeTable(`${name}_T`, texts, records);
  const [names, ...rows] = readFileSync(join(FOLDER, `${name}_T.csv`), 'utf8')
    .trimEnd()
    .split('\r\n');
  const day = () => new Date(random(20_000) * DAY_MS).toISOString().slice(0, 10);
  const lines = rows.map((row) => `${day()},${(random(100_000) / 100).toFixed(2)},${row}`);
  writeFileSync(join(FOLDER, `${name}.csv`), [`JOINED,DUES,${names}`, ...lines, ''].join('\r\n'));
  const fields = [
    `JOINED:${lengths[0]}`,
    `DUES:${lengths[1]}`,
    ...texts.map((length, i) => `F${i}:${length}`),
  ];
  for (const step of [
    ['create', name, ...fields],
    ['field', name, 'JOINED', '--type', 'date', '--form', 'DD.MM.YYYY'],
    ['field', name, 'DUES', '--type', 'number', '--decimals', '2'],
    ['import', name, `${name}.csv`],
  ])
    timed([...PCFILE, ...step]);
  timed([
    'sqlite3',
    `${name}.db`,
    `create table t(JOINED text, DUES real, ${names})`,
    `.import --csv --skip 1 ${name}.csv t`,
  ]);
}

/** Sorts and filters by type, against sqlite3. @param {number[]} lengths @param {number} records */
export async function typedJobs(lengths, records) {
  makeTypedTable('TYPED', lengths, records);
  const app = await startApp();
  await app.call('open', { path: join(FOLDER, 'TYPED') });
  const sqlite = (/** @type {string} */ step) => timed(['sqlite3', 'TYPED.db', step]).wall;
  let searches = 0;
  // The blanks make each search a new one, so that none is answered from the last.
  const find = (/** @type {string} */ text) => () =>
    app.call('rows', {
      selection: { kind: 'expression', text: text + ' '.repeat(searches++) },
      from: 0,
      count: 20,
    });
  const jobs = {
    'sort on a date': {
      sql: 'create index i on t(JOINED)',
      run: () => app.call('sort', { keys: ['JOINED'] }),
      restore: () => Promise.all([sqlite('drop index i'), app.call('undo')]),
    },
    'filter on a range of dates': {
      sql: "select count(*) from t where JOINED between '1990-01-01' and '1999-12-31'",
      run: find('JOINED>="01.01.1990" & JOINED<="31.12.1999"'),
    },
    'filter on a range of numbers': {
      sql: 'select count(*) from t where DUES between 100 and 250.5',
      run: find('DUES>=100 & DUES<=250.5'),
    },
  };
  printHeading(
    'Typed fields, against sqlite3',
    'Job',
    'sqlite3, ms',
    'In the app, ms',
    'App / sqlite3',
    'Budget',
  );
  for (const [title, job] of Object.entries(jobs)) {
    const theirs = [];
    const ours = [];
    for (let round = 0; round < ROUNDS; round++) {
      theirs.push(sqlite(job.sql));
      ours.push(await elapsed(job.run));
      if ('restore' in job) await job.restore();
    }
    const [base, time] = [percentile(theirs), percentile(ours)];
    printRow(title, base, time, time / base, 1);
  }
  await app.stop();
}
