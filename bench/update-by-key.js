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

const ROUNDS = 5;
const KEY_LENGTH = 8;
const FILES = {
  'one record in ten changed': { every: 10, shuffled: false },
  'the same, with the rows shuffled': { every: 10, shuffled: true },
  'every record changed': { every: 1, shuffled: false },
};

/** @param {string[]} rows */
function shuffle(rows) {
  return rows
    .map((row) => ({ row, order: random(2 ** 30) }))
    .sort((a, b) => a.order - b.order)
    .map(({ row }) => row);
}

/**
 * For each file, the times of the app and of sqlite3, which has its index already and skips the rows that do not differ.
 * @param {number[]} lengths
 * @param {number} records
 */
async function measure(lengths, records) {
  const name = `KEYED${records}`;
  makeTable(name, [KEY_LENGTH, 4, ...lengths], records);
  const [heading = '', ...lines] = readFileSync(join(FOLDER, `${name}.csv`), 'utf8')
    .trimEnd()
    .split('\r\n');
  /** @param {string} file @param {(row: number) => string} stateOf */
  const write = (file, stateOf, shuffled = false) => {
    const rows = lines.map((line, row) =>
      line.replace(/^("[^"]*"|[^,]*),("[^"]*"|[^,]*)/, `M${row},${stateOf(row)}`),
    );
    writeFileSync(join(FOLDER, file), [heading, ...(shuffled ? shuffle(rows) : rows), ''].join('\r\n'));
  };
  write('old.csv', () => 'due');
  timed([...PCFILE, 'import', name, 'old.csv']);
  timed([
    'sqlite3',
    `${name}.db`,
    '.import --csv old.csv t',
    'create unique index k on t(F0 collate nocase)',
  ]);
  const own = heading.split(',').slice(1);
  const theirs = own.map((column) => `excluded.${column}`);
  const upsert = `insert into t select * from temp.f where true on conflict do update set (${own}) = (${theirs}) where (${own}) <> (${theirs})`;
  const app = await startApp();
  await app.call('open', { path: join(FOLDER, name) });
  const medians = [];
  for (const { every, shuffled } of Object.values(FILES)) {
    write('old.csv', () => 'due', shuffled);
    write('new.csv', (row) => (row % every ? 'due' : 'paid'), shuffled);
    const [sqlite, inApp] = [/** @type {number[]} */ ([]), /** @type {number[]} */ ([])];
    // Each file takes back what the other did, so every round has as much to change.
    for (let round = 0; round <= ROUNDS; round++) {
      const file = round % 2 ? 'old.csv' : 'new.csv';
      sqlite.push(timed(['sqlite3', `${name}.db`, `.import --csv --schema temp ${file} f`, upsert]).wall);
      const options = { update: { match: ['F0'] } };
      inApp.push(
        await elapsed(async () => {
          const { value } = await app.call('import', { file: join(FOLDER, file), options });
          const changed = /** @type {{ records: number }} */ (value).records;
          if (changed !== Math.ceil(records / every))
            throw new Error(`The update changed ${changed} records.`);
        }),
      );
    }
    medians.push({ app: percentile(inApp.slice(1)), sqlite: percentile(sqlite.slice(1)) });
  }
  await app.stop();
  return medians;
}

/** @param {number[]} lengths @param {number} records */
export async function updateByKey(lengths, records) {
  const full = await measure(lengths, records);
  const tenth = await measure(lengths, Math.round(records / 10));
  printHeading('Updating by key', 'File', 'App / sqlite3 (budget 1.0)', 'Full size / a tenth');
  for (const [i, title] of Object.keys(FILES).entries()) {
    const { app = Number.NaN, sqlite = Number.NaN } = full[i] ?? {};
    printRow(title, app / sqlite, app / (tenth[i]?.app ?? Number.NaN));
  }
}
