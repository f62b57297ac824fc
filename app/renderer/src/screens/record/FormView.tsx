import { at, type Definition, LIMITS } from 'pcfile-core/pure';
import { layoutOf } from '../../editing/entry/field-keys.ts';
import { Heading } from '../../grid/Heading.tsx';
import { SpokenItem } from '../../grid/Spoken.tsx';
import { Lines } from '../../grid/Text.tsx';
import { FormField } from './FormField.tsx';
import { Meanings } from './Meanings.tsx';
import { NoteGlimpse } from './NoteView.tsx';
import { spokenField } from './spoken.ts';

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
  const fieldAt = (index: number) => {
    const isCurrent = index === current;
    return (
      <FormField
        key={index}
        index={index}
        field={at(definition.fields, index)}
        place={at(places, index)}
        value={values[index] ?? ''}
        isCurrent={isCurrent}
        cursor={isCurrent ? cursor : undefined}
        anchor={isCurrent ? anchor : undefined}
        highlighted={highlighted?.includes(index)}
        passedOver={!isCurrent && skipped?.(index)}
        readOnly={readOnly}
        filler={filler}
      />
    );
  };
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
      {places.map((own, index) => own.page === page && fieldAt(index))}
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
