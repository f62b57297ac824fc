import { statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../scripts/project.js';
import {
  elapsed,
  FOLDER,
  PCFILE,
  percentile,
  printHeading,
  printRow,
  random,
  startApp,
  timed,
} from './workbench.js';

const ROUNDS = 9;
const PAYMENTS = 65_000;
const FILTER = 'SUM(PAID.AMOUNT)<DUES';
const JOIN = `select count(*) from (select m.NO from m left join p on p.WHO = m.NO
  group by m.NO having total(p.AMOUNT) < m.DUES)`;

/** Ten payments a member, in no order. sqlite3 gets the members' number as their primary key. @param {number} payments */
function makeClub(payments) {
  const members = payments / 10;
  const write = (/** @type {string} */ name, /** @type {string[]} */ lines) =>
    writeFileSync(join(FOLDER, `${name}${payments}.csv`), `${lines.join('\r\n')}\r\n`);
  write('CLUB', [
    'NO,NAME,DUES',
    ...Array.from({ length: members }, (_, i) => `${i + 1},Member ${i},${400 + random(200)}`),
  ]);
  const payment = () =>
    `${random(members) + 1},2026-01-${10 + random(19)},${(random(10_000) / 100).toFixed(2)}`;
  write('PAID', ['WHO,DAY,AMOUNT', ...Array.from({ length: payments }, payment)]);
  const [club, paid] = [`CLUB${payments}`, `PAID${payments}`];
  for (const step of [
    ['create', club, 'NO#:5', 'NAME:30', 'DUES#:6'],
    ['create', paid, 'WHO#:5', 'DAY:10', 'AMOUNT#:8'],
    ['import', club, `${club}.csv`],
    ['import', paid, `${paid}.csv`],
    ['link', club, 'NO', paid, 'WHO', '--as', 'PAID'],
  ])
    timed([...PCFILE, ...step]);
  timed([
    'sqlite3',
    `${club}.db`,
    'create table m(NO integer primary key, NAME text, DUES real); create table p(WHO integer, DAY text, AMOUNT real)',
    `.import --csv --skip 1 ${club}.csv m`,
    `.import --csv --skip 1 ${paid}.csv p`,
  ]);
  return club;
}

/** Filters members by a sum over their payments, against sqlite3's join. */
export async function relatedJobs() {
  printHeading(
    'Related records, against sqlite3',
    'Job',
    'sqlite3, ms',
    'In the app, ms',
    'App / sqlite3',
    'Budget',
  );
  const app = await startApp();
  for (const payments of [PAYMENTS / 5, PAYMENTS]) {
    const club = makeClub(payments);
    const theirs = [];
    const ours = [];
    for (let round = 0; round < ROUNDS; round++) {
      theirs.push(timed(['sqlite3', `${club}.db`, JOIN]).wall);
      // Opened afresh, so that each round reads the payments and sorts them by key again.
      await app.call('open', { path: join(FOLDER, club) });
      const selection = { kind: 'expression', text: FILTER };
      ours.push(await elapsed(() => app.call('rows', { selection, from: 0, count: 20 })));
    }
    const [base, time] = [percentile(theirs), percentile(ours)];
    const [members, paid] = [payments / 10, payments].map((count) => count.toLocaleString('en'));
    printRow(
      `filter ${members} members by a sum over ${paid} payments`,
      base,
      time,
      time / base,
      payments === PAYMENTS ? 1 : '',
    );
  }
  await app.stop();
  memoryOfSum();
}

/** The same payments in records of 1,000 bytes, which are too many to keep in memory. */
function memoryOfSum() {
  const club = `CLUB${PAYMENTS}`;
  const padding = [1, 2, 3, 4].map((i) => `F${i}:244`);
  timed([...PCFILE, 'create', 'WIDE', 'WHO#:5', 'DAY:10', 'AMOUNT#:8', ...padding]);
  timed([...PCFILE, 'import', 'WIDE', `PAID${PAYMENTS}.csv`]);
  timed([...PCFILE, 'link', club, 'NO', 'WIDE', 'WHO']);
  const probed = [process.execPath, '-r', join(ROOT, 'bench/peak-memory.cjs'), ...PCFILE.slice(1)];
  const peakOf = (/** @type {string} */ where) =>
    Number(/peak (\d+)/.exec(timed([...probed, 'export', club, '--where', where]).stderr)?.[1]) * 1024;
  const onTop = peakOf('SUM(WIDE.AMOUNT)<DUES') - peakOf('DUES>0');
  printHeading('Memory of a sum', 'Job', "Peak memory on top / size of the payments' DTA", 'Budget');
  printRow('filter by a sum over 65 MB of payments', onTop / statSync(join(FOLDER, 'WIDE.DTA')).size, 1.5);
}
