import {
  activeChecks,
  type CodePage,
  describeField,
  type Field,
  leastLength,
  lineProblem,
  namedAsWritten,
  quoted,
  respelled,
  ruleAsWritten,
  wordingOf,
} from 'pcfile-core/pure';
import { Refusal } from '../../bridge/call.ts';
import type { Alphabet } from './alphabet.ts';
import { fieldOf, isEmpty, type Row } from './field-rows.ts';

/** The row with a name that PC-File can use, and with letters that the database can hold. Undefined if the user would rather mend it. */
export async function storableRow(
  row: Row,
  rows: readonly Row[],
  sources: readonly Field[],
  alphabet: Alphabet,
): Promise<Row | undefined> {
  const written = row.name.trim();
  const taken = rows.filter((other) => other !== row).map(({ name }) => name.trim());
  const { name, heading = row.field.heading } = sources.some((old) => old.name === written)
    ? { name: written, heading: undefined }
    : namedAsWritten(written, rows.indexOf(row), taken);
  const rule = sources.some((old) => old.rule === row.rule) ? row.rule : ruleAsWritten(row.rule);
  const field = { ...row.field, name, heading, rule };
  // An imported heading may have letters that the database lacks, and is left in peace.
  const had = new Set(sources.flatMap(wordingOf));
  const respell = await alphabet.admit(wordingOf(field).filter((text) => !had.has(text)));
  if (!respell) return undefined;
  const spelled = respelled(field, (text) => (had.has(text) ? text : respell(text)));
  const widens =
    Number(row.length) > 0 && wordingOf(spelled).some((text) => !had.has(text) && /[^ -~]/.test(text));
  const length = widens
    ? String(Math.max(Number(row.length), leastLength(spelled, alphabet.page)))
    : row.length;
  const same = JSON.stringify([name, length, ...wordingOf(spelled)]);
  if (same === JSON.stringify([written, row.length, ...wordingOf({ ...row.field, rule: row.rule })]))
    return row;
  return {
    ...row,
    name,
    length,
    rule: spelled.rule,
    field: { ...spelled, name: row.field.name, rule: row.field.rule },
  };
}

/** The mistake in a row, as far as it can be told without the rows below. */
export function rowProblem(
  rows: readonly Row[],
  index: number,
  sources: readonly Field[],
  page: CodePage,
): string | undefined {
  const row = rows[index];
  if (!row || isEmpty(row)) return undefined;
  if (!row.name.trim()) return `Line ${index + 1} has no name.`;
  const before = rows.slice(0, index).map(({ field, name }) => ({ ...field, name: name.trim() }));
  try {
    return lineProblem(fieldOf(row, index, sources), before, page, sources);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return error.message;
  }
}

/** Whether it has any check besides its type. */
export function isChecked({ field }: Row): boolean {
  return activeChecks({ ...field.checks, days: undefined }) !== undefined;
}

export function describeRow({ field, name, length }: Row): string {
  const facts = [
    !length.trim() && name.trim() && 'grows as it is filled',
    field.heading && `shown as ${quoted(field.heading, 60)}`,
    describeField({ ...field, name }),
  ];
  return facts.some(Boolean) ? `${name}: ${facts.filter(Boolean).join(', ')}` : '';
}
