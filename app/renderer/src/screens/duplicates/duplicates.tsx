import type { RecordRef, ShownRecord } from '@pcfile/main/contract';
import { at, fit, grouped, labelFor, trimBlanks, tryField } from 'pcfile-core/pure';
import { call } from '../../bridge/call.ts';
import { attempt } from '../../dialogs/attempt.ts';
import { moved } from '../../grid/cells.ts';
import { Heading } from '../../grid/Heading.tsx';
import { Lines, Text } from '../../grid/Text.tsx';
import { nextActionOrChange } from '../../input/next-action.ts';
import { guardRefusal } from '../../input/type-ahead.ts';
import { withScreen } from '../../state/layers.ts';
import { refuse, say } from '../../state/messages.ts';
import { fittingSize } from '../../state/size.ts';
import { openDatabase, type Size } from '../../state/store.ts';
import { NoRecord } from '../find/no-record.ts';
import { askKeys } from '../find/sort.ts';
import { changedMeanwhile } from '../list/aim.ts';
import { printList } from '../print/output.ts';
import { deleteRecord, modifyRecord } from '../record/entry.ts';
import { replay } from '../undo/undo.ts';
import { mergeInto } from './merge.tsx';
import { NAME_CELLS, sideBySide } from './side-by-side.ts';

const GONE = 'Someone else has deleted a record of that group.';
const AIMED = ['modify', 'delete', 'merge'];

const fieldLines = ({ rows }: Size) => rows - 6;
/** More than these are merged in several goes. */
const MOST_MERGED = 100;

function GroupView({
  records,
  chosen,
  top,
  mode,
  size,
  isLost,
}: {
  records: ShownRecord[];
  chosen: number;
  top: number;
  mode: string;
  size: Size;
  isLost: boolean;
}) {
  const { width, line } = sideBySide(size.columns, records.length, chosen);
  const titles = records.map(({ place }) => `Record ${grouped(place)}`);
  const lines = openDatabase()
    .definition.fields.map(labelFor)
    .map((name, i) => {
      const values = records.map((record) => trimBlanks(at(record.values, i)));
      return fit(`${new Set(values).size > 1 ? '*' : ' '}${name}`, NAME_CELLS) + line(values);
    });
  return (
    <>
      <Heading mode={mode} />
      <Text row={3} column={NAME_CELLS + 1} text={line(titles)} />
      {!isLost && (
        <Text
          row={3}
          column={NAME_CELLS + 2 + chosen * (width + 1)}
          text={fit(at(titles, chosen), width)}
          className="chosen"
          aria-current="true"
        />
      )}
      <Lines row={4} column={1} lines={lines.slice(top, top + fieldLines(size))} />
    </>
  );
}

function recordsNow(refs: RecordRef[]): Promise<(ShownRecord | undefined)[]> {
  return Promise.all(refs.map(async (ref) => (await call('record', ref)).record));
}

async function mergeGroup(kept: ShownRecord, members: RecordRef[]): Promise<void> {
  const found = await recordsNow(members.filter(({ id }) => id !== kept.id).slice(0, MOST_MERGED));
  const others = found.filter((record) => record !== undefined);
  if (others.length > 0) await mergeInto(kept, others);
}

/** What was compared comes first, so that it is never the column that does not fit. */
function printDuplicates(parts: string[]): Promise<void> {
  const { fields } = openDatabase().definition;
  const compared = parts.flatMap(
    (part) => tryField(fields, part.replace(/,\d+,\d+$/, '').replace(/^\[(.*)\]$/, '$1')) ?? [],
  );
  return printList({
    fields: [...new Set([...compared, ...fields])].map(({ name }) => name),
    selection: { kind: 'duplicates', parts },
  });
}

function review(initial: RecordRef[][], parts: string[]): Promise<void> {
  let [groups, group, member, top] = [initial, 0, 0, 0];
  const noRecord = new NoRecord();
  /** The record that keys are aimed at. Undefined after the person's own change, which may take it away. */
  let held: RecordRef | undefined;
  let loss: string | undefined;
  return withScreen(async (stage) => {
    while (groups.length > 0) {
      group = Math.min(group, groups.length - 1);
      const members = at(groups, group);
      member = Math.min(member, members.length - 1);
      const size = fittingSize();
      const { first, shown } = sideBySide(size.columns, members.length, member);
      const found = await recordsNow(members.slice(first, first + shown));
      const gone = found.indexOf(undefined);
      if (gone >= 0) {
        if (held && (first + gone === member || members.length === 2)) loss = GONE;
        if (first + gone < member) member--;
        members.splice(first + gone, 1);
        if (members.length < 2) groups.splice(group, 1);
        continue;
      }
      const records = found.filter((record) => record !== undefined);
      const record = at(records, member - first);
      const mode = `GROUP ${grouped(group + 1)}/${grouped(groups.length)}, ${grouped(members.length)} ALIKE`;
      stage.show(
        <GroupView
          records={records}
          chosen={member - first}
          top={top}
          mode={mode}
          size={size}
          isLost={loss !== undefined}
        />,
        size,
      );
      held = record;
      const action = await (noRecord.hasKeyboard(loss)
        ? noRecord.nextAction(loss)
        : nextActionOrChange('duplicates', { record }));
      if (!action) continue;
      const { id } = action;
      if (id === 'back') return;
      if (loss) {
        if (id) loss = undefined;
        continue;
      }
      if (AIMED.includes(id ?? '') && (await changedMeanwhile()) && !(await call('record', record)).record)
        continue;
      const before = openDatabase();
      if (id === 'modify' || id === 'delete')
        await attempt<unknown>(() => (id === 'modify' ? modifyRecord : deleteRecord)(record));
      else if (id === 'print') await attempt(() => printDuplicates(parts));
      else if (id === 'merge') await attempt(() => mergeGroup(record, members));
      else if (id === 'undo' || id === 'redo') {
        await attempt(() => replay(id));
        // Records that have come back belong to their groups again.
        groups = (await attempt(() => call('duplicateRecords', { parts }))) ?? groups;
      } else if (id === 'left' || id === 'right')
        member = (member + (id === 'left' ? members.length - 1 : 1)) % members.length;
      else if (id === 'nextGroup' && group === groups.length - 1) refuse('This is the last group.');
      else if (id === 'nextGroup' || id === 'previousGroup')
        [group, member] = [Math.max(0, group + (id === 'nextGroup' ? 1 : -1)), 0];
      else top = moved(id, top, record.values.length - fieldLines(size) + 1, fieldLines(size));
      if (id !== 'modify' && openDatabase() !== before) held = undefined;
    }
    if (loss) guardRefusal();
    say('No records agree in those fields now.');
  });
}

export async function duplicates(): Promise<void> {
  let found: [groups: RecordRef[][], parts: string[]] | undefined;
  await askKeys(
    'Compare by',
    'Up to ten, with blanks between: FIELD or FIELD,start,length.',
    async (parts) => {
      found = [await call('duplicateRecords', { parts }), parts];
    },
  );
  if (found) await review(...found);
}
