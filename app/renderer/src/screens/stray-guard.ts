import type { ArgumentsOf, CallName } from '@pcfile/main/contract';
import { mayBeStray } from '../input/stray-text.ts';

const OWN_QUESTIONS: Partial<Record<CallName, string>> = {
  modify: 'Save this record?',
  sort: 'Sort the records?',
  export: 'Write the file?',
};

/**
 * On a record, letters are commands, so a word typed there could lead to any of the `changing` calls.
 * The guard lets such a call through only once the user has approved it with a key that is not typing.
 */
export function strayGuard(changing: readonly string[], approve: (question: string) => Promise<boolean>) {
  return async (name: CallName, args: unknown): Promise<boolean> => {
    const isTrial = name === 'import' && (args as ArgumentsOf<'import'>).options.dryRun;
    if (!changing.includes(name) || isTrial || !mayBeStray()) return true;
    return approve(OWN_QUESTIONS[name] ?? 'Change the database?');
  };
}
