import { armsOf, cellCount, charactersOf, isPlain, withGlyphs } from 'pcfile-core/pure';
import { type HTMLAttributes, memo, type ReactNode } from 'react';
import { CELL_HEIGHT, type Position, placeAt } from './cells.ts';
import { framePath } from './frame-path.ts';

type TextProps = Position & { text: string } & HTMLAttributes<HTMLSpanElement>;

/** Frames, and characters that a font may make wider than a cell. */
const SPECIAL = /[─-╬]+|[^ -\u04ff]/gu;

function glyph(character: string, key: number): ReactNode {
  return (
    <span
      key={key}
      className={armsOf(character) ? 'drawn' : cellCount(character) === 2 ? 'glyph wide' : 'glyph'}
    >
      {character}
    </span>
  );
}

function cellsOf(text: string): ReactNode[] {
  // A box for each character also keeps right-to-left text from changing places with its neighbours.
  if (!isPlain(text)) {
    return charactersOf(text).map((one, i) => (/^[ -~]$/.test(one) ? one : glyph(one, i)));
  }
  const parts: ReactNode[] = [];
  let next = 0;
  for (const { 0: run, index } of text.matchAll(SPECIAL)) {
    parts.push(
      text.slice(next, index),
      armsOf(run.charAt(0)) ? (
        <span key={index} className="drawn">
          {run}
        </span>
      ) : (
        glyph(run, index)
      ),
    );
    next = index + run.length;
  }
  return [...parts, text.slice(next)];
}

/** A run of cells on one row. */
export const Text = memo(function Text({ row, column, text, className = '', ...rest }: TextProps) {
  const shown = withGlyphs(text);
  const path = /[─-╬]/.test(shown) && framePath(shown);
  return (
    <span
      className={`text ${className}`}
      style={placeAt({ row, column }, cellCount(shown))}
      data-row={row}
      data-column={column}
      {...rest}
    >
      {path && (
        <svg className="frames" width={1} height={CELL_HEIGHT} aria-hidden="true">
          <path d={path} />
        </svg>
      )}
      {cellsOf(shown)}
    </span>
  );
});

export const Lines = memo(function Lines({
  row,
  column,
  lines,
  className,
}: Position & { lines: readonly string[]; className?: string }) {
  return [...lines.entries()].map(
    ([offset, text]) =>
      text && <Text key={offset} row={row + offset} column={column} text={text} className={className} />,
  );
});
