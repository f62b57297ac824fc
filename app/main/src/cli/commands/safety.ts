import {
  checkDatabase,
  counted,
  Database,
  type Finding,
  packDatabase,
  redo,
  repairDatabase,
  restoreOriginal,
  undo,
} from 'pcfile-core';
import type { Arguments } from '../arguments.ts';
import { changing } from '../databases.ts';
import { say, terminalJob, warn } from '../output.ts';

function show({ damage, problem, remedy, option }: Finding): void {
  say(`${damage ? 'Damage' : 'Note'}: ${problem}`);
  if (remedy) say(`  repair${option ? ` --${option}` : ''}: ${remedy}`);
}

export async function check(args: Arguments): Promise<number> {
  const database = Database.read(args.word(0), { codePage: args.codePage, forRepair: true });
  warn(...database.takeNotices().filter((notice) => notice.includes('interrupted')));
  const { findings } = await checkDatabase(database, terminalJob());
  findings.forEach(show);
  if (findings.some(({ damage }) => damage)) return 1;
  say(`${database.files.name} is sound: ${counted(database.count, 'record')}.`);
  return 0;
}

export async function repair(args: Arguments): Promise<void> {
  const options = (['hidden', 'controls'] as const).filter((option) => args.has(option));
  const job = terminalJob();
  const mend = async (database: Database) => {
    (await checkDatabase(database, job)).findings.forEach(show);
    const { repaired, sideFile } = await repairDatabase(database, options, job);
    if (sideFile) say(`What could not be placed is in ${sideFile}.`);
    say(repaired ? `Repaired: ${counted(database.count, 'record')}.` : 'There is nothing to repair.');
  };
  await changing(args, mend, true);
}

export async function pack(args: Arguments): Promise<void> {
  const removed = await changing(args, (database) => packDatabase(database, terminalJob()));
  say(`Removed ${counted(removed, 'deleted record')}.`);
}

export async function undoCommand(args: Arguments): Promise<void> {
  if (args.has('original')) {
    await changing(args, (database) => restoreOriginal(database, terminalJob()), true);
    say('Restored the original files.');
  } else say(`Undone: ${await changing(args, (database) => undo(database, terminalJob()), true)}.`);
}

export async function redoCommand(args: Arguments): Promise<void> {
  say(`Redone: ${await changing(args, (database) => redo(database, terminalJob()), true)}.`);
}
