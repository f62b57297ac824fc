import { at, cellCount, hasRightToLeft, sliceCells, trimPadding, withGlyphs } from 'pcfile-core/pure';
import { type MouseEvent, memo, useLayoutEffect, useRef, useState } from 'react';
import { leadingBlanks, selectionOf } from '../editing/field.ts';
import { gapNearest, indexAtCell, spreadOut, wrappedCells } from '../editing/word-wrap.ts';
import { mirror } from '../input/control.ts';
import { enqueue } from '../input/queue.ts';
import { shownSize } from '../state/size.ts';
import { screen, useScreen } from '../state/store.ts';
import { Cursor } from './Cursor.tsx';
import { cellUnder, type Position, placeAt, scrolledTo } from './cells.ts';
import { shownCursor, typedPoint } from './right-to-left.tsx';
import { Text } from './Text.tsx';

interface FieldProps extends Position {
  /** What a click on it reports. */
  target: number;
  name: string;
  text: string;
  cells: number;
  length: number;
  /** Set for the field that has the cursor. */
  cursor?: number;
  /** The other end of the selection. */
  anchor?: number;
  highlighted?: boolean;
  /** Its value does not fit its type. */
  misfit?: boolean;
  readOnly?: boolean;
  /** Shown where nothing is typed. */
  filler?: string;
  inserting?: boolean;
  /** What a copy takes, where `text` is only its start. */
  whole?: string;
}

/** Numbers the cells of a screen that is so many `columns` wide. */
function cellsOf(columns: number) {
  const positionOf = (cell: number): Position => ({
    row: Math.floor(cell / columns) + 1,
    column: (cell % columns) + 1,
  });
  /** Splits text where it runs over the right edge. */
  const rowsOf = (text: string, start: number): (Position & { text: string })[] => {
    const rows = [];
    for (let done = 0; done < cellCount(text); ) {
      const room = columns - ((start + done) % columns);
      rows.push({ ...positionOf(start + done), text: sliceCells(text, done, done + room) });
      done += room;
    }
    return rows;
  };
  return { positionOf, rowsOf, cellNumber: ({ row, column }: Position) => (row - 1) * columns + column - 1 };
}

/** Keeps a text control in step with our own text. React's `value` would break off an input method's work. */
export function useControl(value: string, cursor?: number, anchor = cursor) {
  const control = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    if (control.current) mirror(control.current, value, cursor, anchor);
  }, [value, cursor, anchor]);
  return control;
}

const CLICKS = ['click', 'double', 'triple'] as const;

/** A field's cells and brackets, under a real text control that holds its whole value. */
export const Field = memo(function Field(props: FieldProps) {
  const { target, name, cells, length, highlighted, misfit, readOnly, filler = ' ', inserting } = props;
  // A right-aligned number is edited from the left, but must not move from under a button that is down.
  const [pressedLead, setPressedLead] = useState<number>();
  const shift = Math.max(0, (pressedLead ?? 0) - leadingBlanks(props.text));
  const text = ' '.repeat(shift) + props.text;
  const [cursor, anchor] = [props.cursor, props.anchor].map((index) =>
    index === undefined ? undefined : index + shift,
  );
  const columns = useScreen((state) => shownSize(state).columns);
  const { positionOf, rowsOf, cellNumber } = cellsOf(columns);
  const scroll = useRef(0);
  const active = cursor !== undefined;
  const positions = wrappedCells(text, props.column, cells, columns);
  const end = at(positions, text.length);
  const cellAt = (index: number) => positions[index] ?? end + index - text.length;
  const cursorCell = Math.min(cellAt(cursor ?? 0), length - 1);
  const room = pressedLead === undefined ? cells : cells + 1;
  scroll.current = active
    ? Math.min(scrolledTo(cursorCell, scroll.current, room), Math.max(0, length - cells))
    : 0;
  const first = scroll.current;
  const value = withGlyphs(active ? props.text : trimPadding(props.text));

  const control = useControl(value, props.cursor, props.anchor);

  const start = cellNumber(props);
  const wraps = props.column + cells > columns + 1;
  const inView = sliceCells(spreadOut(text, positions), first, first + cells);
  const rows = rowsOf(inView + filler.repeat(cells - cellCount(inView)), start);
  const [from = 0, to] = selectionOf({ text, cursor: cursor ?? 0, anchor }).map((index) =>
    Math.max(0, cellAt(index) - first),
  );
  const offsetOf = (row: Position) => cellNumber(row) - start;
  /** The row that holds a cell of the view, without its filler. Each is put in reading order alone. */
  const rowWith = (cell: number) => {
    const row = rows.findLast((part) => offsetOf(part) <= cell);
    const offset = row ? offsetOf(row) : 0;
    return { offset, line: sliceCells(inView, offset, offset + cellCount(row?.text ?? '')) };
  };
  // A selection in right-to-left text need not be one stretch of cells, so its row draws it.
  const selected = rowsOf(sliceCells(inView, from, to), start + from).filter(
    (part) => !hasRightToLeft(rowWith(offsetOf(part)).line),
  );
  const caret = () => {
    const cell = Math.min(cells - 1, cursorCell - first);
    const { offset, line } = rowWith(cell);
    const { appearance, inserting: usual } = screen();
    const bar = (inserting ?? usual) && appearance.keys !== 'classic';
    const shown = shownCursor(line, cell - offset, bar);
    return {
      ...positionOf(start + offset + shown.cell),
      past: shown.past !== cellAt(cursor ?? 0) > cursorCell,
    };
  };
  const opening = first > 0 ? '«' : active ? '►' : '[';
  const closing = cellAt(trimPadding(text).length) > first + cells ? '»' : active ? '◄' : ']';
  const bracket = active ? 'accent solid' : 'solid';
  const point = (cell: number, how: (typeof CLICKS)[number] | 'drag') =>
    enqueue({ kind: 'point', target, cell, how, lead: leadingBlanks(text) });
  const indexUnder = (event: MouseEvent, beyond: number) => {
    const { clientX, detail } = event;
    const { row, column } = cellUnder(event);
    const under = cellNumber({ row: wraps ? row : props.row, column }) - start;
    const cell = Math.max(-beyond, Math.min(cells - 1 + 2 * beyond, under));
    if (first + cell > end) return text.length + first + cell - end;
    const within = cell === under ? ((clientX * columns) / innerWidth) % 1 : Number(under > cell);
    const { offset, line } = rowWith(cell);
    const typed = (point: number) => first + offset + typedPoint(line, point - offset);
    // A bar stands between characters. A block, and a double click, mean the one under the pointer.
    if (detail > 1 || screen().appearance.keys === 'classic')
      return indexAtCell(positions, Math.floor(typed(cell)));
    return gapNearest(positions, typed(cell + within));
  };
  const pressed = useRef<number>(undefined);
  const onMouseDown = (event: MouseEvent) => {
    event.preventDefault();
    pressed.current = indexUnder(event, 0);
    setPressedLead(leadingBlanks(text));
    point(
      pressed.current,
      event.shiftKey && active ? 'drag' : (CLICKS[Math.min(event.detail, 3) - 1] ?? 'click'),
    );
  };
  const onMouseMove = (event: MouseEvent) => {
    const index = indexUnder(event, 1);
    if (event.buttons !== 1 || pressed.current === undefined || pressed.current === index) return;
    pressed.current = index;
    point(index, 'drag');
  };
  const area =
    rows.length > 1 ? placeAt({ row: props.row, column: 1 }, columns, rows.length) : placeAt(props, cells, 1);
  const { top, left } = placeAt(positionOf(start - 1));
  const inLine = !active && props.column > 1 && props.column + cells <= columns;
  return (
    <>
      <span className="field-cells" aria-hidden="true">
        <span
          className={inLine ? 'in-line' : undefined}
          style={inLine ? { marginTop: top, marginLeft: left } : undefined}
        >
          {props.column > 1 && <Text {...positionOf(start - 1)} text={opening} className={bracket} />}
          {rows.map((part) => (
            <Text
              key={part.row}
              {...part}
              {...(hasRightToLeft(part.text) && {
                ordered: cellCount(inView) - offsetOf(part),
                selected: [from - offsetOf(part), (to ?? from) - offsetOf(part)] as const,
              })}
              className={misfit ? 'alert' : highlighted ? 'chosen' : 'data solid'}
            />
          ))}
          {selected.map((part) => (
            <Text key={part.row} {...part} className="selected" />
          ))}
          <Text {...positionOf(start + cells)} text={closing} className={bracket} />
          {active && !readOnly && <Cursor {...caret()} inserting={inserting} />}
        </span>
      </span>
      <input
        ref={control}
        className="field"
        style={area}
        aria-label={name}
        aria-readonly={readOnly}
        aria-invalid={misfit || undefined}
        autoComplete="off"
        spellCheck={false}
        tabIndex={active ? 0 : -1}
        data-focus={active ? '' : undefined}
        data-value={props.whole ?? value}
        onMouseDown={onMouseDown}
        onMouseMove={onMouseMove}
        onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
        onLostPointerCapture={() => {
          pressed.current = undefined;
          setPressedLead(undefined);
        }}
        // An accessibility tool can move the focus without a click.
        onFocus={(event) => !event.target.hasAttribute('data-focus') && point(0, 'triple')}
      />
    </>
  );
});
