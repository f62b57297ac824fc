import { cellCount } from '../cells.ts';
import type { CodePage } from '../format/code-page.ts';
import { type Definition, type Field, recordLength } from '../format/fields.ts';
import { LIMITS, SCREEN_COLUMNS } from '../format/limits.ts';
import { checksProblem } from '../language/checks.ts';
import { parseRule, withoutFormula } from '../language/field-rules.ts';
import { at, grouped, quoted } from '../text.ts';
import { cellNumber, shownCells } from './layout.ts';

export interface DefinitionProblem {
  message: string;
  field?: number;
}

export function nameProblem(name: string): string | undefined {
  if (/^[A-Za-z_#][\w#]{0,11}$/.test(name) && name !== '#') return undefined;
  return `${quoted(name)} cannot name a field. Use up to 12 letters, digits, _ and #, with no digit first.`;
}

function storable(text: string, page: CodePage): boolean {
  return page.has(text) && !/[\0\r\n\x1a]/.test(text);
}

function fieldProblem(
  field: Field,
  index: number,
  fields: readonly Field[],
  page: CodePage,
  old: readonly Field[],
) {
  const { name, length } = field;
  const rule = withoutFormula(field.rule);
  const most = index === fields.length - 1 ? LIMITS.superfieldBytes : LIMITS.fieldBytes;
  const keptName = old.some((other) => other.name === name);
  if (!keptName && nameProblem(name)) return nameProblem(name);
  if (fields.findIndex((other) => other.name.toUpperCase() === name.toUpperCase()) < index) {
    if (old.filter((other) => other.name.toUpperCase() === name.toUpperCase()).length < 2) {
      return `Two fields are named ${name}.`;
    }
  }
  if (!Number.isInteger(length) || length < 1 || length > most) {
    return `${name}: a field holds 1 to ${LIMITS.fieldBytes} characters, and the last one up to ${grouped(LIMITS.superfieldBytes)}.`;
  }
  if (rule.length > LIMITS.ruleBytes && !old.some((other) => withoutFormula(other.rule) === rule)) {
    return `${name}: mask, constant and calculation together have at most ${LIMITS.ruleBytes} characters.`;
  }
  if (!storable(name + rule, page)) return `${name}: code page ${page.number} cannot hold its rule.`;
  return checksProblem(field, page);
}

/** What is wrong with one field, judged while those after it are still to come. */
export function lineProblem(
  field: Field,
  before: readonly Field[],
  page: CodePage,
  old: readonly Field[],
): string | undefined {
  const inherited = old.some(({ rule }) => rule === field.rule);
  return (
    fieldProblem(field, before.length, [...before, field], page, old) ??
    (inherited ? undefined : parseRule(field).problem)
  );
}

/** What keeps a list of fields from being written. Names and rules that `old` has are allowed to stay. */
export function fieldsProblem(
  fields: readonly Field[],
  page: CodePage,
  old: readonly Field[] = [],
): DefinitionProblem | undefined {
  if (fields.length < 1 || fields.length > LIMITS.fields) {
    return { message: `A database has from 1 to ${LIMITS.fields} fields, not ${fields.length}.` };
  }
  for (const [index, field] of fields.entries()) {
    const message = fieldProblem(field, index, fields, page, old);
    if (message) return { message, field: index };
  }
  const bytes = recordLength(fields) - 1;
  if (bytes <= LIMITS.recordBytes) return undefined;
  return {
    message: `The fields add up to ${grouped(bytes)} characters; a record holds ${grouped(LIMITS.recordBytes)}.`,
  };
}

function placeProblem(field: Field, index: number, fields: readonly Field[]): string | undefined {
  const { name, row, column, length } = field;
  const shown = shownCells(field);
  const superfield = index === fields.length - 1 && shown === length && length > LIMITS.shownCells;
  if (
    row < LIMITS.firstRow ||
    row > LIMITS.lastRow ||
    column < LIMITS.firstColumn ||
    column > LIMITS.lastColumn
  ) {
    return `${name} must be within rows 3 to 21 and columns 2 to 79.`;
  }
  if (!superfield && length > LIMITS.fieldBytes)
    return `${name} is a superfield, so it is shown whole and has no window.`;
  if (!superfield && shown > LIMITS.shownCells) return `${name} can show at most ${LIMITS.shownCells} cells.`;
  if (!superfield && column + shown - 1 > LIMITS.lastColumn)
    return `${name} runs off the right of the screen.`;
  const start = cellNumber(field);
  const other = fields.find(
    (f, i) => i !== index && cellNumber(f) >= start && cellNumber(f) <= start + shown + 1,
  );
  return other && `${name} overlaps ${other.name}.`;
}

export function screenProblem({ fields, picture }: Pick<Definition, 'fields' | 'picture'>, page: CodePage) {
  for (const index of fields.keys()) {
    const message = placeProblem(at(fields, index), index, fields);
    if (message) return { message, field: index };
  }
  const line = picture.findIndex((text) => cellCount(text) > SCREEN_COLUMNS || !storable(text, page));
  if (line < 0) return undefined;
  return {
    message: `Row ${line + LIMITS.firstRow} of the screen is too long, or code page ${page.number} cannot hold it.`,
  };
}

export function descriptionProblem(description: string, page: CodePage): DefinitionProblem | undefined {
  if (description.length <= LIMITS.descriptionBytes && storable(description, page)) return undefined;
  return {
    message: `A description has up to ${LIMITS.descriptionBytes} characters of code page ${page.number}.`,
  };
}
