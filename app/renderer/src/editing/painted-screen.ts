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
import { type Box, boxesIn, type PaintProblem, sureBox } from './painted-boxes.ts';

type Screen = Pick<Design, 'fields' | 'picture'>;

/** A field that has no sure box, and the boxes that it could be. */
export interface LostField {
  lost: number;
  boxes: Box[];
}

/** For each lost field, where the user says that its box begins. Null removes the field. */
export type BoxAnswers = ReadonlyMap<number, Spot | null>;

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
  const literal = (cell: Cell) => ('[]'.includes(cell.character) ? { ...cell, literal: true } : cell);
  return spots.reduce<Line[]>(
    (lines, spot, field) =>
      spliced(lines, spot, spot.width + 2, [
        { character: '[', field },
        ...cellsOf([], 0, spot.width),
        { character: ']', field },
      ]),
    picture.map((line) => lineOf(line).map(literal)),
  );
}

function fieldFor(
  found: Box,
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

/** Whether the lines look as they did, and no box has taken another's place. */
export function isUnchanged(lines: readonly Line[], start: readonly Line[]): boolean {
  const inPlace = (line: Line, row: number) =>
    line.every(({ field }, column) => field === undefined || field === start[row]?.[column]?.field);
  return linesAsText(lines).join('\n') === linesAsText(start).join('\n') && lines.every(inPlace);
}

/** Reads the fields and the picture back from what was painted over `before`, or says what must be asked first. */
export function paintedScreen(
  lines: readonly Line[],
  before: Screen,
  answers: BoxAnswers = new Map(),
): Screen | PaintProblem | LostField {
  const boxes = boxesIn(lines);
  if ('message' in boxes) return boxes;
  if (boxes.length === 0)
    return { row: 0, column: 0, message: 'There are no fields yet. Write a name and then [   ].' };
  const owned = before.fields.map((_, i) => {
    const said = answers.get(i);
    return sureBox(boxes, i) ?? boxes.find(({ row, column }) => row === said?.row && column === said.column);
  });
  const free = boxes.filter((box) => !owned.includes(box));
  const lost = owned.findIndex((box, i) => !box && !answers.has(i));
  if (lost >= 0) return { lost, boxes: free };
  const spots = before.fields.length > 0 ? paintedPlaces(before).spots : [];
  const kept = owned.flatMap((box, i) => (box ? fieldFor(box, before.fields[i], spots[i]) : []));
  const added: DesignedField[] = [];
  for (const box of free) {
    if (!box.label) return { ...box, message: "Write the field's name left of its [." };
    const taken = [...before.fields, ...added].map(({ name }) => name);
    added.push({ ...fieldFor(box, undefined), ...namedAsWritten(box.label, taken.length, taken) });
  }
  const original = paintedLines(before);
  const picture = lines.map((line, row) => {
    if (before.picture.length > 0 && textOf(line) === textOf(original[row]))
      return lineOf(before.picture[row] ?? '');
    const inField = (column: number) =>
      boxes.some((b) => b.row === row && column >= b.column && column <= b.column + b.width + 1);
    return line.map((cell, column) => (inField(column) ? BLANK : cell));
  });
  return { fields: [...kept, ...added], picture: linesAsText(picture) };
}

export function problemSpot({ fields }: Screen, { field, message }: DefinitionProblem): PaintProblem {
  const { row = LIMITS.firstRow, column = 2 } = fields[field ?? -1] ?? {};
  return { row: row - LIMITS.firstRow, column: column - 2, message };
}
