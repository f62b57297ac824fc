import { type Cell, type Line, type Spot, textOf } from './canvas.ts';

export interface PaintProblem extends Spot {
  message: string;
}

/** A field's place on the painted screen: `[   ]`, and the prompt left of it. */
export interface Box extends Spot {
  width: number;
  /** The fields that its two brackets belonged to. A bracket that was typed adds none. */
  traces: number[];
  label: string;
  inside: string;
}

function boxesInLine(line: Line, row: number): Box[] | PaintProblem {
  const found: Box[] = [];
  const isBracket = (cell: Cell) => '[]'.includes(cell.character) && !cell.literal;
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
      traces: [column, end].flatMap((bracket) => line[bracket]?.field ?? []),
      label,
      inside: textOf(line.slice(column + 1, end)),
    });
  }
  return found;
}

export function boxesIn(lines: readonly Line[]): Box[] | PaintProblem {
  const rows = lines.map(boxesInLine);
  return rows.find((row) => 'message' in row) ?? rows.flatMap((row) => ('message' in row ? [] : row));
}

/** A box is surely a field's if it alone has a bracket of that field, and has none of another. Prompts are no evidence. */
export function sureBox(boxes: readonly Box[], field: number): Box | undefined {
  const [only, other] = boxes.filter(({ traces }) => traces.includes(field));
  return !other && only?.traces.every((trace) => trace === field) ? only : undefined;
}
