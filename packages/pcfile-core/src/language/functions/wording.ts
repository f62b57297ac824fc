// The functions that write a value for people to read.
import { at, quoted, trimBlanks } from '../../text.ts';
import type { Scope } from '../value.ts';
import { numberWritten, readMoment, readText } from './arguments.ts';
import type { Argument, FunctionRow, Reader } from './definition.ts';
import { kindOf, rankOf, textResult } from './results.ts';

/** A spreadsheet's number for our day 0, which is 31 December 1900. */
const SERIAL_OF_DAY_ZERO = 366;

/** As a spreadsheet's cell would hold it. A blank, and a value that does not fit its field, stay text. */
function cellOf(argument: Argument, scope: Scope): Reader {
  const { value } = argument;
  const text = readText(argument);
  const { constant = '' } = value;
  const spelled = /^\d{4}-\d\d-\d\d$/.test(constant) ? 'date' : /^\d\d?:\d\d/.test(constant) && 'time';
  const kind = spelled || kindOf(value);
  if (kind === 'condition') return text;
  const rank = spelled ? readMoment(argument, spelled, scope) : rankOf(value);
  return (row) => {
    const written = text(row);
    if (!written) return written;
    if (kind === 'text' || (kind === 'number' && value.part)) return numberWritten(written) ?? written;
    const number = rank(row) ?? Number.NaN;
    return Number.isNaN(number) ? written : number + (kind === 'date' ? SERIAL_OF_DAY_ZERO : 0);
  };
}

export const WORDING_FUNCTIONS: FunctionRow[] = [
  {
    ...{ name: 'TEXT', gives: 'text' },
    takes: [
      { name: 'value', kind: 'any' },
      { name: 'format', kind: 'text' },
    ],
    help: `A number, a date or a time in a spreadsheet's format, such as "#,##0.00" or "hh:mm".`,
    example: { formula: 'TEXT(DATE(2024, 3, 5), "d mmmm yyyy")', result: '5 March 2024' },
    build(given, scope) {
      const [cell, second] = [cellOf(at(given, 0), scope), at(given, 1)];
      const [format, { constant }] = [readText(second), second.value];
      if (constant !== undefined && scope.formatCell && scope.formatCell(constant, 1) === undefined)
        second.refuse(`cannot read the format ${quoted(constant)}. Write one like "0.00" or "d mmm yyyy".`);
      return textResult((row) => {
        const [value, pattern] = [cell(row), format(row)];
        if (value === undefined || pattern === undefined) return undefined;
        return value === '' || pattern === '' ? '' : scope.formatCell?.(pattern, value);
      });
    },
  },
  {
    ...{ name: 'LABEL', takes: [{ name: 'field', kind: 'any' }], gives: 'text' },
    help: "A choice's label, in place of its code.",
    example: { formula: 'LABEL(KIND)', result: 'Junior' },
    build(given) {
      const [text, show = String] = [readText(at(given, 0)), at(given, 0).value.type?.show];
      return textResult((row) => {
        const stored = text(row);
        return stored === undefined ? undefined : show(trimBlanks(stored));
      });
    },
  },
];
