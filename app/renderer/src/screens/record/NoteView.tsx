import { cellCount, type Field, grouped, isMultiline, labelFor, noteLine } from 'pcfile-core/pure';
import type { MouseEvent } from 'react';
import { type FieldState, selectionOf } from '../../editing/field.ts';
import { indexAt, NOTE_HEIGHT, NOTE_WIDTH, outgrows, rowsOfNote, spotOf } from '../../editing/note-layout.ts';
import { Cursor } from '../../grid/Cursor.tsx';
import { cellUnder, placeAt } from '../../grid/cells.ts';
import { useControl } from '../../grid/Field.tsx';
import { Lines, Text } from '../../grid/Text.tsx';
import { type Box, boxFor, Window } from '../../grid/Window.tsx';
import { enqueue } from '../../input/queue.ts';

/** One cell more is kept for the cursor after a full row. */
const NOTE_BOX = boxFor(NOTE_WIDTH + 1, NOTE_HEIGHT);
const GLIMPSE_ROWS = 6;

/** What a field of `cells` cells shows of its text. Of a note that outgrows it, that is the start. */
export function inField(field: Field, state: FieldState, cells: number): FieldState & { whole?: string } {
  const hidden = isMultiline(field) && outgrows(state.text, cells);
  return hidden
    ? { text: noteLine(state.text, cells), cursor: 0, anchor: undefined, whole: state.text }
    : state;
}

const onOneLine = (text: string) => text.replace(/\p{Cc}/gu, ' ');

function linesIn(box: Box, text: string, first: number): string[] {
  return rowsOfNote(text)
    .slice(first, first + box.height)
    .map(({ from, to }) => onOneLine(text.slice(from, to)));
}

/** The first rows of a note that its field cannot show, clear of that field's `row`. */
export function NoteGlimpse({
  field,
  text,
  row,
  cells,
}: {
  field: Field;
  text: string;
  row: number;
  cells: number;
}) {
  if (!isMultiline(field) || !outgrows(text, cells)) return null;
  const name = labelFor(field);
  const count = rowsOfNote(text).length;
  const box = boxFor(NOTE_BOX.width, Math.min(GLIMPSE_ROWS, count), row > 11 ? 'top' : 'bottom');
  const footnote = count > box.height ? ` ${box.height} of ${grouped(count)} lines ` : '';
  return (
    <Window box={box} title={name} name={`The note in ${name}`} role="group" footnote={footnote}>
      <Lines {...box} lines={linesIn(box, text, 0)} />
    </Window>
  );
}

interface NoteBoxProps extends FieldState {
  name: string;
  target: number;
  /** The first row in view. */
  first: number;
}

const CLICKS = ['click', 'double', 'triple'] as const;

export function NoteBox({ name, target, first, text, cursor, anchor }: NoteBoxProps) {
  const box = NOTE_BOX;
  const rows = rowsOfNote(text);
  const { row, cell } = spotOf(text, cursor);
  const [start, end] = selectionOf({ text, cursor, anchor });
  const selected = rows.slice(first, first + box.height).map(({ from, to }, i) => ({
    row: box.row + i,
    column: box.column + cellCount(text.slice(from, Math.min(to, Math.max(from, start)))),
    text: onOneLine(text.slice(Math.max(from, start), Math.min(to, end))),
  }));
  const control = useControl(onOneLine(text), cursor, anchor);
  const point = (event: MouseEvent, how: (typeof CLICKS)[number] | 'drag') => {
    const under = cellUnder(event);
    event.preventDefault();
    if (event.buttons === 1)
      enqueue({
        kind: 'point',
        target,
        cell: indexAt(text, first + under.row - box.row, under.column - box.column),
        how,
      });
  };
  return (
    <Window box={box} title={name} footnote={` Line ${grouped(row + 1)} of ${grouped(rows.length)} `}>
      <span aria-hidden="true">
        <Lines {...box} lines={linesIn(box, text, first)} className="data" />
        {selected.map((part) => part.text && <Text key={part.row} {...part} className="selected" />)}
        <Cursor row={box.row + row - first} column={box.column + cell} />
      </span>
      <input
        ref={control}
        className="field"
        style={placeAt(box, box.width, box.height)}
        aria-label={`The note in ${name}`}
        autoComplete="off"
        spellCheck={false}
        data-focus=""
        data-value={text}
        onMouseDown={(event) =>
          point(event, event.shiftKey ? 'drag' : (CLICKS[Math.min(event.detail, 3) - 1] ?? 'click'))
        }
        onMouseMove={(event) => point(event, 'drag')}
      />
    </Window>
  );
}
