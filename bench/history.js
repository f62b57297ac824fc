import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { build } from 'vite';
import { ROOT } from '../scripts/project.js';
import { FOLDER, makeTable, percentile, printHeading, printRow } from './workbench.js';

const [SAVES, IMPORTS, LOOKS] = [200, 7, 300];
/** The records whose history is asked for have this many entries, however long the log is. */
const OWN_ENTRIES = 10;

/** The core with its insides, since the product has no way to save without ids, or to make a million entries at once. */
async function loadCore() {
  const source = (/** @type {string} */ file) => JSON.stringify(join(ROOT, 'packages/pcfile-core/src', file));
  const entry = join(FOLDER, 'insides.js');
  const parts = ['internal.ts', 'database/record-files.ts', 'database/log/writer.ts'];
  writeFileSync(entry, parts.map((file) => `export * from ${source(file)};`).join('\n'));
  await build({
    configFile: false,
    logLevel: 'error',
    root: ROOT,
    ssr: { noExternal: true, target: 'node' },
    build: {
      ssr: entry,
      outDir: join(FOLDER, 'core'),
      rolldownOptions: {
        output: { format: 'cjs', entryFileNames: '[name].cjs', chunkFileNames: '[hash].cjs' },
      },
    },
  });
  cpSync(join(ROOT, 'dist/native'), join(FOLDER, 'native'), { recursive: true });
  return createRequire(import.meta.url)(join(FOLDER, 'core/insides.cjs'));
}

/** Runs the jobs in turn, and prints the medians of the second against the first. @param {string} title @param {number} budget @param {number} rounds @param {((round: number) => Promise<() => unknown> | (() => unknown))[]} jobs */
async function compare(title, budget, rounds, jobs) {
  const runs = jobs.map((prepare) => ({
    prepare,
    wall: /** @type {number[]} */ ([]),
    cpu: /** @type {number[]} */ ([]),
  }));
  for (let round = 0; round < rounds; round++) {
    for (const { prepare, wall, cpu } of runs) {
      const run = await prepare(round);
      const [start, used] = [performance.now(), process.cpuUsage()];
      await run();
      const { user, system } = process.cpuUsage(used);
      wall.push(performance.now() - start);
      cpu.push((user + system) / 1_000);
    }
  }
  const [base = 0, ours = 0] = runs.map(({ wall }) => percentile(wall));
  const [baseCpu = 0, ourCpu = 0] = runs.map(({ cpu }) => percentile(cpu));
  printRow(title, base, ours, ours / base, ourCpu / baseCpu, budget);
}

/** What ids and the log cost. @param {number[]} lengths @param {number} records */
export async function historyCosts(lengths, records) {
  const core = await loadCore();
  const state = { disk: core.hostDisk, folder: join(FOLDER, 'state') };
  const { complete } = core.RecordFiles.prototype;
  const keeping = (/** @type {boolean} */ on) => {
    core.RecordFiles.prototype.complete = on
      ? complete
      : (/** @type {unknown} */ _, /** @type {unknown} */ own) => own;
  };
  makeTable('KEPT', lengths, records);
  let made = 0;
  const empty = (/** @type {boolean} */ on) => {
    const folder = join(FOLDER, `history-${made++}`);
    mkdirSync(folder);
    for (const extension of ['HDR', 'DTA', 'INX', ...(on ? ['pcfile-ids', 'pcfile-log'] : [])])
      writeFileSync(join(folder, `T.${extension}`), readFileSync(join(FOLDER, `KEPT.${extension}`)));
    keeping(on);
    return core.Database.open(join(folder, 'T'), { write: 'command', state });
  };
  const filled = async (/** @type {boolean} */ on) => {
    const database = await empty(on);
    await core.importFile(database, join(FOLDER, 'KEPT.csv'));
    return database;
  };
  const withLog = async (/** @type {number} */ entries) => {
    const database = await filled(true);
    const ids = database.identities.current;
    const writer = new core.LogWriter();
    writer.setLayouts([lengths.map((_, i) => [`F${i}`, `F${i}`])]);
    const step = entries / (LOOKS * OWN_ENTRIES);
    for (let i = 0, own = 0; i < entries; i++) {
      const slot = i >= own * step ? own++ % LOOKS : LOOKS + (i % (records - LOOKS));
      const change = { id: ids.id(slot), action: 'changed', fields: [['F1', `${i}`, `${i + 1}`]] };
      writer.add({ time: i, user: 'user', host: 'host', label: 'modify a record' }, [change]);
    }
    const { writes } = writer.patch();
    writeFileSync(
      database.files.log,
      Buffer.concat(writes.map((/** @type {{ bytes: Buffer }} */ { bytes }) => bytes)),
    );
    return database;
  };

  printHeading('History, in the core alone', 'Job', 'Base, ms', 'Ours, ms', 'Ratio', 'Of CPU time', 'Budget');
  await compare(
    'import, against no ids and no log',
    1.15,
    IMPORTS,
    [false, true].map((on) => async () => {
      rmSync(join(FOLDER, `history-${made - 1}`), { recursive: true, force: true });
      const database = await empty(on);
      return () => core.importFile(database, join(FOLDER, 'KEPT.csv'));
    }),
  );
  const [bare, small, tenth, large] = [
    await filled(false),
    await filled(true),
    await withLog(100_000),
    await withLog(1_000_000),
  ];
  await compare(
    "a record's history, in 1,000,000 entries against 100,000",
    2,
    LOOKS,
    [tenth, large].map((database) => (slot) => {
      const id = database.idOf(slot);
      return () => {
        if (core.recordHistory(database, id).length !== OWN_ENTRIES)
          throw new Error('The history is not whole.');
      };
    }),
  );
  let saves = 0;
  for (const [title, logged] of [
    ['one import', small],
    ['1,000,000 entries', large],
  ]) {
    await compare(
      `a save with a log of ${title}, against no ids and no log`,
      1.3,
      SAVES,
      [bare, logged].map((database) => (round) => {
        keeping(database !== bare);
        const seen = { slot: round * 300, values: database.values(round * 300) };
        return () => core.modifyRecord(database, seen, seen.values.with(1, `S${saves++}`));
      }),
    );
  }
}
