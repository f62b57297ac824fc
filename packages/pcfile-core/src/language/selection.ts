import { PcFileError } from '../errors.ts';
import type { StoredField } from '../format/fields.ts';
import { trimBlanks, trimPadding } from '../text.ts';
import {
  comparison,
  compileExpression,
  constantValue,
  containsTest,
  partValue,
  type Row,
  type Scope,
  soundsTest,
} from './compiler.ts';
import { partOf } from './names.ts';

/** Which records a search, an export, a report or a global change is about. */
export type Selection =
  | { kind: 'all' }
  | { kind: 'expression'; text: string }
  | { kind: 'anywhere'; text: string }
  /** What was typed in each field of the search form; empty where nothing was. */
  | { kind: 'simple'; values: string[] };

export const ALL_RECORDS: Selection = { kind: 'all' };

type RowTest = (row: Row) => boolean;

function simpleTest(field: StoredField, typed: string, { page }: Scope): RowTest {
  const value = partValue(partOf(field), page);
  const inner = trimPadding(typed).slice(1);
  if (typed.startsWith('~')) return containsTest(value, inner.replace(/~$/, ''), page);
  if (typed.startsWith('?')) return soundsTest(value, inner.replace(/\?$/, ''));
  if (field.numeric && !/^ *[-+]?(\d+\.?\d*|\.\d+) *$/.test(typed)) {
    // As numbers, all blanks and all words would equal 0.
    const wanted = trimBlanks(typed).toUpperCase();
    return (row) => trimBlanks(value.text(row)).toUpperCase() === wanted;
  }
  const equal = comparison('=', value, constantValue(typed), page);
  return (row) => equal.number(row) !== 0;
}

function expressionTest(text: string, scope: Scope): RowTest {
  const value = compileExpression(text, scope);
  if (value.numeric) return (row) => value.number(row) !== 0;
  const why = 'A search compares things, as in NAME="SMITH" or TOTAL>100. This is only text.';
  throw new PcFileError('bad-expression', why, { position: 0 });
}

export function compileSelection(selection: Selection, given: Scope): RowTest {
  const page = given.caseFind ? given.page.comparing(false) : given.page;
  const scope = { ...given, page };
  const { fields } = scope;
  switch (selection.kind) {
    case 'all':
      return () => true;
    case 'expression':
      return expressionTest(selection.text, scope);
    case 'anywhere': {
      const text = page.adapt(selection.text).text;
      const tests = fields.map((field) => containsTest(partValue(partOf(field), page), text, page, false));
      return (row) => tests.some((test) => test(row));
    }
    case 'simple': {
      const tests = fields.flatMap((field) => {
        const typed = selection.values[field.index];
        return typed ? [simpleTest(field, typed, scope)] : [];
      });
      return (row) => tests.every((test) => test(row));
    }
  }
}

export function describeSelection(selection: Selection, fields: readonly { name: string }[]): string {
  if (selection.kind === 'all') return 'All';
  if (selection.kind === 'expression') return selection.text;
  if (selection.kind === 'anywhere') return `~${selection.text}~`;
  const typed = fields.flatMap(({ name }, i) =>
    selection.values[i] ? `${name}=${selection.values[i]}` : [],
  );
  return typed.join(' & ') || 'All';
}
