import type { ArgumentsOf, CallName } from '@pcfile/main/contract';
import { approve } from '../dialogs/confirm.tsx';
import { mayBeStray } from '../input/stray-text.ts';

const QUESTIONS: Partial<Record<CallName, string>> = {
  modify: 'Save this record?',
  sort: 'Sort the records?',
  export: 'Write the file?',
  ...Object.fromEntries(
    (
      [
        'delete',
        'undelete',
        'applyGlobal',
        'import',
        'restructure',
        'pack',
        'repair',
        'undo',
        'redo',
        'restoreOriginal',
        'setCodePage',
        'setYearPivot',
        'renameDatabase',
        'deleteDatabase',
      ] satisfies CallName[]
    ).map((name) => [name, 'Change the database?']),
  ),
};

/** Letters lead from a record to every command, so a change that only typing has led to needs one key that is not typing. */
export async function unlessStray(name: CallName, args: unknown): Promise<boolean> {
  const question = QUESTIONS[name];
  const trial = name === 'import' && (args as ArgumentsOf<'import'>).options.dryRun;
  return !question || trial || !mayBeStray() || approve(question);
}
