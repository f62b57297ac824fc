import { at, counted, grouped, SCREEN_COLUMNS, wrapText } from 'pcfile-core/pure';
import { call, Refusal } from '../../bridge/call.ts';
import { attempt } from '../../dialogs/attempt.ts';
import { clipped, moved } from '../../grid/cells.ts';
import { Heading } from '../../grid/Heading.tsx';
import { List } from '../../grid/List.tsx';
import { Lines } from '../../grid/Text.tsx';
import { nextAction } from '../../input/next-action.ts';
import { pushFront } from '../../input/queue.ts';
import { guardRefusal } from '../../input/type-ahead.ts';
import { withScreen } from '../../state/layers.ts';
import { say } from '../../state/messages.ts';
import { openDatabase } from '../../state/store.ts';
import { changedMeanwhile } from '../list/aim.ts';
import { printLines } from '../print/output.ts';
import { modifyRecord } from '../record/entry.ts';
import { replay } from '../undo/undo.ts';
import { NoRecord } from './no-record.ts';

const BOX = { row: 3, column: 1, width: SCREEN_COLUMNS, height: 17 };
const PRINTED_WIDTH = 78;
const GONE = 'Someone else has mended that value, or deleted its record.';

async function mend({ slot, id, field }: { slot: number; id: number; field: number }): Promise<void> {
  const { readOnlyReason } = openDatabase();
  if (readOnlyReason) throw new Refusal({ message: readOnlyReason });
  const { record } = await call('record', { slot, id });
  if (record) await modifyRecord(record, undefined, { field });
}

/** Each has a `key` that names its record and its field, wherever those are later. */
async function readErrors() {
  const { errors, total } = await call('valueErrors', {});
  const { fields } = openDatabase().definition;
  return {
    total,
    errors: errors.map((error) => ({ ...error, key: `${error.id} ${fields[error.field]?.name}` })),
  };
}

/** Every stored value that breaks a rule. The list is made afresh after each change. */
export async function errorList(): Promise<void> {
  let { errors, total } = await readErrors();
  let current = 0;
  let loss: string | undefined;
  const noRecord = new NoRecord();
  /** Keeps the highlight on its value. False if that is no longer listed; the next one that is then has it. */
  const renew = async (): Promise<boolean> => {
    const onwards = errors.slice(current).map(({ key }) => key);
    ({ errors, total } = await readErrors());
    const lines = new Map(errors.map(({ key }, line) => [key, line]));
    const kept = onwards.find((key) => lines.has(key));
    current = lines.get(kept ?? '') ?? current;
    return kept === onwards[0];
  };
  await withScreen(async (stage) => {
    while (total > 0) {
      current = Math.min(current, errors.length - 1);
      const lines = errors.map(({ line }) => line);
      const part = total > errors.length ? `the first ${grouped(errors.length)} of ` : '';
      const title = `${part}${counted(total, 'value breaks', 'values break')} a rule`;
      const whole = wrapText(at(lines, current), SCREEN_COLUMNS);
      stage.show(
        <>
          <Heading mode={title.toUpperCase()} />
          <List box={BOX} name="Errors" lines={lines} current={loss ? -1 : current} />
          <Lines
            row={BOX.row + BOX.height + 1}
            column={1}
            lines={whole.length > 1 ? [at(whole, 0), clipped(whole.slice(1).join(' '), SCREEN_COLUMNS)] : []}
            className="accent"
          />
        </>,
      );
      const action = await (noRecord.hasKeyboard(loss) ? noRecord.nextAction(loss) : nextAction('errors'));
      if (!action) continue;
      const { id } = action;
      if (id === 'back') return;
      const clicked = action.kind === 'point' && (action.how === 'click' || action.how === 'double');
      if (clicked) current = action.target;
      if (loss) {
        if (id || clicked) loss = undefined;
        if (id === 'up') current = Math.max(0, current - 1);
      } else if (id === 'print') {
        const printed = lines.flatMap((line) => wrapText(line, PRINTED_WIDTH));
        await attempt(() => printLines('errors', [`${openDatabase().name}: ${title}`, '', ...printed]));
      } else if (id === 'undo' || id === 'redo') {
        await attempt(() => replay(id));
        await renew();
      } else if (id === 'mend' || (clicked && action.how === 'double')) {
        if ((await changedMeanwhile()) && !(await renew())) {
          loss = GONE;
          if (id) pushFront({ kind: 'key', key: 'Enter' });
          continue;
        }
        await attempt(() => mend(at(errors, current)));
        await renew();
      } else current = moved(id, current, errors.length, BOX.height);
    }
    if (loss) guardRefusal();
    say(`No value breaks a rule, in ${counted(openDatabase().count, 'record')}.`);
  });
}
