import { armsOf, cellCount, charactersOf, hasRightToLeft, isPlain, withGlyphs } from 'pcfile-core/pure';
import { type HTMLAttributes, memo, type ReactNode, useMemo } from 'react';
import { CELL_HEIGHT, type Position, placeAt } from './cells.ts';
import { framePath } from './frame-path.ts';
import { type CellRange, reorderedCells } from './right-to-left.tsx';
import { SHAPED_WORD, shapedWord } from './shaped-word.tsx';

type TextProps = Position & {
  text: string;
  /** For right-to-left text: how many cells come before a filler, and which are selected. */
  ordered?: number;
  selected?: CellRange;
} & HTMLAttributes<HTMLSpanElement>;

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
  if (!isPlain(text)) {
    let key = 0;
    return text
      .split(SHAPED_WORD)
      .flatMap((part, i): ReactNode[] =>
        i % 2
          ? [shapedWord(part, key++)]
          : charactersOf(part).map((one) => (/^[ -~]$/.test(one) ? one : glyph(one, key++))),
      );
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

/** Apart from `Text`, so that a line which only moves is not worked out again. */
const Cells = memo(function Cells({
  text,
  ordered,
  selected,
}: Pick<TextProps, 'text' | 'ordered' | 'selected'>) {
  const shown = withGlyphs(text);
  const path = /[─-╬]/.test(shown) && framePath(shown);
  return (
    <>
      {path && (
        <svg className="frames" width={1} height={CELL_HEIGHT} aria-hidden="true">
          <path d={path} />
        </svg>
      )}
      {hasRightToLeft(shown) ? reorderedCells(shown, ordered, selected) : cellsOf(shown)}
    </>
  );
});

/** A run of cells on one row. */
export const Text = memo(function Text({
  row,
  column,
  text,
  ordered,
  selected,
  className = '',
  ...rest
}: TextProps) {
  const width = useMemo(() => cellCount(withGlyphs(text)), [text]);
  return (
    <span
      className={`text ${className}`}
      style={placeAt({ row, column }, width)}
      data-row={row}
      data-column={column}
      {...rest}
    >
      <Cells {...{ text, ordered, selected }} />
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
