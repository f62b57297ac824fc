import { at, cellCount, labelFor } from 'pcfile-core/pure';
import { useRef } from 'react';
import type { OpenForm } from '../../editing/entry/state.ts';
import { isSkipped } from '../../editing/entry/turn.ts';
import { storedValues } from '../../editing/entry/values.ts';
import { allSelected } from '../../editing/field.ts';
import { NOTE_HEIGHT, spotOf } from '../../editing/note-layout.ts';
import { type Position, scrolledTo } from '../../grid/cells.ts';
import { Field } from '../../grid/Field.tsx';
import { Origin } from '../../grid/Origin.tsx';
import { FormView } from './FormView.tsx';
import { inField, NoteBox } from './NoteView.tsx';

export type Cell = Position & { cells: number };

export function CellView({ form: { sheet, editor }, cell }: { form: OpenForm; cell: Cell }) {
  const field = at(sheet.definition.fields, editor.current);
  const shown = inField(field, editor.field(), cell.cells);
  return (
    <Origin shift={cell.column - 2}>
      <Field
        {...cell}
        {...shown}
        column={2}
        name={labelFor(field)}
        target={editor.current}
        length={Math.max(field.length, cellCount(shown.text))}
      />
    </Origin>
  );
}

/** `results` are what the calculated fields and the defaults come to. */
export function EntryView({
  form,
  mode,
  results,
}: {
  form: OpenForm;
  mode: string;
  results: readonly string[];
}) {
  const { editor, sheet } = form;
  const { seen, definition } = sheet;
  const values = storedValues(editor);
  const following = sheet.form.following.filter((field) => !values[field] && !editor.typedOver(field));
  for (const field of [...sheet.form.calculated, ...following])
    values[field] = results[field] ?? at(values, field);
  // A default is shown selected, since typing replaces it.
  const { text, cursor, anchor } = following.includes(editor.current)
    ? allSelected(at(values, editor.current).trim())
    : editor.field();
  const look = seen ? { mode: 'MODIFY', place: seen.place, highlighted: sheet.form.prefilled } : { mode };
  return (
    <FormView
      {...{ definition, cursor, anchor, ...look }}
      values={values.with(editor.current, text)}
      current={editor.current}
      meant={values[editor.current]}
      skipped={(index) => isSkipped(form, index)}
    />
  );
}

export function OpenNote({ form: { editor } }: { form: OpenForm }) {
  const state = editor.field();
  const first = useRef(0);
  first.current = scrolledTo(spotOf(state.text, state.cursor).row, first.current, NOTE_HEIGHT);
  const { name } = at(editor.rules, editor.current);
  return <NoteBox {...state} name={name} target={editor.current} first={first.current} />;
}
