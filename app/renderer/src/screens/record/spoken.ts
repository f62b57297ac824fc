import { type Field, labelFor, trimBlanks } from 'pcfile-core/pure';

/** A field for a screen reader, which has no column heading or label to look at. */
export function spokenField(field: Field, value = ''): string {
  return `${labelFor(field)}: ${trimBlanks(value) || 'blank'}`;
}
