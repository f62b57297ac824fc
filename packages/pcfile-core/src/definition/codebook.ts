import { cellCount, padCells } from '../cells.ts';
import type { Field } from '../format/fields.ts';
import { describeRange } from '../language/checks.ts';
import { parseRule } from '../language/field-rules.ts';
import { counted, wrapText } from '../text.ts';
import { centuryInWords } from '../types/century.ts';
import { TYPES } from '../types/kinds.ts';
import { valueType } from '../types/types.ts';

const WIDTH = 78;
const TITLE_CELLS = 13;

/** What there is to say of a field, by topic. A topic can have several lines, or none. */
function factsOf(field: Field): Record<string, string[]> {
  const type = valueType(field);
  const { checks = {} } = field;
  const { mask, constant, calculation } = parseRule(field);
  const lines = (...texts: (string | false | undefined)[]) => texts.flatMap((text) => text || []);
  const clause = (what: string, given: typeof mask) =>
    given && `${what} ${given.text}${given.only ? `, when ${given.only}ing` : ''}`;
  const formulaRole = calculation?.only === 'add' ? 'default' : 'formula';
  const warns = checks.warns ? ' (only warns)' : '';
  const range = describeRange(type, checks);
  return {
    Field: [field.name],
    Label: lines(field.heading),
    Type: [type.coded ? TYPES[type.kind].name : lines(type.title, centuryInWords(type)).join(', ')],
    Length: [String(field.length)],
    Codes: (type.choices ?? []).map(({ code, label }) => (label ? `${code} = ${label}` : code)),
    Missing: lines(checks.missing?.join(', ')),
    Range: lines(range && range + warns),
    'Skipped if': lines(checks.skipIf),
    Checks: lines(
      checks.required && 'required',
      checks.noRepeats && 'no repeats',
      checks.test && `${checks.test}${checks.message ? `: ${checks.message}` : ''}${warns}`,
    ),
    Entry: lines(
      clause('mask', mask),
      clause('default', constant),
      clause(calculation?.formula ? formulaRole : 'calculated as', calculation),
      checks.movesOn && 'moves on when full',
      checks.carriesOver && 'carried over from the last record',
    ),
  };
}

/** Whether a codebook would say more than the columns' names do. */
export function hasCodebook(fields: readonly Field[]): boolean {
  return fields.some((field) => field.dataType || Object.keys(field.checks ?? {}).length > 0);
}

/** A row of titles, and a row for each field. */
export function codebookRows(fields: readonly Field[]): string[][] {
  const facts = fields.map(factsOf);
  return [
    Object.keys(facts[0] ?? {}),
    ...facts.map((own) => Object.values(own).map((lines) => lines.join('; '))),
  ];
}

/** The codebook as a page to print. */
export function codebookLines(
  name: string,
  { description, fields }: { description: string; fields: readonly Field[] },
): string[] {
  const title = [`Codebook of ${name}`, description, counted(fields.length, 'field')]
    .filter(Boolean)
    .join('  -  ');
  const entries = fields.flatMap((field, index) => {
    const { Field: _name, Label: _label, Type = [], Length: _length, ...rest } = factsOf(field);
    const facts = { Type: Type.map((type) => `${type}, length ${field.length}`), ...rest };
    return [
      '',
      ...wrapText(
        `${String(index + 1).padStart(2)}. ${field.name}${field.heading ? `: ${field.heading}` : ''}`,
        WIDTH,
      ),
      ...Object.entries(facts).flatMap(([topic, lines]) =>
        lines
          .flatMap((line) => wrapText(line, WIDTH - 4 - TITLE_CELLS))
          .map((line, i) => `    ${padCells(i === 0 ? topic : '', TITLE_CELLS)}${line}`),
      ),
    ];
  });
  return [...wrapText(title, WIDTH), '='.repeat(Math.min(WIDTH, cellCount(title))), ...entries];
}
