import { at, counted, grouped, SCREEN_COLUMNS, wrapText } from 'pcfile-core/pure';
import { call, Refusal } from '../../bridge/call.ts';
import { attempt } from '../../dialogs/attempt.ts';
import { clipped, moved } from '../../grid/cells.ts';
import { Heading } from '../../grid/Heading.tsx';
import { List } from '../../grid/List.tsx';
import { Lines } from '../../grid/Text.tsx';
import { nextAction } from '../../input/next-action.ts';
import { withScreen } from '../../state/layers.ts';
import { say } from '../../state/messages.ts';
import { openDatabase } from '../../state/store.ts';
import { printLines } from '../print/output.ts';
import { modifyRecord } from '../record/entry.ts';
import { replay } from '../undo/undo.ts';

const BOX = { row: 3, column: 1, width: SCREEN_COLUMNS, height: 17 };
const PRINTED_WIDTH = 78;

async function mend({ slot, id, field }: { slot: number; id: number; field: number }): Promise<void> {
  const { readOnlyReason } = openDatabase();
  if (readOnlyReason) throw new Refusal({ message: readOnlyReason });
  const { record } = await call('record', { slot, id });
  if (record) await modifyRecord(record, undefined, { field });
}

/** Every stored value that breaks a rule. The list is made afresh after each change. */
export async function errorList(): Promise<void> {
  let { errors, total } = await call('valueErrors', {});
  await withScreen(async (stage) => {
    for (let current = 0; total > 0; ) {
      current = Math.min(current, errors.length - 1);
      const lines = errors.map(({ line }) => line);
      const part = total > errors.length ? `the first ${grouped(errors.length)} of ` : '';
      const title = `${part}${counted(total, 'value breaks', 'values break')} a rule`;
      const whole = wrapText(at(lines, current), SCREEN_COLUMNS);
      stage.show(
        <>
          <Heading mode={title.toUpperCase()} />
          <List box={BOX} name="Errors" lines={lines} current={current} />
          <Lines
            row={BOX.row + BOX.height + 1}
            column={1}
            lines={whole.length > 1 ? [at(whole, 0), clipped(whole.slice(1).join(' '), SCREEN_COLUMNS)] : []}
            className="accent"
          />
        </>,
      );
      const action = await nextAction('errors');
      const { id } = action;
      if (id === 'back') return;
      const clicked = action.kind === 'point' && (action.how === 'click' || action.how === 'double');
      if (clicked) current = action.target;
      if (id === 'print') {
        const printed = lines.flatMap((line) => wrapText(line, PRINTED_WIDTH));
        await attempt(() => printLines('errors', [`${openDatabase().name}: ${title}`, '', ...printed]));
      } else if (id === 'mend' || id === 'undo' || id === 'redo' || (clicked && action.how === 'double')) {
        await attempt(() => (id === 'undo' || id === 'redo' ? replay(id) : mend(at(errors, current))));
        ({ errors, total } = await call('valueErrors', {}));
      } else current = moved(id, current, errors.length, BOX.height);
    }
    say(`No value breaks a rule, in ${counted(openDatabase().count, 'record')}.`);
  });
}
