import { cellNumber, SCREEN_COLUMNS, trimPadding, withGlyphs } from 'pcfile-core/pure';
import { type MouseEvent, memo, useLayoutEffect, useRef } from 'react';
import { enqueue } from '../input/queue.ts';
import { useScreen } from '../state/store.ts';
import { cellUnder, type Position, placeAt, scrolledTo } from './cells.ts';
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
  highlighted?: boolean;
  readOnly?: boolean;
  /** Shown where nothing is typed. */
  filler?: string;
  inserting?: boolean;
}

function positionOf(cell: number): Position {
  return { row: Math.floor(cell / SCREEN_COLUMNS) + 1, column: (cell % SCREEN_COLUMNS) + 1 };
}

/** Splits text where it runs over the right edge. */
function rowsOf(text: string, start: number): (Position & { text: string })[] {
  const rows = [];
  for (let done = 0; done < text.length; ) {
    const room = SCREEN_COLUMNS - ((start + done) % SCREEN_COLUMNS);
    rows.push({ ...positionOf(start + done), text: text.slice(done, done + room) });
    done += room;
  }
  return rows;
}

/** Keeps a text control in step with our own text. React's `value` would break off an input method's work. */
export function useControl(value: string, cursor?: number) {
  const control = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    const input = control.current;
    if (!input || input.hasAttribute('data-composing')) return;
    input.value = value;
    if (cursor !== undefined) input.setSelectionRange(cursor, cursor);
  }, [value, cursor]);
  return control;
}

export function Cursor({ inserting, ...position }: Position & { inserting?: boolean }) {
  const usual = useScreen((state) => state.inserting);
  return <span className={(inserting ?? usual) ? 'cursor inserting' : 'cursor'} style={placeAt(position)} />;
}

/** A field's cells and brackets, under a real text control that holds its whole value. */
export const Field = memo(function Field(props: FieldProps) {
  const { target, name, text, cells, length, cursor, highlighted, readOnly, filler = ' ', inserting } = props;
  const scroll = useRef(0);
  const active = cursor !== undefined;
  const cursorCell = Math.min(cursor ?? 0, length - 1);
  scroll.current = active
    ? Math.min(scrolledTo(cursorCell, scroll.current, cells), Math.max(0, length - cells))
    : 0;
  const first = scroll.current;
  const value = trimPadding(withGlyphs(text));

  const control = useControl(value, cursor);

  const start = cellNumber(props);
  const rows = rowsOf(text.slice(first, first + cells).padEnd(cells, filler), start);
  const opening = first > 0 ? '«' : active ? '►' : '[';
  const closing = value.length > first + cells ? '»' : active ? '◄' : ']';
  const bracket = active ? 'accent solid' : 'solid';
  const point = (cell: number) => enqueue({ kind: 'point', target, cell, how: 'click' });
  const onMouseDown = (event: MouseEvent) => {
    event.preventDefault();
    point(first + Math.max(0, Math.min(cells - 1, cellNumber(cellUnder(event)) - start)));
  };
  const area =
    rows.length > 1
      ? placeAt({ row: props.row, column: 1 }, SCREEN_COLUMNS, rows.length)
      : placeAt(props, cells, 1);
  return (
    <>
      <span aria-hidden="true">
        {props.column > 1 && <Text {...positionOf(start - 1)} text={opening} className={bracket} />}
        {rows.map((part) => (
          <Text key={part.row} {...part} className={highlighted ? 'chosen' : 'data solid'} />
        ))}
        <Text {...positionOf(start + cells)} text={closing} className={bracket} />
        {active && !readOnly && <Cursor {...positionOf(start + cursorCell - first)} inserting={inserting} />}
      </span>
      <input
        ref={control}
        className="field"
        style={area}
        aria-label={name}
        aria-readonly={readOnly}
        autoComplete="off"
        spellCheck={false}
        tabIndex={active ? 0 : -1}
        data-focus={active ? '' : undefined}
        data-value={value}
        onMouseDown={onMouseDown}
        // An accessibility tool can move the focus without a click.
        onFocus={(event) => !event.target.hasAttribute('data-focus') && point(0)}
      />
    </>
  );
});
