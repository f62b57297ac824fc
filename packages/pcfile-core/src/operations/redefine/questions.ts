import { describeLoss, type Loss } from '../../definition/convert-records.ts';
import { describeRecalculation } from '../../definition/preview-recalculation.ts';
import type { Recalculated } from '../../definition/recalculating.ts';
import { describeConversions, describeMisfits, type Retyping } from '../../definition/retype.ts';
import { counted } from '../../text.ts';
import { type Century, valuesInWords } from '../../types/century.ts';

type QuestionKind =
  'century' | 'convert' | 'misfits' | 'upgrade' | 'recalculate' | 'loss' | 'screen' | 'rename';

/** Something that a person must say yes or no to before a definition changes. */
export interface DesignQuestion {
  kind: QuestionKind;
  /** The key of its answer. It is the kind, unless there is one such question for each field. */
  id: string;
  title: string;
  /** What was found, in the person's own values. */
  findings: string[];
  /** What a no means. Without it, a no ends the change. */
  ifDeclined?: string;
  /** The answer for someone who cannot be asked, as in a command. Without it, they must give one. */
  safeAnswer?: boolean;
}

export type DesignAnswers = Record<string, boolean>;

const MOST_MISFITS = 1_000;

function question(kind: QuestionKind, rest: Omit<DesignQuestion, 'kind' | 'id'>): DesignQuestion {
  return { kind, id: kind, ...rest };
}

export function centuryQuestion(
  field: number,
  name: string,
  { doubtful = [], pivots }: Century,
): DesignQuestion {
  return {
    kind: 'century',
    id: `century ${field}`,
    title: `Are the dates of ${name} in the past?`,
    findings: [
      `${name} has years of two digits, and nothing shows their century.`,
      `  In the past (last year ${pivots.past}): ${valuesInWords(doubtful, pivots.past)}.`,
      `  Still to come (last year ${pivots.future}): ${valuesInWords(doubtful, pivots.future)}.`,
    ],
    ifDeclined: 'No takes them as still to come.',
  };
}

export function conversionQuestion(found: Retyping): DesignQuestion | undefined {
  const { field, convertible, reformed, mistaken, misfits } = found;
  const misread = reformed || mistaken;
  // A type that is only laid over values which fit it needs no question.
  if (convertible === 0 || !(misread || misfits.length > 0)) return undefined;
  return {
    kind: 'convert',
    id: `convert ${field}`,
    title: 'Convert the values?',
    findings: describeConversions(found),
    ifDeclined: misread
      ? `No leaves them as they are, to be read ${reformed ? 'in the new form' : 'by the new codes'}.`
      : 'No leaves them as they are.',
    // The same digits now mean another day or another choice, so neither answer is safe.
    safeAnswer: misread ? undefined : false,
  };
}

export function misfitsQuestion(retypings: Retyping[]): DesignQuestion | undefined {
  const findings = retypings.flatMap((found) => describeMisfits(found, MOST_MISFITS));
  if (findings.length === 0) return undefined;
  return question('misfits', { title: 'Go ahead?', findings, safeAnswer: true });
}

export function recalculationQuestion(found: Recalculated): DesignQuestion | undefined {
  if (found.changed === 0) return undefined;
  return question('recalculate', {
    title: `Recalculate ${counted(found.changed, 'record')}?`,
    findings: describeRecalculation(found),
    ifDeclined: 'No leaves each record as it is, until it is next saved.',
    safeAnswer: false,
  });
}

/** `stranded` has a line for each report, letter or lookup that will no longer find its field. */
export function lossQuestion(
  losses: Loss[],
  stranded: string[],
  discarded: number,
): DesignQuestion | undefined {
  const findings = [...losses.map(describeLoss), ...stranded];
  const safeAnswer = findings.length === 0 ? true : undefined;
  if (discarded > 0) {
    const records = counted(discarded, 'deleted or hidden record');
    findings.push(`${records} will no longer be in the file, and no history keeps them.`);
  }
  return findings.length > 0 ? question('loss', { title: 'Go ahead?', findings, safeAnswer }) : undefined;
}

export const SCREEN_QUESTION = question('screen', {
  title: 'The screen is laid out afresh. Go ahead?',
  findings: [],
  safeAnswer: true,
});

export function renameQuestion(renamed: string[]): DesignQuestion | undefined {
  if (renamed.length === 0) return undefined;
  return question('rename', {
    title: 'Give these the new names too?',
    findings: renamed,
    ifDeclined: 'Left as they are, they may fail, or use another field whose name begins alike.',
  });
}
