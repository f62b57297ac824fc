import type { ArgumentsOf } from '@pcfile/main/contract';
import { cellCount, counted, fit, grouped, sliceCells } from 'pcfile-core/pure';
import { call } from '../../bridge/call.ts';
import { FOOTER_ROWS, HEADING_ROWS, moved, placeAt } from '../../grid/cells.ts';
import { Heading } from '../../grid/Heading.tsx';
import { Text } from '../../grid/Text.tsx';
import { nextActionOrChange } from '../../input/next-action.ts';
import { withScreen } from '../../state/layers.ts';
import { notify, say } from '../../state/messages.ts';
import { fittingSize } from '../../state/size.ts';

export type PrintRequest = ArgumentsOf<'previewPrint'>['request'];

const SIDE_STEP = 20;
/** Asked for above the view too, so that scrolling back does not run the report again at once. */
const LEAD = 1_000;

export async function preview(request: PrintRequest): Promise<void> {
  let part = await call('previewPrint', { request, from: 0 });
  const { totals, warnings } = part;
  if (totals.lines === 0) return say('There is nothing to print.');
  notify(warnings);
  await withScreen(async (stage) => {
    for (let [top, left] = [0, 0]; ; ) {
      const size = fittingSize();
      const room = size.rows - HEADING_ROWS - FOOTER_ROWS;
      const bottom = Math.min(totals.lines, top + room);
      if (top < part.from || bottom > part.from + part.lines.length)
        part = await call('previewPrint', { request, from: Math.max(0, top - LEAD) });
      const lines = part.lines.slice(top - part.from, bottom - part.from);
      const wider = lines.some((line) => cellCount(line) > left + size.columns);
      const records = request.lines ? [] : [counted(part.records, 'record')];
      const subject = [request.format.name, ...records, counted(totals.pages, 'page')].join('  ·  ');
      stage.show(
        <>
          <Heading
            subject={subject}
            mode={`${left > 0 ? '« ' : ''}Line ${grouped(bottom)} of ${grouped(totals.lines)}${wider ? ' »' : ''}`}
          />
          <div
            className="area"
            style={placeAt({ row: 1, column: 1 }, size.columns, room + HEADING_ROWS)}
            role="document"
            aria-label="Preview"
            tabIndex={-1}
            data-focus=""
          >
            {[...lines.entries()].map(([offset, line]) => (
              <Text
                key={offset}
                row={3 + offset}
                column={1}
                text={fit(sliceCells(line, left), size.columns)}
                className={part.pageEnds.includes(top + offset) ? 'page-end' : ''}
              />
            ))}
          </div>
        </>,
        size,
      );
      const id = (await nextActionOrChange('reader', { hidden: wider ? [] : ['right'] }))?.id;
      if (id === 'back') return;
      if (id === 'left' || id === 'right')
        left = Math.max(0, left + (id === 'left' ? -SIDE_STEP : SIDE_STEP));
      top = moved(id, top, totals.lines - room + 1, room);
    }
  });
}
