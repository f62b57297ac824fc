import { type Arms, armsOf, boxCharacter } from 'pcfile-core/pure';
import { type Canvas, type Line, markedArea, type Spot, spliced } from './canvas.ts';

const STEPS = [
  [-1, 0],
  [0, 1],
  [1, 0],
  [0, -1],
] as const;

function beside({ row, column }: Spot, direction: number): Spot {
  const [down = 0, right = 0] = STEPS[direction] ?? [];
  return { row: row + down, column: column + right };
}

function armsAt(lines: readonly Line[], { row, column }: Spot): Arms | undefined {
  return armsOf(lines[row]?.[column]?.character ?? '');
}

/** Gives a cell one more arm. Of its others it keeps those that meet a neighbour's, so that ends make corners. */
function withArm(lines: readonly Line[], spot: Spot, direction: number, weight: number): Line[] {
  const own = armsAt(lines, spot) ?? [0, 0, 0, 0];
  const meets = (side: number) => (armsAt(lines, beside(spot, side))?.[(side + 2) % 4] ?? 0) > 0;
  const arms = own.map((arm, side) => (side === direction ? weight : meets(side) ? arm : 0)) as Arms;
  return spliced(lines, spot, 1, [{ character: boxCharacter(arms) }]);
}

/** Draws from a cell to its neighbour. Directions count clockwise from up. */
export function stroke(lines: readonly Line[], from: Spot, direction: number, weight: number): Line[] {
  return withArm(
    withArm(lines, from, direction, weight),
    beside(from, direction),
    (direction + 2) % 4,
    weight,
  );
}

/** A box round the edge of the marked block. */
export function framedBlock(canvas: Canvas): readonly Line[] {
  const { top, left, height, width } = markedArea(canvas);
  let { lines } = canvas;
  let spot = { row: top, column: left };
  for (const direction of [1, 2, 3, 0]) {
    for (let steps = (direction % 2 ? width : height) - 1; steps > 0; steps--) {
      lines = stroke(lines, spot, direction, canvas.pen ?? 1);
      spot = beside(spot, direction);
    }
  }
  return lines;
}
