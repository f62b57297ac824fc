// Prints ratios within one run. It needs bash, the sqlite3 command and Linux's /proc.
import { readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { ROOT } from '../scripts/project.js';
import { boxOfImages } from './box.js';
import { inElectron, keysInElectron } from './electron.js';
import { historyCosts } from './history.js';
import { keyToPaint } from './key-to-paint.js';
import { paperJobs } from './paper.js';
import { relatedJobs } from './related.js';
import { typedJobs } from './typed.js';
import { typedImport } from './typed-import.js';
import { updateByKey } from './update-by-key.js';
import { viewJobs } from './views.js';
import {
  elapsed,
  FOLDER,
  makeTable,
  PCFILE,
  percentile,
  printHeading,
  printRow,
  startApp,
  timed,
} from './workbench.js';

const RECORDS = 65_533;
const USUAL = [25, 12, 25, 30, 30, 18, 5, 10, 15, 17, 17, 65, 65];
const LARGEST = new Array(16).fill(250);
const ROUNDS = 7;
const ALL = { kind: 'all' };
const here = (/** @type {string} */ name) => join(FOLDER, name);
const ms = (/** @type {number} */ time) => `${time.toFixed(time < 20 ? 1 : 0)} ms`;

/** @typedef {Awaited<ReturnType<typeof startApp>>} App */

/** Each job as sqlite3, the app and the command do it. `before` restores the starting state. @param {string} name */
function jobsOn(name) {
  const sqlite = (/** @type {string[]} */ ...steps) => ['sqlite3', `${name}.db`, ...steps];
  let searches = 0;
  return {
    'import CSV': {
      before: () => rmSync(here(`${name}.db`), { force: true }),
      sqlite: sqlite(`.import --csv ${name}.csv t`),
      app: (/** @type {App} */ app) => app.call('import', { file: here(`${name}.csv`), options: {} }),
      command: ['import', name, `${name}.csv`],
      undone: true,
    },
    'export CSV': {
      sqlite: sqlite('.mode csv', '.headers on', '.once out.csv', 'select * from t'),
      app: (/** @type {App} */ app) =>
        app.call('export', { file: here('out.csv'), options: { format: 'csv', selection: ALL } }),
      command: ['export', name, 'out.csv'],
    },
    'sort on two text keys': {
      before: () => timed(sqlite('drop index if exists i')),
      sqlite: sqlite('create index i on t(F5 collate nocase, F0 collate nocase)'),
      app: (/** @type {App} */ app) => app.call('sort', { keys: ['F5', 'F0'] }),
      command: ['sort', name, 'F5', 'F0'],
      first: true,
      undone: true,
    },
    'find text in one field': {
      sqlite: sqlite("select count(*) from t where F3 like '%margor%'"),
      // The blanks make each search a new one, so that none is answered from the last.
      app: (/** @type {App} */ app) =>
        app.call('rows', {
          selection: { kind: 'expression', text: `F3=~margor~${' '.repeat(searches++)}` },
          from: 0,
          count: 20,
        }),
    },
    'a key in search-anywhere': {
      sqlite: sqlite(
        `select count(*) from t where ${USUAL.map((_, i) => `F${i} like '%margor%'`).join(' or ')}`,
      ),
      app: (/** @type {App} */ app) =>
        app.call('rows', {
          selection: { kind: 'anywhere', text: `margor${' '.repeat(searches++)}` },
          from: 0,
          count: 20,
        }),
    },
    'count the values of a column': {
      sqlite: sqlite('select F6, count(*) from t group by 1 order by 2 desc limit 2000'),
      app: (/** @type {App} */ app) => app.call('valueCounts', { field: 6, selection: ALL }),
    },
  };
}

/** Medians of rounds in which the three take turns. Leaves the database filled. @param {App} app @param {string} name */
async function race(app, name) {
  const results = [];
  for (const [title, job] of Object.entries(jobsOn(name))) {
    /** @type {Record<'sqlite' | 'sqliteCpu' | 'app' | 'command', number[]>} */
    const times = { sqlite: [], sqliteCpu: [], app: [], command: [] };
    for (let round = 0; round < ROUNDS; round++) {
      if ('before' in job) job.before();
      const { wall, cpu } = timed(job.sqlite);
      times.sqlite.push(wall);
      times.sqliteCpu.push(cpu);
      if ('command' in job) {
        await app.call('close');
        // So that the command's is the first write, which also copies the original.
        if ('first' in job) rmSync(here('state/databases'), { recursive: true, force: true });
        times.command.push(timed([...PCFILE, ...job.command]).cpu - timed([process.execPath, '-e', '0']).cpu);
        await app.call('open', { path: here(name) });
        if ('undone' in job) await app.call('undo');
      }
      times.app.push(await elapsed(() => job.app(app)));
      if ('undone' in job && (round < ROUNDS - 1 || title !== 'import CSV')) await app.call('undo');
    }
    const [sqlite = 0, sqliteCpu = 0, inApp = 0, command = 0] = Object.values(times).map((values) =>
      percentile(values),
    );
    results.push({ title, sqlite, sqliteCpu, inApp, command });
  }
  return results;
}

/** @param {App} app @param {string} name */
async function smallJobs(app, name) {
  const open = () => app.call('open', { path: here(name) });
  const shape = (await open()).database?.shape;
  let page = 0;
  const jobs = {
    'show the first record': () => app.call('rows', { selection: ALL, from: 0, count: 1 }),
    'page in browse': () => app.call('rows', { selection: ALL, from: 20 * page++, count: 20 }),
    'save one record': async () => {
      const { rows } = Object((await app.call('rows', { selection: ALL, from: page++, count: 1 })).value);
      await app.call('modify', { shape, seen: rows[0], values: rows[0].values.with(1, `x${page}`) });
    },
    'open, which checks every record': open,
  };
  const medians = new Map();
  for (const [title, job] of Object.entries(jobs)) {
    const times = [];
    for (let round = 0; round < 41; round++) times.push(await elapsed(job));
    medians.set(title, percentile(times));
  }
  return medians;
}

async function speed() {
  makeTable('FULL', USUAL, RECORDS);
  makeTable('TENTH', USUAL, Math.round(RECORDS / 10));
  makeTable('UTF8', USUAL, RECORDS, 65_001);
  const app = await startApp();
  const [tenth, full] = [await race(app, 'TENTH'), await race(app, 'FULL')];
  printHeading(
    'Against sqlite3, on 65,533 records of 335 bytes',
    'Job',
    'sqlite3',
    'In the app',
    'App / sqlite3',
    'Command CPU / sqlite3 CPU',
    'Full / tenth',
  );
  for (const [i, { title, sqlite, sqliteCpu, inApp, command }] of full.entries()) {
    printRow(
      title,
      ms(sqlite),
      ms(inApp),
      inApp / sqlite,
      command ? command / sqliteCpu : '',
      inApp / (tenth[i]?.inApp ?? 0),
    );
  }
  const utf8 = await race(app, 'UTF8');
  printHeading(
    'The same records in a UTF-8 database',
    'Job',
    'In the app / code page 437',
    'As a command / code page 437',
  );
  for (const [i, { title, inApp, command, sqlite, sqliteCpu }] of utf8.entries()) {
    // Each is set against sqlite3 in its own rounds, so that the machine's drift cancels out.
    const plain = full[i] ?? { inApp: 0, command: 0, sqlite: 0, sqliteCpu: 0 };
    printRow(
      title,
      inApp / sqlite / (plain.inApp / plain.sqlite),
      command ? command / sqliteCpu / (plain.command / plain.sqliteCpu) : '',
    );
  }
  const [small, large] = [await smallJobs(app, 'TENTH'), await smallJobs(app, 'FULL')];
  printHeading('Jobs that should not grow', 'Job', 'At full size', 'Full / tenth');
  for (const [title, time] of large) printRow(title, ms(time), time / small.get(title));
  await app.stop();
}

/** How long a job runs on after it is cancelled. @param {App} app @param {string} name @param {object} args */
async function cancelDelay(app, name, args) {
  const job = app.call(name, args).then(
    () => 'finished first',
    () => '',
  );
  await new Promise((resume) => setTimeout(resume, 100));
  const delay = await elapsed(() => Promise.all([app.call('cancel'), job]));
  return (await job) || ms(delay);
}

async function memory() {
  makeTable('MAX', LARGEST, RECORDS);
  writeFileSync(here('ALL.REP'), '[F0]\r\n/1\r\n');
  const peakOf = (/** @type {string[]} */ args) =>
    Number(
      /peak (\d+)/.exec(
        timed([process.execPath, '-r', join(ROOT, 'bench/peak-memory.cjs'), ...PCFILE.slice(1), ...args])
          .stderr,
      )?.[1],
    ) * 1024;
  const filling = peakOf(['import', 'MAX', 'MAX.csv']);
  const [base, data] = [peakOf(['info', 'MAX']), statSync(here('MAX.DTA')).size];
  const app = await startApp();
  await app.call('open', { path: here('MAX') });
  const open = Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${app.pid}/status`, 'utf8'))?.[1]) * 1024;
  const importing = await cancelDelay(app, 'import', { file: here('MAX.csv'), options: { replace: true } });
  const exporting = await cancelDelay(app, 'export', {
    file: here('out.xlsx'),
    options: { format: 'xlsx', selection: ALL },
  });
  await app.stop();

  printHeading(
    'The largest database: 65,533 records of 4,000 bytes',
    'Job',
    'Memory on top / size of the DTA',
  );
  const fields = LARGEST.map((_, i) => `F${i}`);
  const jobs = {
    'import CSV, replacing': ['import', 'MAX', 'MAX.csv', '--replace'],
    undo: ['undo', 'MAX'],
    'sort on ten keys': ['sort', 'MAX', ...fields.slice(0, 10)],
    'export CSV': ['export', 'MAX', 'out.csv'],
    'export XLSX': ['export', 'MAX', 'out.xlsx'],
    'import XLSX, replacing': ['import', 'MAX', 'out.xlsx', '--replace'],
    clone: ['clone', 'MAX', 'COPY', ...fields.map((name) => `${name}:250`)],
    check: ['check', 'MAX'],
    report: ['report', 'MAX', 'ALL', 'out.txt'],
    'modify every record': ['update', 'MAX', '--where', '#>0', 'F1=x'],
    'update every record by key': ['import', 'MAX', 'MAX.csv', '--match', 'F0'],
    'delete half': ['delete', 'MAX', '--where', '#%2=0'],
    pack: ['pack', 'MAX'],
  };
  printRow('import CSV', (filling - base) / data);
  for (const [title, args] of Object.entries(jobs)) printRow(title, Math.max(0, peakOf(args) - base) / data);
  // A byte too many, near the start, shifts every record after it.
  const copy = readFileSync(here('COPY.DTA'));
  writeFileSync(here('COPY.DTA'), Buffer.concat([copy.subarray(0, 5_000), copy.subarray(4_999)]));
  printRow('repair shifted records', (peakOf(['repair', 'COPY']) - base) / data);
  console.log(
    `\nThe main process with it open: ${(open / 1e6).toFixed(0)} MB. Esc stops an import in ${importing}, and an export in ${exporting}.`,
  );
}

const PARTS = {
  speed,
  paper: () => paperJobs(USUAL, RECORDS),
  typed: () => typedJobs(USUAL, RECORDS),
  import: () => typedImport(RECORDS),
  history: () => historyCosts(USUAL, RECORDS),
  related: relatedJobs,
  views: () => viewJobs(USUAL, RECORDS),
  update: () => updateByKey(USUAL, RECORDS),
  box: boxOfImages,
  paint: keyToPaint,
  memory,
  electron: () => inElectron(USUAL, RECORDS),
  keys: keysInElectron,
};
const wanted = process.argv.slice(2);
console.log(`${cpus().length} × ${cpus()[0]?.model}, Node.js ${process.versions.node}`);
try {
  for (const [name, part] of Object.entries(PARTS))
    if (wanted.length === 0 || wanted.includes(name)) await part();
} finally {
  rmSync(FOLDER, { recursive: true, force: true });
}
