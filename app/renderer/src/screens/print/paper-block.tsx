import { CELL, isPlain, type PaperPage, phrasesOf } from 'pcfile-core/pure';

export const PAPER_FONT = '10pt "DejaVu Sans Mono", monospace';

function narrowing(ruler: CanvasRenderingContext2D | null, text: string, room: number): number {
  if (!ruler) return 1;
  return Math.min(1, (room * ruler.measureText('0').width) / ruler.measureText(text).width);
}

/** As in a PDF, each phrase of another script starts in its own cell, and is narrowed if it would reach the next. */
export function paperBlock(
  { x, y, size, lines, cells }: PaperPage['blocks'][number],
  ruler: CanvasRenderingContext2D | null,
) {
  const shaped = [...lines.entries()].flatMap(([row, line]) =>
    (isPlain(line) ? [] : phrasesOf(line, cells)).map(({ text, cell, room }) => (
      <span
        key={`${row} ${cell}`}
        dir="auto"
        style={{
          left: `${cell * CELL.width}em`,
          top: `${row * CELL.height}em`,
          transform: `scaleX(${narrowing(ruler, text, room)})`,
        }}
      >
        {text}
      </span>
    )),
  );
  return (
    <pre
      key={`${x} ${y}`}
      style={{ left: `${x}pt`, top: `${y}pt`, fontSize: `${size}pt`, lineHeight: CELL.height }}
    >
      {lines.map((line) => (isPlain(line) ? line : '')).join('\n')}
      {shaped}
    </pre>
  );
}
