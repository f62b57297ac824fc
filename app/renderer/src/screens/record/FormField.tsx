import { type Field as Defined, type FieldPlace, isMisfit, isNumeric, labelFor } from 'pcfile-core/pure';
import { memo } from 'react';
import { Field } from '../../grid/Field.tsx';
import { typeOfField } from '../../state/store.ts';
import { inField } from './NoteView.tsx';

/** A window shows a field's start, so a right-aligned number is moved to where the window can show it. */
function aligned(field: Defined, text: string, cells: number): string {
  return isNumeric(field) && text.length > cells ? text.trim().padStart(cells) : text;
}

interface FormFieldProps {
  index: number;
  field: Defined;
  place: FieldPlace;
  value: string;
  isCurrent: boolean;
  cursor?: number;
  anchor?: number;
  highlighted?: boolean;
  passedOver?: boolean;
  readOnly?: boolean;
  filler?: string;
}

/** One field of a form. Its props stay the same while another is typed in, so a key draws only one. */
export const FormField = memo(function FormField(props: FormFieldProps) {
  const { field, value, isCurrent, cursor, anchor, passedOver, readOnly, filler } = props;
  const { row, column, cells } = props.place;
  const { text, ...caret } = inField(
    field,
    { text: passedOver ? '' : value, cursor: cursor ?? 0, anchor },
    cells,
  );
  const editing = isCurrent && !readOnly;
  return (
    <Field
      {...{ row, column, cells, readOnly }}
      {...(cursor !== undefined && caret)}
      target={props.index}
      name={labelFor(field)}
      length={Math.max(field.length, text.length)}
      text={editing ? text : aligned(field, text, cells)}
      highlighted={props.highlighted && anchor === undefined}
      filler={passedOver ? '·' : filler}
      misfit={!filler && !editing && isMisfit(typeOfField(field), value)}
    />
  );
});
