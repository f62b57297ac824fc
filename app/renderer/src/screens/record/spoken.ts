import { type Field, isMisfit, labelFor, TYPES, trimBlanks } from 'pcfile-core/pure';
import { typeOfField } from '../../state/store.ts';

/** A field for a screen reader, which has no column heading or label to look at. */
export function spokenField(field: Field, value = ''): string {
  const type = typeOfField(field);
  const remark = isMisfit(type, value) ? `, no ${TYPES[type.kind].name}` : '';
  return `${labelFor(field)}: ${type.show(trimBlanks(value)) || 'blank'}${remark}`;
}
