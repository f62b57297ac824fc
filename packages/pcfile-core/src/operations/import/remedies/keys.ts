// Questions about which record a row means.
import { counted } from '../../../text.ts';
import { flagsFor } from '../options/uses.ts';
import type { ImportReport, ProblemKind } from '../report.ts';
import type { Asker } from './questions.ts';
import { SET_ROWS_ASIDE } from './remedy.ts';

const [SAME, NEW] = [{ nearKeys: 'same' }, { nearKeys: 'new' }] as const;
const MOST_ADVISED_ROWS = 50;

export const NEAR_KEYS_ADVICE = `These keys match only nearly. ${flagsFor(SAME)} takes each pair as one record; ${flagsFor(NEW)} takes them as two.`;

/** The first problem of a kind, and how many more there are. */
function firstOf({ problems, problemCounts }: ImportReport, kind: ProblemKind) {
  const message = problems.find((problem) => problem.kind === kind)?.message;
  // Titles that were read as records spoil the keys, so they are dealt with first.
  return message && !problemCounts.title ? { message, more: (problemCounts[kind] ?? 1) - 1 } : undefined;
}

export const askKey: Asker = ({ report }) => {
  const first = firstOf(report, 'key');
  return (
    first && {
      title: `${first.message} Mend that, or choose another key with U.`,
      choices: [],
      advice: 'A key must tell the rows apart, and the records too. --match can name several fields.',
    }
  );
};

export const askNearKeys: Asker = ({ report }) => {
  const first = firstOf(report, 'near-key');
  if (!first) return undefined;
  const all = first.more > 0 ? ` (all ${counted(first.more + 1, 'row')})` : '';
  return {
    title: first.message,
    choices: [
      { label: `The same record: update it${all}`, change: SAME },
      { label: `A new record: add it${all}`, change: NEW },
    ],
    advice: NEAR_KEYS_ADVICE,
  };
};

export const askRepeatedKeys: Asker = ({ report, options }) => {
  const first = firstOf(report, 'repeated-key');
  if (!first) return undefined;
  const groups = report.update?.repeatedRows ?? [];
  const without = (some: (rows: number[]) => number[]) => ({
    setAside: [...(options.setAside ?? []), ...groups.flatMap(some)].sort((a, b) => a - b),
  });
  const keepFirst = without((rows) => rows.slice(1));
  const each = first.more > 0 ? ` of each of ${counted(first.more + 1, 'key')}` : '';
  const byNumber =
    keepFirst.setAside.length > MOST_ADVISED_ROWS
      ? '--set-aside N,N leaves out single rows.'
      : `${flagsFor(keepFirst)} keeps the first row of each key.`;
  return {
    title: first.message,
    choices: [
      { label: 'Choose another key', step: 'chooseKey' },
      { label: `Keep the first row${each}, and set the others aside`, change: keepFirst },
      {
        label: `Keep the last row${each}, and set the others aside`,
        change: without((rows) => rows.slice(0, -1)),
      },
      { label: 'Set them all aside, in a file', ...SET_ROWS_ASIDE },
    ],
    advice: `${byNumber} --rejects FILE sets them all aside. --match can name several fields.`,
  };
};

export const askHere: Asker = ({ report: { alreadyHere = 0, problemCounts } }) => {
  const [change, anyway, replace] = [{ update: { match: ['KEY'] } }, { addAnyway: true }, { replace: true }];
  const updates = `${flagsFor(change)} updates the records that are here, and adds only the others.`;
  const all = problemCounts['already-here'];
  return {
    title: `${counted(alreadyHere, 'row is', 'rows are')} here already`,
    choices: [
      { label: 'Update by a key instead', change, step: 'chooseKey' },
      { label: 'Add every row all the same', ...(all && { change: anyway }) },
      ...(all ? [{ label: 'Replace the records here', change: replace }] : []),
    ],
    advice: all
      ? `${updates} ${flagsFor(replace)} puts the rows in place of every record. ${flagsFor(anyway)} adds them again.`
      : updates,
  };
};

/** Some rows of a file may well equal records, so that stops nothing. */
export const askSomeHere: Asker = (tried) => {
  const { alreadyHere, problemCounts } = tried.report;
  return alreadyHere && !problemCounts['already-here'] && !tried.options.addAnyway
    ? askHere(tried)
    : undefined;
};
