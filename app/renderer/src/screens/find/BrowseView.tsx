import type { ShownRecord } from '@pcfile/main/contract';
import { type Field, isNumeric, SCREEN_COLUMNS, trimBlanks } from 'pcfile-core/pure';
import { clipped } from '../../grid/cells.ts';
import { Heading } from '../../grid/Heading.tsx';
import { List } from '../../grid/List.tsx';
import { Text } from '../../grid/Text.tsx';

export const BROWSE_LINES = 20;
const NUMBER_CELLS = 6;
const WIDEST = 40;

const widthOf = ({ name, length }: Field) => Math.max(name.length, Math.min(length, WIDEST));

function cell(field: Field, text: string): string {
  return clipped(isNumeric(field) ? trimBlanks(text).padStart(widthOf(field)) : text, widthOf(field));
}

interface BrowseViewProps {
  fields: readonly Field[];
  mode: string;
  rows: readonly ShownRecord[];
  /** Among all the listed records: the first in view, and the highlighted one. */
  first: number;
  current: number;
  /** The leftmost field in view. */
  column: number;
  focused: boolean;
}

export function BrowseView({ fields, mode, rows, first, current, column, focused }: BrowseViewProps) {
  const shown = fields.slice(column);
  const line = (start: string, cells: string[]) =>
    clipped(`${start.padStart(NUMBER_CELLS - 1)}║${cells.join('│')}`, SCREEN_COLUMNS);
  const names = shown.map((field) => cell(field, field.name));
  const lines = rows.map(({ place, values }) =>
    line(
      String(place),
      shown.map((field, i) => cell(field, values[column + i] ?? '')),
    ),
  );
  const box = { row: 3, column: 1, width: SCREEN_COLUMNS, height: BROWSE_LINES };
  return (
    <>
      <Heading mode={mode} place={rows[current - first]?.place} rule={false} />
      <div className="window">
        <Text row={2} column={1} text={line(column > 0 ? '«' : '#', names)} className="solid" />
        <Text row={2} column={NUMBER_CELLS + 1} text={names[0] ?? ''} className="chosen" aria-hidden="true" />
      </div>
      <List box={box} name="Records" lines={lines} offset={first} current={current} focused={focused} />
      {rows.length < BROWSE_LINES && (
        <Text
          row={3 + rows.length}
          column={NUMBER_CELLS}
          text={rows.length > 0 ? '╙── End' : '─── No records'}
          className="accent"
        />
      )}
    </>
  );
}
