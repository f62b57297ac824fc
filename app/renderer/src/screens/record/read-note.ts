import { at, type Field, isMultiline, labelFor, noteLines } from 'pcfile-core/pure';
import { pick } from '../../dialogs/pick.tsx';
import { READER_WIDTH, read } from '../../dialogs/reader.tsx';

/** Shows one of a record's notes whole: the `current` field's, or else the one that the user picks. */
export async function readNote(
  fields: readonly Field[],
  values: readonly string[],
  current?: number,
): Promise<void> {
  const notes = fields.flatMap((field, i) =>
    isMultiline(field) && values[i] ? [{ i, name: labelFor(field) }] : [],
  );
  const meant = notes.length === 1 ? notes[0] : notes.find(({ i }) => i === current);
  const note =
    meant ??
    notes[
      (await pick(
        'Which note?',
        notes.map(({ name }) => name),
      )) ?? -1
    ];
  if (note) await read(note.name, noteLines(at(values, note.i), READER_WIDTH));
}
