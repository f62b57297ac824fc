import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  elapsed,
  FOLDER,
  makeTable,
  percentile,
  printHeading,
  printRow,
  startApp,
  timed,
} from './workbench.js';

const TEXTS = [25, 12, 25, 30, 30, 18, 17, 65, 65];
const ROUNDS = 5;

/** An import into a new database, which finds two numbers and two dates among the texts. @param {number} records */
export async function typedImport(records) {
  makeTable('KINDS', TEXTS, records);
  const file = join(FOLDER, 'KINDS.csv');
  const day = (/** @type {number} */ n) =>
    new Date(Date.UTC(1990, 0, (n * 7_919) % 12_000)).toISOString().slice(0, 10);
  const typed = (/** @type {number} */ n) =>
    [
      (n * 31) % 5_000,
      (((n * 977) % 1e6) / 100).toFixed(2),
      day(n),
      day(n + 9)
        .split('-')
        .reverse()
        .join('/'),
    ].join();
  const lines = readFileSync(file, 'utf8').trimEnd().split('\r\n');
  writeFileSync(
    file,
    lines.map((line, n) => `${line},${n ? typed(n) : 'Count,Amount,Joined,Paid'}\r\n`).join(''),
  );
  const app = await startApp();
  const [sqlite, inApp] = [/** @type {number[]} */ ([]), /** @type {number[]} */ ([])];
  for (let round = 0; round < ROUNDS; round++) {
    rmSync(join(FOLDER, 'KINDS.db'), { force: true });
    sqlite.push(timed(['sqlite3', 'KINDS.db', '.import --csv KINDS.csv t']).wall);
    inApp.push(
      await elapsed(() => app.call('import', { file, create: join(FOLDER, `KINDS${round}`), options: {} })),
    );
  }
  await app.stop();
  printHeading('Into a new database', 'Job', 'App / sqlite3', 'Budget');
  printRow('an import that finds types', percentile(inApp) / percentile(sqlite), 1.1);
}
