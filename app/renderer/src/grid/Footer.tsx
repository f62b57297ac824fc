import { cellCount, sliceCells, wrapText } from 'pcfile-core/pure';
import { Fragment, memo } from 'react';
import { GLOBAL_COMMANDS } from '../commands/command.ts';
import type { Hint } from '../commands/lookup.ts';
import { enqueue } from '../input/queue.ts';
import { clearMessage } from '../state/messages.ts';
import { shownSize, useSize } from '../state/size.ts';
import { keyOf, onThisKeyboard, useScreen } from '../state/store.ts';
import { cellUnder, FOOTER_ROWS, placeAt } from './cells.ts';
import { Text } from './Text.tsx';

const BAR_CELLS = 20;

function hintRows(hints: readonly Hint[]): (Hint & { column: number })[][] {
  const rows: (Hint & { column: number })[][] = [[]];
  let column = 1;
  for (const hint of hints) {
    const width = hint.key.length + 1 + hint.word.length;
    if (column + width - 1 > shownSize().columns) column = rows.push([]) && 1;
    rows.at(-1)?.push({ ...hint, column });
    column += width + 2;
  }
  return rows;
}

/** Drops hints until the rest fit, but never the last two: the way out, and help. */
function fittedRows(hints: readonly Hint[], most: number): ReturnType<typeof hintRows> {
  const rows = hintRows(hints);
  return rows.length <= most ? rows : fittedRows(hints.toSpliced(-3, 1), most);
}

function messageLines(text: string, most: number, key: string): string[] {
  const more = onThisKeyboard(`... (${key} for all)`);
  const lines = text ? wrapText(text.replaceAll('\n', ' '), shownSize().columns) : [];
  if (lines.length <= most) return lines;
  return [
    ...lines.slice(0, most - 1),
    sliceCells(lines[most - 1] ?? '', 0, shownSize().columns - more.length) + more,
  ];
}

/** A click on a key that the message names presses it. Anywhere else it clears the message, which gives the keys their room back. */
function clickMessage(line: string, cell: number): void {
  const named = (['openOutput', 'showOutput', 'messages'] as const).find((id) => {
    const key = keyOf(GLOBAL_COMMANDS[id]);
    const from = key && line.includes(key) ? cellCount(line.slice(0, line.indexOf(key))) : Infinity;
    return cell >= from && cell < from + key.length;
  });
  if (named) enqueue({ kind: 'command', id: named });
  else clearMessage(true);
}

/** The last three rows: the message, and the keys that work now. A long message takes room from the keys. */
export const Footer = memo(function Footer() {
  const message = useScreen((state) => state.message);
  const size = useSize();
  const hints = useScreen((state) => state.hints);
  const progress = useScreen((state) => state.progress);
  const lesson = useScreen((state) => (state.appearance.teach ? state.lesson : ''));
  let lines = message
    ? messageLines(message.text, 2, 'Alt+M')
    : messageLines(onThisKeyboard(lesson), 2, 'Alt+H');
  if (progress) {
    const share = Math.min(1, progress.done / (progress.total || 1));
    const bar = '█'.repeat(Math.round(share * BAR_CELLS)).padEnd(BAR_CELLS, '░');
    lines = [
      `${bar} ${Math.floor(share * 100)}% ${progress.task}`.slice(0, shownSize().columns),
      'Esc cancels.',
    ];
  }
  const rows = progress ? [] : fittedRows(hints, FOOTER_ROWS - Math.max(1, lines.length));
  return (
    <>
      <div role="status" className="area message" style={placeAt({ row: 1, column: 1 }, 1, 1)}>
        {[...lines.entries()].map(([offset, line]) => (
          <Fragment key={offset}>
            <Text
              row={size.rows - FOOTER_ROWS + 1 + offset}
              column={1}
              text={line}
              className={message?.alert && !progress ? 'alert' : 'data'}
              onClick={(event) => clickMessage(line, cellUnder(event).column - 1)}
            />{' '}
          </Fragment>
        ))}
      </div>
      {rows.flatMap((row, i) =>
        row.map(({ id, key, word, column }) => {
          const position = {
            row: size.rows - rows.length + 1 + i,
            onClick: () => enqueue({ kind: 'command', id }),
          };
          return (
            <Fragment key={id}>
              <Text {...position} column={column} text={`${key} `} className="accent" />
              <Text {...position} column={column + key.length + 1} text={word} role="button" />
            </Fragment>
          );
        }),
      )}
    </>
  );
});
