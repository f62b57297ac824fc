import { plainNumber } from './arithmetic.ts';
import type { ValueType } from './field-type.ts';
import { MOST_DECIMALS } from './number.ts';
import { movedCodes } from './renumbering.ts';
import type { Reading } from './value-type.ts';

/**
 * Respells a stored value for another type. One that neither type can read stays as it is. One that the
 * old type reads and the new one cannot hold is a problem, if leaving it would give it another meaning.
 */
export function converter(from: ValueType, to: ValueType): (stored: string) => Reading {
  const moved = movedCodes(from, to);
  const codeIn = (type: ValueType, stored: string) =>
    type.choices?.find(({ code }) => code === stored) ??
    type.choices?.find(({ code }) => type.key(code) === type.key(stored));
  const heirs = new Set(moved.values());
  return (stored) => {
    // The label says which choice is meant, since the code may now be another's.
    const heir = moved.get(codeIn(from, stored)?.code ?? '');
    if (heir !== undefined) return { text: heir };
    if (heirs.has(codeIn(to, stored)?.code ?? ''))
      return { problem: `has no choice of its own any more, and would be taken for ${to.show(stored)}` };
    const cell = from.cell(stored);
    // A percentage is its fraction as a number, and a number is the figure of a percentage, as when it is typed.
    if (cell.kind === 'percent' && to.plainNumber) return to.read(plainNumber(cell.size, MOST_DECIMALS));
    if (cell.kind === 'number' && from.currency && to.verbatim) return { text: from.show(stored) };
    const carried =
      cell.kind !== 'text' && to.scale !== undefined && (cell.kind !== 'number' || to.plainNumber);
    const read = to.read(carried ? cell.text : stored);
    if ('text' in read) return read;
    return carried && to.fits(stored) && to.cell(stored).text !== cell.text ? read : { text: stored };
  };
}
