import type { ShownRecord } from '@pcfile/main/contract';
import type { Field, Narrowing } from 'pcfile-core/pure';
import {
  at,
  cellCount,
  describeSelection,
  fit,
  isMisfit,
  isNote,
  isNumeric,
  labelFor,
  noteLine,
  SCREEN_COLUMNS,
  sliceCells,
  trimBlanks,
} from 'pcfile-core/pure';
import { matchesIn } from '../../editing/table-layout.ts';
import { cellUnder, clipped } from '../../grid/cells.ts';
import { Heading } from '../../grid/Heading.tsx';
import { List } from '../../grid/List.tsx';
import { ScrollBar } from '../../grid/ScrollBar.tsx';
import { Announcement } from '../../grid/Spoken.tsx';
import { Text } from '../../grid/Text.tsx';
import { enqueue } from '../../input/queue.ts';
import { typeOfField } from '../../state/store.ts';
import { spokenField } from '../record/spoken.ts';
import type { Table } from './table.ts';
import { NUMBER_CELLS } from './table.ts';

export const BROWSE_LINES = 20;
export const FIRST_LIST_ROW = 3;

function cell(field: Field, text: string, width: number): string {
  return clipped(isNumeric(field) ? trimBlanks(text).padStart(width) : text, width);
}

/** A note on one line. Only a search needs more of it than its start. */
function listed(field: Field, text: string, width: number, words: readonly string[]): string {
  return isNote(field) ? noteLine(text, words.length > 0 ? text.length : width) : text;
}

/** Where a long value holds a word beyond its column's edge, shows that part of it. */
function around(text: string, width: number, words: readonly string[]): string {
  const matches = cellCount(text) > width ? matchesIn(text, words) : [];
  const from = matches[0]?.[0] ?? 0;
  return matches.some(([, to]) => to < width) || from === 0
    ? text
    : `«${sliceCells(text, Math.max(0, from - (width >> 2)))}`;
}

/** The arrows at its ends move the view; a name sorts. */
function clickHeading(column: number): void {
  const columns = column <= NUMBER_CELLS ? -1 : Number(column >= SCREEN_COLUMNS - 1);
  enqueue(
    columns
      ? { kind: 'wheel', rows: 0, columns }
      : { kind: 'point', target: 0, cell: column - 1, how: 'heading' },
  );
}

interface BrowseViewProps {
  table: Table;
  mode: string;
  rows: readonly ShownRecord[];
  /** Among all the listed records: the first in view, the highlighted one, and their number. */
  first: number;
  current: number;
  total: number;
  lines: number;
  /** What search-anywhere is looking for. */
  words: readonly string[];
  narrowings: readonly Narrowing[];
  focused: boolean;
}

export function BrowseView({
  table,
  mode,
  rows,
  first,
  current,
  total,
  lines,
  words,
  narrowings,
  focused,
}: BrowseViewProps) {
  const { fields, inView, left } = table;
  const line = (start: string, cells: string[]) => `${start.padStart(NUMBER_CELLS - 1)}║${cells.join('│')}`;
  const names = inView.map(({ field, width }) => cell(at(fields, field), labelFor(at(fields, field)), width));
  const cells = rows.map(({ values }) =>
    inView.map(({ field, width }) =>
      cell(
        at(fields, field),
        around(listed(at(fields, field), values[field] ?? '', width, words), width, words),
        width,
      ),
    ),
  );
  const chosen = inView.findIndex(({ field }) => field === table.field);
  const columnOf = (i: number) => NUMBER_CELLS + 1 + (inView[i]?.start ?? 0);
  const marks = cells.flatMap((texts, row) =>
    texts.flatMap((text, i) =>
      matchesIn(text, words).map(([from, to]) => ({
        row: FIRST_LIST_ROW + row,
        column: columnOf(i) + from,
        text: sliceCells(text, from, to),
      })),
    ),
  );
  const misfits = rows.flatMap(({ values }, row) =>
    inView.flatMap(({ field }, i) =>
      isMisfit(typeOfField(at(fields, field)), values[field] ?? '')
        ? [{ row: FIRST_LIST_ROW + row, column: columnOf(i), text: cells[row]?.[i] ?? '' }]
        : [],
    ),
  );
  // The chosen column comes first, so that it is heard at once on each row.
  const order = [table.field, ...inView.map(({ field }) => field).filter((field) => field !== table.field)];
  const spoken = rows.map(({ place, values }) =>
    [...order.map((field) => spokenField(at(fields, field), values[field])), `record ${place}`].join(', '),
  );
  const box = {
    row: FIRST_LIST_ROW,
    column: 1,
    width: SCREEN_COLUMNS - Number(total > lines),
    height: lines,
  };
  return (
    <>
      <Heading mode={mode} place={rows[current - first]?.place} rule={false} />
      <div className="window">
        <Text
          row={2}
          column={1}
          text={
            fit(line(left > 1 ? '«' : '#', names), SCREEN_COLUMNS - 1).replace(/»$/, ' ') +
            (left < table.lastLeft ? '»' : ' ')
          }
          className="solid"
          role="button"
          onClick={(event) => clickHeading(cellUnder(event).column)}
        />
        <Text
          row={2}
          column={columnOf(chosen)}
          text={names[chosen] ?? ''}
          className="chosen mark"
          aria-hidden="true"
        />
        {narrowings.length > 0 && (
          <Text
            row={FIRST_LIST_ROW + lines}
            column={1}
            text={clipped(
              ` Only ${describeSelection({ kind: 'narrowed', base: { kind: 'all' }, by: [...narrowings] }, fields)}`,
              SCREEN_COLUMNS,
            )}
            className="solid"
            role="button"
            onClick={() => enqueue({ kind: 'command', id: 'widen' })}
          />
        )}
      </div>
      <List
        box={box}
        name="Records"
        lines={rows.map(({ place }, row) => line(String(place), at(cells, row)))}
        spoken={spoken}
        offset={first}
        total={total}
        current={current}
        focused={focused}
      />
      <div aria-hidden="true">
        {[...misfits.entries()].map(([key, mark]) => (
          <Text key={key} {...mark} className="alert mark" />
        ))}
        <Text
          row={FIRST_LIST_ROW + current - first}
          column={columnOf(chosen)}
          text={cells[current - first]?.[chosen] ?? ''}
          className="selected mark"
        />
        {[...marks.entries()].map(([key, mark]) => (
          <Text key={key} {...mark} className="found mark" />
        ))}
      </div>
      <Announcement
        occasion={table.field}
        text={spokenField(at(fields, table.field), rows[current - first]?.values[table.field])}
      />
      <ScrollBar row={FIRST_LIST_ROW} column={SCREEN_COLUMNS} height={lines} first={first} total={total} />
      {rows.length < lines && (
        <Text
          row={FIRST_LIST_ROW + rows.length}
          column={NUMBER_CELLS}
          text={rows.length > 0 ? '╙── End' : '─── No records'}
          className="accent"
        />
      )}
    </>
  );
}
