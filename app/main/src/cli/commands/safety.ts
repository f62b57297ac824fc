import { Option } from '@commander-js/extra-typings';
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
  WAYS,
  withGlyphs,
} from 'pcfile-core/internal';
import { command, type FlagsOf } from '../command.ts';
import { changing, reading } from '../databases.ts';
import { NO_UNDO } from '../flags.ts';
import { commandJob, say, setExitCode, warn } from '../output.ts';
import { toStandardOutput } from '../standard-output.ts';

function show({ damage, problem, details = [], remedy, option, ways = [] }: Finding): void {
  say(`${damage ? 'Damage' : 'Note'}: ${problem}`);
  for (const line of details) say(`  ${withGlyphs(line)}`);
  for (const { way, remedy } of ways) say(`  repair --way ${way}: ${remedy}`);
  if (remedy) say(`  repair${option ? ` --${option}` : ''}: ${remedy}`);
}

async function checkValues(db: string, flags: FlagsOf<typeof checkCommand>): Promise<void> {
  let found = 0;
  const records = await toStandardOutput((sink) =>
    reading(db, flags, async (database) => {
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
  if (found > 0) setExitCode(1);
}

export const checkCommand = command(
  'check',
  'Look for damage, and say what a repair would do. Exits with 1 if there is any.',
)
  .argument('<DB>')
  .option('--values', 'list each stored value that breaks a rule instead, and exit with 1 if there is one');

checkCommand.action(async (db, flags) => {
  if (flags.values) return checkValues(db, flags);
  const inspect = async (database: Database) => ({
    database,
    ...(await checkDatabase(database, commandJob())),
  });
  const { database, findings } = await reading(db, flags, inspect, true);
  findings.forEach(show);
  if (findings.some(({ damage }) => damage)) return setExitCode(1);
  say(`${database.files.name} is sound: ${counted(database.count, 'record')}.`);
});

export const repairCommand = command('repair', 'Repair what check finds.')
  .argument('<DB>')
  .option('--hidden', 'bring back leftover records')
  .option('--controls', 'blank control bytes')
  .addOption(
    new Option('--way <WAY>', 'for files that were not saved together: one that check offers').choices(WAYS),
  )
  .addOption(NO_UNDO);

repairCommand.action(async (db, flags) => {
  const options = (['hidden', 'controls'] as const).filter((option) => flags[option]);
  const job = commandJob();
  const mend = async (database: Database) => {
    (await checkDatabase(database, job)).findings.forEach(show);
    const { repaired, sideFile } = await repairDatabase(
      database,
      flags.way ? [...options, flags.way] : options,
      job,
    );
    if (sideFile) say(`What could not be placed is in ${sideFile}.`);
    say(repaired ? `Repaired: ${counted(database.count, 'record')}.` : 'There is nothing to repair.');
  };
  await changing(db, flags, mend, true);
});

export const packCommand = command('pack', 'Remove deleted records.').argument('<DB>').addOption(NO_UNDO);

packCommand.action(async (db, flags) => {
  const removed = await changing(db, flags, (database) => packDatabase(database, commandJob()));
  say(`Removed ${counted(removed, 'deleted record')}.`);
});

const ABOUT_ANYWAY = 'if others have saved since, change only your own records';

export const undoCommand = command('undo', 'Take back the last change.')
  .argument('<DB>')
  .option('--original', 'restore the files as they were before the first change')
  .option('--anyway', `${ABOUT_ANYWAY}; with --original, take back theirs too`)
  .addOption(NO_UNDO);

undoCommand.action(async (db, flags) => {
  const options = { anyway: flags.anyway };
  if (!flags.original) {
    const step = await changing(db, flags, (database) => undo(database, commandJob(), options), true);
    return say(`Undone: ${step}.`);
  }
  const restore = async (database: Database) => {
    await restoreOriginal(database, commandJob(), options);
    return database.store;
  };
  const store = await changing(db, flags, restore, true);
  say('Restored the original files.');
  warn(`They are as they were on ${new Date(originalDate(store) ?? 0).toString().slice(4, 21)}.`);
});

export const redoCommand = command('redo', 'Make an undone change again.')
  .argument('<DB>')
  .option('--anyway', ABOUT_ANYWAY);

redoCommand.action(async (db, flags) => {
  const options = { anyway: flags.anyway };
  const step = await changing(db, flags, (database) => redo(database, commandJob(), options), true);
  say(`Redone: ${step}.`);
});
