import { type Arms, armsOf, cellCount, charactersOf } from 'pcfile-core/pure';
import { CELL_HEIGHT, CELL_WIDTH } from './cells.ts';

/** From the middle of a double line to each of its rails. */
const RAIL = 3;
const DIRECTIONS = [
  [0, -1],
  [1, 0],
  [0, 1],
  [-1, 0],
] as const;

/** How far short of the cell's centre a line stops. `near` and `far` are the weights of the crossing arms. */
function inset(weight: number, near: number, far: number, opposite: number): number {
  if (weight === 2) return near === 2 ? RAIL : far === 2 ? -RAIL : 0;
  if (opposite > 0 || Math.max(near, far) < 2) return 0;
  return near === far ? RAIL : -RAIL;
}

function cellPath(arms: Arms, x: number, y: number): string {
  return DIRECTIONS.flatMap(([dx, dy], arm) => {
    const weightAt = (turn: number) => arms[(arm + turn) % 4] ?? 0;
    const sides = [[], [0], [1, -1]][weightAt(0)] ?? [];
    return sides.map((side) => {
      const [near, far] = side < 0 ? [weightAt(3), weightAt(1)] : [weightAt(1), weightAt(3)];
      const from = inset(weightAt(0), near, far, weightAt(2));
      const [railX, railY] = [x - dy * side * RAIL, y + dx * side * RAIL];
      return `M${railX + dx * from} ${railY + dy * from}L${railX + (dx * CELL_WIDTH) / 2} ${railY + (dy * CELL_HEIGHT) / 2}`;
    });
  }).join('');
}

/** An SVG path for the frame characters in a line. Unlike a font's glyphs, it joins at any scale. */
export function framePath(line: string): string {
  let path = '';
  let cell = 0;
  for (const character of charactersOf(line)) {
    const arms = armsOf(character);
    if (arms) path += cellPath(arms, (cell + 0.5) * CELL_WIDTH, CELL_HEIGHT / 2);
    cell += cellCount(character);
  }
  return path;
}
