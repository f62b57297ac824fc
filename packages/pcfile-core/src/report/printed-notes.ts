import { cellCount, padCells } from '../cells.ts';
import type { Note } from '../format/note.ts';
import { noteLines } from '../format/note-rows.ts';
import type { Printed } from '../language/print-mask.ts';
import type { Row, Scope } from '../language/value.ts';
import { trimBlanks, trimPadding } from '../text.ts';
import { runsOn } from '../types/field-type.ts';
import type { ValueCommand } from './format-parser.ts';

/** A note wraps here, where nothing else gives it a width. */
export const NOTE_MARGIN = 72;

export function notesOf(row: Row, scope: Scope): readonly Pick<Note, 'field' | 'text'>[] {
  return scope.fields
    .filter(runsOn)
    .map((field) => ({ field: field.index, text: scope.note?.(field, row) ?? '' }));
}

/** Whether a mask only gives a width. Any other is applied to a note as to any text. */
export function leavesWhole(mask: string | undefined): boolean {
  return mask === undefined || /^(W+|@+)$/.test(mask);
}

/** A note in a column as wide as its mask, marker or field. One that is to be trimmed `flows` with the text around it. */
export function printedNote(
  text: string,
  { mask, marker, trimmed }: ValueCommand,
  length: number,
): Printed & { flows?: boolean } {
  if (trimmed && mask === undefined) return { text: trimBlanks(text), flows: true };
  const cells = mask?.length ?? (marker ? cellCount(marker) : length);
  const [first = '', ...more] = noteLines(trimPadding(text), mask ? cells : Math.min(cells, NOTE_MARGIN));
  return { text: padCells(first, cells), more };
}
