import type { ValueType } from './field-type.ts';
import type { Reading } from './value-type.ts';

/**
 * Respells a stored value for another type. One that neither type can read stays as it is. One that the
 * old type reads and the new one cannot hold is a problem, if leaving it would give it another meaning.
 */
export function converter(from: ValueType, to: ValueType): (stored: string) => Reading {
  return (stored) => {
    const cell = from.cell(stored);
    const carried =
      cell.kind !== 'text' && to.scale !== undefined && (cell.kind !== 'number' || to.plainNumber);
    const read = to.read(carried ? cell.text : stored);
    if ('text' in read) return read;
    // A choice whose code has changed is known by its label.
    const relabelled = from.choices && to.choices ? to.read(from.show(stored)) : read;
    if ('text' in relabelled) return relabelled;
    return carried && to.fits(stored) && to.cell(stored).text !== cell.text ? read : { text: stored };
  };
}
