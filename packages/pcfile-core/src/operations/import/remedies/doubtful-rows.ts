import { counted } from '../../../text.ts';
import { flagsFor } from '../options/uses.ts';
import { describeRow } from '../row-account.ts';
import type { Asker } from './questions.ts';

const [KEEP, SET_ASIDE] = [{ doubtfulRows: 'keep' }, { doubtfulRows: 'set-aside' }] as const;

export const ROWS_ADVICE = `${flagsFor(KEEP)} takes such rows as records; ${flagsFor(SET_ASIDE)} leaves them out. --keep-rows N,N and --set-aside N,N answer for single rows.`;

/** One question for all the rows that may or may not be records. */
export const askRows: Asker = ({ report: { rows } }) => {
  const first = rows.listed.find(({ fate }) => fate === 'doubtful');
  if (!first) return undefined;
  const more = rows.doubtful - 1;
  return {
    title:
      describeRow(first) + (more > 0 ? ` ${counted(more, 'more row is', 'more rows are')} in doubt.` : ''),
    choices: [
      { label: more > 0 ? 'Keep them, as records' : 'Keep it, as a record', change: KEEP },
      { label: more > 0 ? 'Set them aside' : 'Set it aside', change: SET_ASIDE },
    ],
    listsRows: true,
    advice: ROWS_ADVICE,
  };
};
