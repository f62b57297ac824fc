// Questions whose choices come from the file. Each is one function, which problems.ts lists.
import { cellCount, sliceCells } from '../../../cells.ts';
import { counted } from '../../../text.ts';
import { flagsFor } from '../options/uses.ts';
import { type ColumnDoubt, DOUBT_FLAGS } from '../report.ts';
import { SET_ROWS_ASIDE, type TriedImport, type WayOut } from './remedy.ts';

export interface ImportQuestion {
  title: string;
  /**
   * One that changes nothing goes ahead as things are. With no choices at all, the title is a refusal.
   * Those with a `menuLine` are shown in the menu of remedies, where each has a key.
   */
  choices: (WayOut & { label: string; menuLine?: 'point' | 'comma' })[];
  /** The window shows the rows in doubt in place of the choices, so that each can have its own answer. */
  listsRows?: boolean;
  /** What the command says in its place. */
  advice: string;
}

/** Gives undefined where there is nothing to ask. */
export type Asker = (tried: TriedImport) => ImportQuestion | undefined;

export const askEncoding: Asker = ({ report: { readings } }) =>
  readings && {
    title: 'Which of these reads right?',
    choices: readings.map(({ encoding, sample }) => ({
      label: `${encoding.padEnd(9)} ${sample}`,
      change: { encoding },
    })),
    advice: `Say which it is, as in ${flagsFor({ encoding: readings[0]?.encoding })}.`,
  };

function doubtAdvice(doubts: ColumnDoubt[], flag: string): string {
  const answers = [...new Set(doubts.flatMap((doubt) => doubt.answers.map(({ answer }) => answer)))];
  const forAll = `${answers.map((answer) => `${flag} ${answer}`).join(' or ')} says which it is.`;
  if (doubts.length === 1) return forAll;
  const example = doubts.map(({ column }, i) => `${column + 1}=${answers[i % answers.length]}`).join(';');
  return `${forAll} If the columns differ, name each: ${flag} "${example}".`;
}

/** Asks about the first column in doubt. Each answer is shown as what it makes of the file's own value. */
export const askNotation: Asker = ({ report: { doubts = [] }, options }) => {
  const [first] = doubts;
  if (!first) return undefined;
  const { name, about, values } = first;
  // As a range, the column's number is not taken for a heading.
  const column = `${first.column + 1}-${first.column + 1}`;
  const shortName = cellCount(name) > 16 ? `${sliceCells(name, 0, 15)}»` : name;
  const choices = first.answers.map(({ answer, words, stored }): ImportQuestion['choices'][number] => {
    if (answer === 'past' || answer === 'future')
      return {
        change: { centuries: { ...options.centuries, [column]: answer } },
        label: `${words}: ${stored[0]}`,
      };
    const change = { answers: { ...options.answers, [column]: answer } };
    if (about === 'order') return { change, label: `With ${words}: ${stored[0]}` };
    const menuLine = answer === '.' ? 'point' : 'comma';
    return { change, label: `${shortName}: ${values[0]} is ${stored[0]}`, menuLine };
  });
  const advice = Object.entries(DOUBT_FLAGS).flatMap(([subject, flag]) => {
    const own = doubts.filter((doubt) => doubt.about === subject);
    return own.length > 0 ? doubtAdvice(own, flag) : [];
  });
  return { title: `${name}: what does ${values[0]} mean?`, choices, advice: advice.join('\n') };
};

export const askBadValues: Asker = ({ report: { badValues = [] } }) => {
  if (badValues.length === 0) return undefined;
  const remedy = `${flagsFor({ ...SET_ROWS_ASIDE.change })} sets such rows aside, and writes them to FILE.`;
  return {
    title: `${counted(badValues.length, 'value does', 'values do')} not fit`,
    choices: [
      { label: 'Keep them as they are' },
      { label: 'Set their rows aside, in a file', ...SET_ROWS_ASIDE },
    ],
    advice: [...badValues, remedy].join('\n'),
  };
};
