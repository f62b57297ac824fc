import {
  checkDatabase,
  counted,
  type Database,
  describeError,
  type Finding,
  originalDate,
  packDatabase,
  redo,
  repairDatabase,
  restoreOriginal,
  undo,
  visitErrors,
  withGlyphs,
} from 'pcfile-core/internal';
import type { Arguments } from '../arguments.ts';
import { changing, reading } from '../databases.ts';
import { commandJob, say, warn } from '../output.ts';
import { toStandardOutput } from '../standard-output.ts';

function show({ damage, problem, remedy, option }: Finding): void {
  say(`${damage ? 'Damage' : 'Note'}: ${problem}`);
  if (remedy) say(`  repair${option ? ` --${option}` : ''}: ${remedy}`);
}

async function checkValues(args: Arguments): Promise<number> {
  let found = 0;
  const records = await toStandardOutput((sink) =>
    reading(args, async (database) => {
      await visitErrors(
        database,
        (error) => {
          found++;
          sink(Buffer.from(`${withGlyphs(describeError(error))}\n`));
        },
        commandJob(),
      );
      return counted(database.count, 'record');
    }),
  );
  warn(
    `${found > 0 ? counted(found, 'value breaks', 'values break') : 'No value breaks'} a rule, in ${records}.`,
  );
  return Number(found > 0);
}

export async function check(args: Arguments): Promise<number> {
  if (args.has('values')) return checkValues(args);
  const inspect = async (database: Database) => ({
    database,
    ...(await checkDatabase(database, commandJob())),
  });
  const { database, findings } = await reading(args, inspect, true);
  findings.forEach(show);
  if (findings.some(({ damage }) => damage)) return 1;
  say(`${database.files.name} is sound: ${counted(database.count, 'record')}.`);
  return 0;
}

export async function repair(args: Arguments): Promise<void> {
  const options = (['hidden', 'controls'] as const).filter((option) => args.has(option));
  const job = commandJob();
  const mend = async (database: Database) => {
    (await checkDatabase(database, job)).findings.forEach(show);
    const { repaired, sideFile } = await repairDatabase(database, options, job);
    if (sideFile) say(`What could not be placed is in ${sideFile}.`);
    say(repaired ? `Repaired: ${counted(database.count, 'record')}.` : 'There is nothing to repair.');
  };
  await changing(args, mend, true);
}

export async function pack(args: Arguments): Promise<void> {
  const removed = await changing(args, (database) => packDatabase(database, commandJob()));
  say(`Removed ${counted(removed, 'deleted record')}.`);
}

export async function undoCommand(args: Arguments): Promise<void> {
  const options = { anyway: args.has('anyway') };
  if (args.has('original')) {
    const { store } = await changing(
      args,
      (database) => restoreOriginal(database, commandJob(), options).then(() => database),
      true,
    );
    say('Restored the original files.');
    warn(`They are as they were on ${new Date(originalDate(store) ?? 0).toString().slice(4, 21)}.`);
  } else say(`Undone: ${await changing(args, (database) => undo(database, commandJob(), options), true)}.`);
}

export async function redoCommand(args: Arguments): Promise<void> {
  say(
    `Redone: ${await changing(args, (database) => redo(database, commandJob(), { anyway: args.has('anyway') }), true)}.`,
  );
}
