import { at, cellCount, padCells, wrapText } from 'pcfile-core/pure';
import { clipped, type Position } from '../grid/cells.ts';
import { Announcement } from '../grid/Spoken.tsx';
import { Lines, Text } from '../grid/Text.tsx';
import type { FormulaLines, Offer } from './formula-lines.ts';

const RESULT_ROWS = 2;
/** For suggestions, a function's arguments, or the question's help. */
const HINT_ROWS = 4;
export const PANEL_ROWS = RESULT_ROWS + HINT_ROWS;
const NAME_CELLS = 28;

/** The keys that work on the suggestions just now. */
export function offerKeys(offer: Offer | undefined): string {
  if (!offer) return '';
  if (!offer.hasKeys) return ' → completes ';
  const { marked, suggestions } = offer;
  return suggestions.length > 1
    ? ` Tab completes  ↑↓ ${marked + 1} of ${suggestions.length} `
    : ' Tab completes ';
}

function firstLines(text: string, width: number, rows: number): string[] {
  const lines = wrapText(text, width);
  return lines.length > rows
    ? [...lines.slice(0, rows - 1), clipped(lines.slice(rows - 1).join(' '), width)]
    : lines;
}

type Area = Position & { width: number };

function Suggestions({ offer, rows, row, column, width }: Area & { offer: Offer; rows: number }) {
  const first = Math.max(0, offer.marked + 1 - rows);
  const shown = offer.suggestions.slice(first, first + rows);
  const cells = Math.max(NAME_CELLS, ...shown.map((one) => cellCount(one.shown) + 2));
  return [...shown.entries()].map(([i, one]) => (
    <Text
      key={i}
      {...{ row: row + i, column }}
      text={clipped(`  ${padCells(one.shown, cells)}${one.help}`, width)}
      className={first + i === offer.marked ? 'chosen' : 'accent'}
    />
  ));
}

/** Under the questions: the result, and then whatever helps most with what is being typed. */
export function FormulaPanel({ lines, help, ...area }: Area & { lines: FormulaLines; help: string }) {
  const { offer, call } = lines;
  const { result } = lines.live;
  const { row, column, width } = area;
  const hintRow = row + RESULT_ROWS;
  const signature = call
    ? [clipped(`${call.signature}${call.argument ? `   now: ${call.argument}` : ''}`, width)]
    : [];
  const explained = offer ? [] : firstLines(call?.help ?? help, width, HINT_ROWS - signature.length);
  const marked = offer && at(offer.suggestions, offer.marked);
  const spoken = marked
    ? `${marked.shown}, ${marked.help}.${offerKeys(offer).replace('→', 'Right arrow')}`
    : '';
  return (
    <>
      <div aria-live={offer ? 'off' : 'polite'} aria-atomic="true">
        <Lines
          {...{ row, column }}
          lines={firstLines(result?.text ?? '', width, RESULT_ROWS)}
          className={result?.quiet ? 'quiet' : 'data'}
        />
      </div>
      <div aria-live="polite">
        <Lines row={hintRow} column={column} lines={signature} />
        <Lines row={hintRow + signature.length} column={column} lines={explained} className="accent" />
      </div>
      {offer && (
        <Suggestions
          {...area}
          offer={offer}
          row={hintRow + signature.length}
          rows={HINT_ROWS - signature.length}
        />
      )}
      <Announcement occasion={spoken} text={spoken} />
    </>
  );
}
