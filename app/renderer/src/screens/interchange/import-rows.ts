import { type ImportOptions, type ImportReport, spanOf } from 'pcfile-core/pure';
import { nextActionOrChange } from '../../input/next-action.ts';
import { refuse } from '../../state/messages.ts';
import { fittingSize } from '../../state/size.ts';
import { withRejects } from './import-problems.ts';
import { rowsBox } from './RowsView.tsx';
import { BOX_CELLS } from './row-lines.ts';
import type { RowPane } from './row-pane.ts';

interface Preview {
  report(): ImportReport | undefined;
  /** Tries the import with these options. */
  check(options: ImportOptions): Promise<void>;
  show(): void;
}

async function toggle(pane: RowPane, report: ImportReport, preview: Preview): Promise<void> {
  const [next, was, row = 0] = [pane.toggled(report), pane.options(), pane.row];
  if (!next) return;
  await preview.check(next);
  const after = preview.report();
  // Without a report there would be no list in which to take the choice back.
  if (!after) return preview.check(was);
  const span = spanOf(after.rows.spans, row);
  if (span && next.keepRows?.includes(row)) refuse(`It cannot come in as it is. Row ${row} ${span.reason}.`);
}

/** The preview's keys while it shows the rows. Gives the command that is for the preview as a whole. */
export async function workOnRows(
  pane: RowPane,
  preview: Preview,
): Promise<'accept' | 'options' | 'problems' | undefined> {
  // The options may have changed how the file is read.
  if (!(await pane.goTo({ place: pane.current })) && !(await pane.goTo({ place: 0 }))) return undefined;
  for (let [report, moving] = [preview.report(), '']; report; report = preview.report()) {
    await pane.move(moving, report.rows.total, rowsBox(fittingSize()).height);
    preview.show();
    const action = await nextActionOrChange('importRows');
    const id = action?.id;
    moving = id ?? '';
    if (id === 'back' || id === 'columns') return undefined;
    if (id === 'accept' || id === 'options' || id === 'problems') return id;
    if (action?.kind === 'point') pane.current = action.target;
    const onBox = action?.kind === 'point' && action.cell <= BOX_CELLS;
    const clicked = action?.kind === 'point' && action.how === (onBox ? 'click' : 'double');
    if (id === 'toggle' || clicked) await toggle(pane, report, preview);
    if (id === 'next') await pane.next(report);
    if (id === 'goTo') await pane.askRow();
    if (id === 'find') await pane.askText();
    if (id === 'left') pane.firstColumn = Math.max(0, pane.firstColumn - 1);
    if (id === 'right') pane.firstColumn = Math.min(report.mapping.length - 1, pane.firstColumn + 1);
    const written =
      id === 'write' &&
      (await withRejects({ report, options: pane.options(), isNew: pane.isNew }, pane.file));
    if (written) await preview.check(written);
  }
  return undefined;
}
