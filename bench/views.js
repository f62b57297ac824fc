import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { testChromium } from '../scripts/browsers.js';
import { timeKeys } from './key-to-paint.js';
import { makeTypedTable } from './typed.js';
import { elapsed, FOLDER, percentile, printHeading, printRow, startApp, timed } from './workbench.js';

const ROUNDS = 9;
const SCREEN = Array.from({ length: 49 }, (_, rank) => rank);

/** @param {Awaited<ReturnType<typeof startApp>>} app */
async function againstSqlite(app) {
  let opened = 0;
  // The name makes each view a new one, so that none is answered from the last.
  const open = (/** @type {object} */ view, /** @type {string[]} */ summed) => async () => {
    const selection = { kind: 'view', name: `V${opened++}`, filters: [], order: [], ...view };
    await app.call('outline', { selection, summed, renewed: true });
    await app.call('rowsAt', { selection, ranks: SCREEN, calculated: [] });
  };
  const jobs = {
    'a view with a filter and two sort keys': {
      sql: 'select rowid from t where DUES >= 250 order by F3 collate nocase, F0 collate nocase',
      run: open({ filters: [{ kind: 'expression', text: 'DUES>=250' }], order: ['F3', 'F0'] }, []),
      budget: 0.75,
    },
    'a grouped total': {
      sql: 'select F4, count(*), sum(DUES) from t group by F4 collate nocase',
      run: open({ group: 'F4' }, ['DUES']),
      budget: 0.5,
    },
  };
  printHeading('Views, against sqlite3', 'Job', 'sqlite3, ms', 'In the app, ms', 'App / sqlite3', 'Budget');
  for (const [title, { sql, run, budget }] of Object.entries(jobs)) {
    const theirs = [];
    const ours = [];
    for (let round = 0; round < ROUNDS; round++) {
      theirs.push(timed(['sqlite3', 'VIEWED.db', sql]).wall);
      ours.push(await elapsed(run));
    }
    const [base, time] = [percentile(theirs), percentile(ours)];
    printRow(title, base, time, time / base, budget);
  }
}

async function scrolling() {
  const app = await startApp(['VIEWED'], false);
  const browser = await chromium.launch({ executablePath: testChromium() });
  const page = await browser.newPage({ viewport: { width: 1920, height: 1080 } });
  await page.goto(app.address);
  await page.getByRole('menu').press('b');
  await page.getByRole('listbox').waitFor();
  for (let line = 0; line < SCREEN.length; line++) await page.keyboard.press('ArrowDown');
  await timeKeys(page, 'scrolling a list of 1920 by 1080', async () => {
    for (let line = 0; line < 300; line++) await page.keyboard.press('ArrowDown', { delay: 40 });
  });
  await browser.close();
  await app.stop();
}

/** @param {number[]} lengths @param {number} records */
export async function viewJobs(lengths, records) {
  makeTypedTable('VIEWED', lengths, records);
  const app = await startApp();
  await app.call('open', { path: join(FOLDER, 'VIEWED') });
  await againstSqlite(app);
  await app.stop();
  await scrolling();
}
