import { cellCount, grouped, padCells, SCREEN_COLUMNS, trimPadding, wrapText } from 'pcfile-core/pure';
import { call } from '../bridge/call.ts';
import { clippedLeft, moved, placeAt } from '../grid/cells.ts';
import { Heading } from '../grid/Heading.tsx';
import { Lines } from '../grid/Text.tsx';
import { nextAction } from '../input/next-action.ts';
import { withScreen } from '../state/layers.ts';

const LINES = 20;

/** As old disks name the files that explain them. */
export function isTextFile(name: string): boolean {
  return /\.(txt|doc|me|1st|now|nfo|diz|man|md|lst|hlp)$|^read[-_ ]?me[^.]*$/i.test(name);
}

/** A text file over the whole width, since most were written for 80 columns. */
export async function showTextFile(path: string): Promise<void> {
  const spread = (line: string) =>
    line
      .split('\t')
      .reduce((done, part) => padCells(done, cellCount(done) + 8 - (cellCount(done) % 8)) + part);
  const lines = (await call('readTextFile', { path }))
    .replaceAll('\f', '')
    .split('\n')
    .flatMap((line) => wrapText(trimPadding(spread(line)), SCREEN_COLUMNS));
  await withScreen(async (stage) => {
    for (let top = 0; ; ) {
      const shown = lines.slice(top, top + LINES);
      stage.show(
        <>
          <Heading
            subject={clippedLeft(path, 56)}
            mode={`Line ${grouped(top + shown.length)} of ${grouped(lines.length)}`}
          />
          <div
            className="area"
            style={placeAt({ row: 1, column: 1 }, SCREEN_COLUMNS, LINES + 2)}
            role="document"
            aria-label="Text"
            tabIndex={-1}
            data-focus=""
          >
            <Lines row={3} column={1} lines={shown} />
          </div>
        </>,
      );
      const { id } = await nextAction('reader', { hidden: ['left', 'right'] });
      if (id === 'back') return;
      top = moved(id, top, lines.length - LINES + 1, LINES);
    }
  });
}
