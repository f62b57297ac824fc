import type { Design, DesignedField } from '@pcfile/main/contract';
import {
  at,
  type DefinitionProblem,
  formatRule,
  LIMITS,
  namedAsWritten,
  parseRule,
  SCREEN_COLUMNS,
  screenLayout,
} from 'pcfile-core/pure';
import {
  BLANK,
  type Cell,
  cellsOf,
  type Line,
  lineOf,
  linesAsText,
  type Spot,
  spliced,
  textOf,
} from './canvas.ts';

type Screen = Pick<Design, 'fields' | 'picture'>;

/** Marks a bracket that is part of the picture. A field's opening bracket has the field's number. */
const LITERAL = -1;

interface PaintProblem extends Spot {
  message: string;
}

/** A superfield is painted as far as the edge of its first row. */
function paintedPlaces(screen: Screen) {
  const { places, pictures } = screenLayout(screen);
  const spots = places.map(({ row, column, cells }) => ({
    row: row - LIMITS.firstRow,
    column: Math.max(0, column - 2),
    width: Math.min(cells, SCREEN_COLUMNS - Math.max(2, column)),
  }));
  return { spots, picture: at(pictures, 0) };
}

/** The entry screen as the painter shows it: the picture, with each field as `[   ]`. */
export function paintedLines(screen: Screen): Line[] {
  if (screen.fields.length === 0) return screen.picture.map(lineOf);
  const { spots, picture } = paintedPlaces(screen);
  const literal = (cell: Cell) => ('[]'.includes(cell.character) ? { ...cell, tag: LITERAL } : cell);
  return spots.reduce<Line[]>(
    (lines, spot, tag) =>
      spliced(lines, spot, spot.width + 2, [
        { character: '[', tag },
        ...cellsOf([], 0, spot.width),
        { character: ']' },
      ]),
    picture.map((line) => lineOf(line).map(literal)),
  );
}

interface Bracketed extends Spot {
  width: number;
  tag?: number;
  label: string;
  inside: string;
}

function bracketsIn(line: Line, row: number): Bracketed[] | PaintProblem {
  const found: Bracketed[] = [];
  const isBracket = (cell: Cell) => '[]'.includes(cell.character) && cell.tag !== LITERAL;
  const marks = line.flatMap((cell, column) => (isBracket(cell) ? [column] : []));
  for (let i = 0; i < marks.length; i += 2) {
    const [column = 0, end = -1] = marks.slice(i, i + 2);
    if (line[column]?.character !== '[') return { row, column, message: 'This ] has no [ before it.' };
    if (line[end]?.character === '[')
      return { row, column: end, message: 'This field begins inside another. Close the first with ].' };
    if (end < 0)
      return { row, column, message: 'This [ has no ] on its row, so the field runs off the screen.' };
    if (end === column + 1)
      return { row, column, message: 'A field needs at least one cell between its brackets.' };
    const left = textOf(line.slice((marks[i - 1] ?? -1) + 1, column)).replace(/[:. ]+$/, '');
    const label = /(?:[^\s─-╬|:]+ )*[^\s─-╬|:]+$/.exec(left)?.[0].replace(/^[^\p{L}\d_#]+/u, '') ?? '';
    found.push({
      row,
      column,
      width: end - column - 1,
      tag: line[column]?.tag,
      label,
      inside: textOf(line.slice(column + 1, end)),
    });
  }
  return found;
}

function fieldFor(
  found: Bracketed,
  old: DesignedField | undefined,
  was?: { row: number; column: number; width: number },
): DesignedField {
  const { width, label, inside } = found;
  const field = old ?? { name: label, rule: '', length: width, row: 0, column: 0, window: 0 };
  const rule = inside
    ? formatRule({ ...parseRule(field), constant: { text: `"${inside}"`, only: 'add' } })
    : field.rule;
  const place = { row: found.row + LIMITS.firstRow, column: found.column + 2 };
  const superfield = field.length > LIMITS.fieldBytes;
  if (superfield || (was?.width === width && field.row > 0)) return { ...field, ...place, rule };
  // Narrowing makes a window, so painting never cuts a value.
  return { ...field, ...place, rule, length: Math.max(field.length, width), window: width };
}

/** Reads the fields and the picture back from what was painted over `before`. */
export function paintedScreen(lines: readonly Line[], before: Screen): Screen | PaintProblem {
  const rows = lines.map(bracketsIn);
  const problem = rows.find((row) => 'message' in row);
  if (problem) return problem;
  const brackets = rows.flatMap((row) => ('message' in row ? [] : row));
  if (brackets.length === 0)
    return { row: 0, column: 0, message: 'There are no fields yet. Write a name and then [   ].' };
  const spots = before.fields.length > 0 ? paintedPlaces(before).spots : [];
  const kept = new Map<number, DesignedField>();
  const added: DesignedField[] = [];
  for (const found of brackets) {
    // A field whose brackets were typed again is known by its name; a copy of one is a new field.
    const named = before.fields.findIndex(
      ({ name, heading }, i) =>
        (` ${found.label}`.toUpperCase().endsWith(` ${name.toUpperCase()}`) || heading === found.label) &&
        !brackets.some(({ tag }) => tag === i),
    );
    const index = found.tag ?? named;
    if (index >= 0 && !kept.has(index)) kept.set(index, fieldFor(found, before.fields[index], spots[index]));
    else if (!found.label) return { ...found, message: "Write the field's name left of its [." };
    else {
      const taken = [...before.fields, ...added].map(({ name }) => name);
      added.push({ ...fieldFor(found, undefined), ...namedAsWritten(found.label, taken.length, taken) });
    }
  }
  const original = paintedLines(before);
  const picture = lines.map((line, row) => {
    if (before.picture.length > 0 && textOf(line) === textOf(original[row]))
      return lineOf(before.picture[row] ?? '');
    const inField = (column: number) =>
      brackets.some((b) => b.row === row && column >= b.column && column <= b.column + b.width + 1);
    return line.map((cell, column) => (inField(column) ? BLANK : cell));
  });
  const fields = [...kept].sort(([a], [b]) => a - b).map(([, field]) => field);
  return { fields: [...fields, ...added], picture: linesAsText(picture) };
}

export function problemSpot({ fields }: Screen, { field, message }: DefinitionProblem): PaintProblem {
  const { row = LIMITS.firstRow, column = 2 } = fields[field ?? -1] ?? {};
  return { row: row - LIMITS.firstRow, column: column - 2, message };
}
