import { at, baseLetter, cellCount } from 'pcfile-core/pure';
import type { FieldState } from '../editing/field.ts';
import { moved } from '../grid/cells.ts';
import { Field } from '../grid/Field.tsx';
import { List } from '../grid/List.tsx';
import { Lines, Text } from '../grid/Text.tsx';
import { boxFor, type Placement, Window } from '../grid/Window.tsx';
import { Filter } from '../input/filter.ts';
import type { Place } from '../input/next-action.ts';
import { nextAction } from '../input/next-action.ts';
import { withWindow } from '../state/layers.ts';

const MOST_LINES = 16;

const plainly = (text: string) => text.toUpperCase().replace(/[^ -~]/g, baseLetter);

/** The lines that hold every word of the filter: first one whose first column is just that, then those that begin with it, then those that hold it whole. */
export function narrowed(lines: readonly string[], filter: string): number[] {
  const [plain, wanted] = [lines.map(plainly), plainly(filter)];
  const rank = (i: number) =>
    plain[i]?.split('  ')[0] === wanted ? -1 : [0, 1, -1].indexOf(Math.sign(at(plain, i).indexOf(wanted)));
  const found = [...lines.keys()].filter((i) =>
    wanted.split(' ').every((word) => at(plain, i).includes(word)),
  );
  return found.sort((a, b) => rank(a) - rank(b));
}

export function FilterLine({
  row,
  column,
  width,
  name,
  field,
  inserting,
}: {
  row: number;
  column: number;
  width: number;
  name: string;
  field: FieldState;
  inserting: boolean;
}) {
  const shape = {
    row,
    column: column + name.length + 2,
    cells: width - name.length - 3,
    length: Math.max(width, cellCount(field.text) + 1),
  };
  return (
    <>
      <Text row={row} column={column} text={name} />
      <Field {...shape} target={-1} name={name} {...field} inserting={inserting} />
    </>
  );
}

function listBox(
  title: string,
  lines: readonly string[],
  extraRows: number,
  placement?: Placement,
  details: readonly string[] = [],
) {
  const width = Math.min(
    74,
    [...details, ...lines].reduce(
      (most, line) => Math.max(most, cellCount(line)),
      Math.max(32, title.length + 4),
    ),
  );
  return boxFor(width, Math.min(MOST_LINES, lines.length) + extraRows, placement);
}

interface Picking {
  place?: Place;
  placement?: Placement;
  typed?: string;
  start?: number;
  /** What the filter looks in, where that is only a part of each line. */
  searched?: readonly string[];
  /** Lines above the choices, for what a title has no room to say. */
  details?: readonly string[];
}

/** The number of the line chosen; undefined if the user goes back. */
export function pick(
  title: string,
  lines: readonly string[],
  { placement, typed = '', start = 0, place, searched = lines, details = [] }: Picking = {},
): Promise<number | undefined> {
  const frame = listBox(title, lines, 1 + details.length, placement, details);
  const box = { ...frame, row: frame.row + details.length, height: frame.height - details.length };
  return withWindow(async (stage) => {
    const filter = new Filter();
    filter.reset(typed);
    for (let current = Math.max(0, start); ; ) {
      const found = narrowed(searched, filter.text);
      stage.show(
        <Window
          box={frame}
          title={title}
          footnote={found.length > MOST_LINES ? ` ${current + 1} of ${found.length} ` : ''}
        >
          <Lines row={frame.row} column={frame.column} lines={details} />
          <FilterLine
            row={box.row}
            column={box.column}
            width={box.width}
            name="Find"
            field={filter.field}
            inserting={filter.inserting}
          />
          {found.length === 0 && <Text row={box.row + 1} column={box.column} text="Nothing here matches." />}
          <List
            box={{ ...box, row: box.row + 1, height: box.height - 1 }}
            name={title}
            lines={found.map((i) => at(lines, i))}
            current={current}
            focused={false}
          />
        </Window>,
      );
      const action = await nextAction('list', place);
      const chosen = found[action.kind === 'point' ? action.target : action.id === 'choose' ? current : -1];
      if (chosen !== undefined || action.id === 'back') return chosen;
      const { text } = filter;
      if (!filter.apply(action)) current = moved(action.id, current, found.length, MOST_LINES);
      else if (filter.text !== text) current = 0;
    }
  });
}

/** The numbers of the lines marked, in the order of marking; all of them if none is. */
export function pickSeveral(
  title: string,
  lines: readonly string[],
  already: readonly number[] = [],
): Promise<number[] | undefined> {
  const box = listBox(
    title,
    lines.map((line) => `[70] ${line}`),
    0,
  );
  return withWindow(async (stage) => {
    let marked = [...already];
    for (let current = 0; ; ) {
      const shown = lines.map((line, i) => `[${String(marked.indexOf(i) + 1 || '').padStart(2)}] ${line}`);
      stage.show(
        <Window box={box} title={title} footnote={marked.length === 0 ? ' None marked takes all ' : ''}>
          <List box={box} name={title} lines={shown} current={current} />
        </Window>,
      );
      const action = await nextAction('checklist');
      if (action.id === 'back') return undefined;
      if (action.id === 'accept') return marked.length > 0 ? marked : [...lines.keys()];
      const line = action.kind === 'point' ? action.target : current;
      const toggles = action.id === 'choose' || action.kind === 'point';
      if (toggles)
        marked = marked.includes(line) ? marked.filter((other) => other !== line) : [...marked, line];
      current = moved(action.id === 'choose' ? 'down' : action.id, line, lines.length, MOST_LINES);
    }
  });
}
