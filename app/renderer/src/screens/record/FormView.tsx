import {
  at,
  type Field as Defined,
  type Definition,
  isMisfit,
  isNumeric,
  LIMITS,
  labelFor,
} from 'pcfile-core/pure';
import { layoutOf } from '../../editing/entry/field-keys.ts';
import { Field } from '../../grid/Field.tsx';
import { Heading } from '../../grid/Heading.tsx';
import { SpokenItem } from '../../grid/Spoken.tsx';
import { Lines } from '../../grid/Text.tsx';
import { typeOfField } from '../../state/store.ts';
import { Meanings } from './Meanings.tsx';
import { inField, NoteGlimpse } from './NoteView.tsx';
import { spokenField } from './spoken.ts';

/** A window shows a field's start, so a right-aligned number is moved to where the window can show it. */
function aligned(field: Defined, text: string, cells: number): string {
  return isNumeric(field) && text.length > cells ? text.trim().padStart(cells) : text;
}

interface FormViewProps {
  definition: Definition;
  /** Without it there is no heading, as beside the list. */
  mode?: string;
  place?: number;
  values: readonly string[];
  /** The field with the cursor, and the cursor's cell. */
  current?: number;
  cursor?: number;
  anchor?: number;
  highlighted?: readonly number[];
  readOnly?: boolean;
  filler?: string;
  /** What would be stored for the text in the current field. */
  meant?: string;
  skipped?(field: number): boolean;
}

/** The entry screen that the header describes, with a record in it. */
export function FormView({
  definition,
  mode,
  place,
  values,
  current,
  cursor,
  anchor,
  highlighted,
  readOnly,
  filler,
  meant,
  skipped,
}: FormViewProps) {
  const layout = layoutOf(definition);
  const { places, pictures } = layout;
  const page = places[current ?? 0]?.page ?? 0;
  return (
    <>
      {mode && (
        <Heading
          mode={pictures.length > 1 ? `PAGE ${page + 1}/${pictures.length}  ${mode}` : mode}
          place={place}
        />
      )}
      {mode && current === undefined && (
        <SpokenItem
          name={mode}
          text={[
            ...definition.fields.map((field, i) => spokenField(field, values[i])),
            ...(place ? [`record ${place}`] : []),
          ].join(', ')}
        />
      )}
      <Lines row={LIMITS.firstRow} column={1} lines={at(pictures, page)} />
      {[...definition.fields.entries()].map(([index, field]) => {
        const { length } = field;
        const { page: own, ...position } = at(places, index);
        const passedOver = index !== current && skipped?.(index);
        const { text, ...caret } = inField(
          field,
          { text: (!passedOver && values[index]) || '', cursor: cursor ?? 0, anchor },
          position.cells,
        );
        const look = {
          highlighted: highlighted?.includes(index) && (index !== current || anchor === undefined),
          ...(index === current && cursor !== undefined && caret),
          readOnly,
          filler: passedOver ? '·' : filler,
          misfit:
            !filler && (index !== current || readOnly) && isMisfit(typeOfField(field), values[index] ?? ''),
        };
        return (
          own === page && (
            <Field
              key={index}
              target={index}
              name={labelFor(field)}
              length={Math.max(length, text.length)}
              text={index === current && !readOnly ? text : aligned(field, text, position.cells)}
              {...position}
              {...look}
            />
          )
        );
      })}
      {!filler && <Meanings fields={definition.fields} {...{ layout, page, values, current, meant }} />}
      {!filler && current !== undefined && (
        <NoteGlimpse
          field={at(definition.fields, current)}
          text={values[current] ?? ''}
          {...at(places, current)}
        />
      )}
    </>
  );
}
