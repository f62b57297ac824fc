// How many decimals a number has where a format gives it no mask.
import { parseExpression } from '../language/parser.ts';
import { numberText, placesOf, withZeros } from '../language/result-decimals.ts';
import type { Row, Scope, Value } from '../language/value.ts';
import { trimBlanks } from '../text.ts';
import { fixed, WORKING_DECIMALS } from '../types/arithmetic.ts';
import type { ValueCommand } from './format-parser.ts';

/** The DOS program has neither functions nor links. */
function isBeyondDos(node: unknown): boolean {
  if (typeof node !== 'object' || node === null) return false;
  if ('kind' in node && (node.kind === 'call' || ('owner' in node && node.owner))) return true;
  return Object.values(node).some(isBeyondDos);
}

function calculatedText(value: Value, source: string, isLetter: boolean): Value['text'] {
  if (!value.numeric || (value.type?.scale?.span && !value.digits)) return value.text;
  const places = placesOf(value);
  if (isLetter || isBeyondDos(parseExpression(source, 'classic'))) {
    return (row) => {
      const [text, number] = [value.text(row), value.number(row)];
      if (value.digits || text === '' || Number.isNaN(number)) return withZeros(text, places(row));
      return numberText(number, places(row));
    };
  }
  return value.decimals === undefined ? (row) => fixed(value.number(row), WORKING_DECIMALS) : value.text;
}

function amountText(value: Value, trimmed: boolean): Value['text'] {
  const places = placesOf(value);
  return (row: Row) => {
    const stored = value.text(row);
    if (value.type?.isMissing(trimBlanks(stored))) return stored;
    const amount = withZeros(stored, places(row)).padStart(stored.length);
    // At full width, a longer value would push the rest of the line along.
    return trimmed || amount.length === stored.length ? amount : stored;
  };
}

/** Only a letter's scope has `amountDecimals`. A report that the DOS program can print comes out as it does there. */
export function unmaskedText(value: Value, command: ValueCommand, scope: Scope): Value['text'] {
  const isLetter = scope.amountDecimals !== undefined;
  if (command.calculated) return calculatedText(value, command.source, isLetter);
  return isLetter && value.type?.plainNumber ? amountText(value, command.trimmed) : value.text;
}
