import {
  addsUp,
  at,
  cellCount,
  counted,
  describeSelection,
  fit,
  isMisfit,
  isMultiline,
  noteLine,
  sliceCells,
  trimBlanks,
  wrapText,
} from 'pcfile-core/pure';
import { matchesIn } from '../../editing/table-layout.ts';
import { cellUnder, clipped, HEADING_ROWS } from '../../grid/cells.ts';
import { Heading } from '../../grid/Heading.tsx';
import { List } from '../../grid/List.tsx';
import { Origin } from '../../grid/Origin.tsx';
import { ScrollBar } from '../../grid/ScrollBar.tsx';
import { Announcement } from '../../grid/Spoken.tsx';
import { Text } from '../../grid/Text.tsx';
import { enqueue } from '../../input/queue.ts';
import { openDatabase, screen, typeOfField } from '../../state/store.ts';
import { FormView } from '../record/FormView.tsx';
import { spokenField } from '../record/spoken.ts';
import type { ListedGroup, ListedRecord } from './highlight.ts';
import { type ListState, NUMBER_CELLS, type ShownColumn, valueIn, withUnit } from './list-state.ts';

export const FIRST_LIST_ROW = HEADING_ROWS + 1;

function cell(column: ShownColumn, text: string, width: number): string {
  const { own } = column;
  return clipped(!own || addsUp(own) ? trimBlanks(withUnit(column, text)).padStart(width) : text, width);
}

/** Where a long value holds a word beyond its column's edge, shows that part of it. A note is put on one line. */
function excerpt({ own }: ShownColumn, whole: string, width: number, words: readonly string[]): string {
  const text = own && isMultiline(own) ? noteLine(whole, words.length > 0 ? whole.length : width) : whole;
  const matches = words.length > 0 && cellCount(text) > width ? matchesIn(text, words) : [];
  const from = matches[0]?.[0] ?? 0;
  return matches.some(([, to]) => to < width) || from === 0
    ? text
    : `«${sliceCells(text, Math.max(0, from - (width >> 2)))}`;
}

function spoken(column: ShownColumn, record: ListedRecord | undefined): string {
  const value = record && valueIn(record, column);
  return column.own ? spokenField(column.own, value) : `${column.title}: ${value}`;
}

function groupTitle({ value, count }: ListedGroup): string {
  const field = openDatabase().definition.fields.find(({ name }) => name === screen().view.group);
  return `${(field && value && typeOfField(field).show(value.trim())) || '(blank)'}: ${counted(count, 'record')}`;
}

/** More would crowd out the records. */
const MOST_VIEW_LINES = 6;

/** What the list is narrowed to. Empty while it has every record, or only what is being typed. */
export function viewLines(typing: boolean, width: number): string[] {
  const { view, marked } = screen();
  const filters = view.filters.filter(({ kind }) => !typing || kind !== 'anywhere');
  const only = describeSelection({ kind: 'view', filters, order: [] }, openDatabase().definition.fields);
  const text = [
    view.name && `View ${view.name}`,
    filters.length > 0 && `Only ${only}`,
    marked.length > 0 && `${counted(marked.length, 'row')} marked`,
  ]
    .filter(Boolean)
    .join('  ·  ');
  if (cellCount(text) < width) return text ? [text] : [];
  const lines = wrapText(text, width - 1);
  return lines.length > MOST_VIEW_LINES
    ? [...lines.slice(0, MOST_VIEW_LINES - 1), lines.slice(MOST_VIEW_LINES - 1).join(' ')]
    : lines;
}

interface ListViewProps {
  list: ListState;
  mode: string;
  /** What search-anywhere is looking for. */
  words: readonly string[];
  /** A line under the list has the keyboard. */
  typing: boolean;
}

/** A plain function: the list's state changes in place, so it must be read when the screen is shown. */
export function listView({ list, mode, words, typing }: ListViewProps) {
  const { lines, columns, shown, records, record, anchor, width, summed } = list;
  const { view, marked } = screen();
  const { inView } = columns;
  const columnOf = (i: number) => NUMBER_CELLS + 1 + (inView[i]?.start ?? 0);
  const joined = (start: string, cells: string[]) => `${start.padStart(NUMBER_CELLS - 1)}║${cells.join('│')}`;
  const names = inView.map(({ index, width: own }) => cell(at(shown, index), at(shown, index).title, own));
  const chosen = inView.findIndex(({ index }) => index === columns.current);
  const between = (value: number, one: number, other = one) =>
    value >= Math.min(one, other) && value <= Math.max(one, other);
  const overlays: { row: number; column: number; text: string; className: string }[] = [];
  const markedIds = new Set(marked);
  // The chosen column comes first, so that it is heard at once on each row.
  const heard = [
    list.column,
    ...inView.map(({ index }) => at(shown, index)).filter((one) => one !== list.column),
  ];

  const recordLine = (own: ListedRecord, line: number) => {
    const row = FIRST_LIST_ROW + line - lines.first;
    const cells = inView.map(({ index, width: cells }, i) => {
      const column = at(shown, index);
      const value = valueIn(own, column);
      const text = cell(column, excerpt(column, value, cells, words), cells);
      const place = { row, column: columnOf(i) };
      if (column.own && isMisfit(typeOfField(column.own), value))
        overlays.push({ ...place, text, className: 'alert mark' });
      if (
        !list.loss &&
        between(line, lines.current, anchor?.line) &&
        between(index, columns.current, anchor?.column)
      )
        overlays.push({ ...place, text, className: 'selected mark' });
      for (const [from, to] of words.length > 0 ? matchesIn(text, words) : [])
        overlays.push({
          row,
          column: place.column + from,
          text: sliceCells(text, from, to),
          className: 'found mark',
        });
      return text;
    });
    const mark = markedIds.has(own.id);
    return {
      text: joined((mark ? '■' : '') + String(own.place).padStart(NUMBER_CELLS - 2), cells),
      said: [
        ...heard.map((column) => spoken(column, own)),
        `record ${own.place}`,
        ...(mark ? ['marked'] : []),
      ].join(', '),
    };
  };
  const groupLine = (group: ListedGroup, folded: boolean, line: number) => {
    const totals = inView.map(({ index, width: cells }) =>
      cell(at(shown, index), group.totals[summed.indexOf(at(shown, index))] ?? '', cells),
    );
    const sums = ' '.repeat(NUMBER_CELLS) + totals.join(' ');
    const title = `${folded ? '►' : '▼'} ${groupTitle(group)} `;
    const room = /^ */.exec(sums)?.[0].length ?? 0;
    const said = summed.flatMap((column, i) =>
      group.totals[i] ? `${column.title} ${withUnit(column, group.totals[i])}` : [],
    );
    // Where the title would run into a total, the totals follow it by name.
    const text =
      cellCount(title) <= room || !sums.trim()
        ? fit(title, Math.max(room, cellCount(title))) + sums.trimStart()
        : `${title} ${said.join('  ')}`;
    if (line !== lines.current || list.cursor.isLost)
      overlays.push({
        row: FIRST_LIST_ROW + line - lines.first,
        column: 1,
        text: clipped(text, width - 1),
        className: 'accent solid mark',
      });
    return { text, said: [groupTitle(group), ...said, folded ? 'folded' : 'open'].join(', ') };
  };
  const drawn = lines.inSight.flatMap((line, i) => {
    const own = line.group ? undefined : records.get(line.rank);
    return line.group
      ? groupLine(line.group, line.folded, lines.first + i)
      : own
        ? recordLine(own, lines.first + i)
        : [];
  });
  const clickHeading = (column: number) => {
    const sideways = column <= NUMBER_CELLS ? -1 : Number(column >= width - 1);
    enqueue(
      sideways
        ? { kind: 'wheel', rows: 0, columns: sideways }
        : { kind: 'point', target: 0, cell: column - 1, how: 'heading' },
    );
  };
  const box = {
    row: FIRST_LIST_ROW,
    column: 1,
    width: width - Number(lines.count > lines.room),
    height: lines.room,
  };
  return (
    <>
      <Heading
        mode={mode}
        place={record?.place}
        order={[...new Set([view.group ?? [], view.order].flat())].join(' ')}
        rule={false}
      />
      <div className="window">
        <Text
          row={HEADING_ROWS}
          column={1}
          text={
            fit(joined(columns.moreLeft ? '«' : '#', names), width - 1).replace(/»$/, ' ') +
            (columns.moreRight ? '»' : ' ')
          }
          className="solid"
          role="button"
          onClick={(event) => clickHeading(cellUnder(event).column)}
        />
        <Text
          row={HEADING_ROWS}
          column={columnOf(chosen)}
          text={names[chosen] ?? ''}
          className="chosen mark"
          aria-hidden="true"
        />
        {[...viewLines(typing, width).entries()].map(([row, line]) => (
          <Text
            key={row}
            row={FIRST_LIST_ROW + lines.room + row}
            column={1}
            text={clipped(` ${line}`, width)}
            className="solid"
            role="button"
            onClick={() => enqueue({ kind: 'command', id: 'widen' })}
          />
        ))}
      </div>
      <List
        box={box}
        name="Records"
        lines={drawn.map(({ text }) => text)}
        spoken={drawn.map(({ said }) => said)}
        offset={lines.first}
        total={lines.count}
        current={list.cursor.isLost ? -1 : lines.current}
        focused={!typing}
      />
      <div aria-hidden="true">
        {[...overlays.entries()].map(([key, overlay]) => (
          <Text key={key} {...overlay} />
        ))}
      </div>
      <Announcement occasion={columns.current} text={spoken(list.column, record)} />
      <ScrollBar
        row={FIRST_LIST_ROW}
        column={width}
        height={lines.room}
        first={lines.first}
        total={lines.count}
      />
      {drawn.length < lines.room && (
        <Text
          row={FIRST_LIST_ROW + drawn.length}
          column={NUMBER_CELLS}
          text={drawn.length > 0 ? '╙── End' : '─── No records'}
          className="accent"
        />
      )}
      {width < list.size.columns && record && (
        <Origin shift={width} inert>
          <FormView definition={openDatabase().definition} values={record.values} readOnly />
        </Origin>
      )}
    </>
  );
}
