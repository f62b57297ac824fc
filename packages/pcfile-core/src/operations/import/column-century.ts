import { columnsNamed } from '../../formats/table/column-names.ts';
import { fullYear } from '../../types/calendar.ts';
import {
  CENTURY_ANSWERS,
  type Century,
  type CenturyEvidence,
  decideCentury,
  valuesInWords,
} from '../../types/century.ts';
import type { Heading } from './heading.ts';
import type { Answers } from './notations.ts';
import type { ColumnDoubt } from './report.ts';

const WORDS = { past: 'In the past', future: 'Still to come' };

/** What a column's two-digit years mean, by the user's answer or else by the evidence. */
export function columnCentury(
  { names, width }: Heading,
  column: number,
  { century: forAll, centuries = {} }: Answers,
  evidence: CenturyEvidence,
): Century {
  const century = decideCentury(evidence);
  const headings = names ?? new Array<string>(width).fill('');
  const own = Object.entries(centuries).find(([name]) =>
    columnsNamed([name], headings).includes(column),
  )?.[1];
  const answer = own ?? (century.doubtful && forAll);
  return answer
    ? { pivot: century.pivots[answer], pivots: century.pivots, why: 'It was asked for.' }
    : century;
}

export function centuryDoubt(
  column: number,
  name: string,
  { doubtful, pivots }: Century,
): ColumnDoubt | undefined {
  if (!doubtful) return undefined;
  const outcomes = CENTURY_ANSWERS.map(
    (answer) => `${WORDS[answer]}, ${valuesInWords(doubtful, pivots[answer])}.`,
  );
  return {
    ...{ column, name, about: 'century' },
    message: [`${name} has years of two digits, and nothing shows their century.`, ...outcomes].join(' '),
    values: doubtful.map(({ text }) => text),
    answers: CENTURY_ANSWERS.map((answer) => ({
      ...{ answer, words: WORDS[answer] },
      stored: doubtful.map(({ digits }) => String(fullYear(digits, pivots[answer]))),
    })),
  };
}
