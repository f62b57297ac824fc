import { cellCount, grouped, sliceCells, wrapText } from 'pcfile-core/pure';
import { moved } from '../grid/cells.ts';
import { Lines } from '../grid/Text.tsx';
import { boxFor, Window } from '../grid/Window.tsx';
import { nextActionOrChange } from '../input/next-action.ts';
import type { TypeAheadGuard } from '../input/type-ahead.ts';
import { withScreen, withWindow } from '../state/layers.ts';
import { fittingSize, shownSize } from '../state/size.ts';
import type { Size } from '../state/store.ts';

export const READER_WIDTH = 74;
const AROUND_A_WINDOW = 7;
const FRAME_CELLS = 6;

/** Scrolling text in a window, until one of `answers` is given. */
export function scrolling<Name extends 'reader' | 'confirm' | 'approve' | 'retry' | 'draft'>(
  context: Name,
  title: string,
  lines: readonly string[],
  answers: string[],
  guard?: TypeAheadGuard,
) {
  const width = Math.max(30, cellCount(title) + 4, ...lines.map(cellCount));
  const room = ({ rows }: Size) => rows - AROUND_A_WINDOW;
  // A long text to read gets the whole window, where that shows more of it.
  const whole =
    context === 'reader' && lines.length > room(shownSize()) && room(fittingSize()) > room(shownSize());
  return (whole ? withScreen : withWindow)(async (stage) => {
    for (let first = 0; ; ) {
      const size = whole ? fittingSize() : shownSize();
      const height = Math.max(1, Math.min(room(size), lines.length));
      const box = boxFor(Math.min(size.columns - FRAME_CELLS, width), height, 'middle', size);
      const last = Math.min(lines.length, first + box.height);
      const footnote =
        lines.length > box.height ? ` ${grouped(last)} of ${grouped(lines.length)} lines ` : '';
      stage.show(
        <Window
          box={box}
          title={title}
          role={context === 'reader' ? 'dialog' : 'alertdialog'}
          footnote={footnote}
          focused
        >
          <Lines
            {...box}
            lines={lines.slice(first, last).map((line) => `${sliceCells(line, 0, box.width)} `)}
          />
        </Window>,
        size,
      );
      const action = await nextActionOrChange(context, {
        guard,
        hidden: footnote ? ['left', 'right'] : ['left', 'right', 'pageDown'],
      });
      const id = action?.id;
      if (id && answers.includes(id)) return id;
      first = moved(id, first, lines.length - box.height + 1, box.height - 1);
    }
  });
}

export async function read(title: string, lines: readonly string[]): Promise<void> {
  await scrolling('reader', title, lines, ['back']);
}

export function wrapped(paragraphs: readonly string[]): string[] {
  return paragraphs.flatMap((text) => wrapText(text, READER_WIDTH));
}

export async function readParagraphs(
  title: string,
  paragraphs: readonly string[],
  guard?: TypeAheadGuard,
): Promise<void> {
  await scrolling('reader', title, wrapped(paragraphs), ['back'], guard);
}
