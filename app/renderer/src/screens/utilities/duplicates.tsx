import type { RecordRef, ShownRecord } from '@pcfile/main/contract';
import { at, fit, grouped, trimBlanks, tryField } from 'pcfile-core/pure';
import { call } from '../../bridge/call.ts';
import { attempt } from '../../dialogs/attempt.ts';
import { clipped, moved } from '../../grid/cells.ts';
import { Heading } from '../../grid/Heading.tsx';
import { Lines, Text } from '../../grid/Text.tsx';
import { nextAction } from '../../input/next-action.ts';
import { withScreen } from '../../state/layers.ts';
import { refuse, say } from '../../state/messages.ts';
import { openDatabase } from '../../state/store.ts';
import { askKeys } from '../find/sort.ts';
import { printList } from '../print/output.ts';
import { deleteRecord, modifyRecord } from '../record/entry.ts';
import { replay } from './history.ts';

const FIELD_LINES = 19;
const SIDE_BY_SIDE = 3;
const NAME_CELLS = 14;

function GroupView({
  records,
  chosen,
  top,
  mode,
}: {
  records: ShownRecord[];
  chosen: number;
  top: number;
  mode: string;
}) {
  const width = Math.floor((80 - NAME_CELLS) / records.length) - 1;
  const columns = (cells: string[]) => cells.map((cell) => `│${clipped(cell, width)}`).join('');
  const titles = records.map(({ place }) => `Record ${grouped(place)}`);
  const lines = openDatabase().definition.fields.map(({ name }, i) => {
    const values = records.map((record) => trimBlanks(at(record.values, i)));
    return fit(`${new Set(values).size > 1 ? '*' : ' '}${name}`, NAME_CELLS) + columns(values);
  });
  return (
    <>
      <Heading mode={mode} />
      <Text row={3} column={NAME_CELLS + 1} text={columns(titles)} />
      <Text
        row={3}
        column={NAME_CELLS + 2 + chosen * (width + 1)}
        text={fit(at(titles, chosen), width)}
        className="chosen"
        aria-current="true"
      />
      <Lines row={4} column={1} lines={lines.slice(top, top + FIELD_LINES)} />
    </>
  );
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

function review(groups: RecordRef[][], parts: string[]): Promise<void> {
  let [group, member, top] = [0, 0, 0];
  return withScreen(async (stage) => {
    while (groups.length > 0) {
      group = Math.min(group, groups.length - 1);
      const members = at(groups, group);
      member = Math.min(member, members.length - 1);
      const first = Math.max(0, Math.min(member - 1, members.length - SIDE_BY_SIDE));
      const found = await Promise.all(
        members.slice(first, first + SIDE_BY_SIDE).map(async (ref) => (await call('record', ref)).record),
      );
      const gone = found.indexOf(undefined);
      if (gone >= 0) {
        members.splice(first + gone, 1);
        if (members.length < 2) groups.splice(group, 1);
        continue;
      }
      const records = found.filter((record) => record !== undefined);
      const record = at(records, member - first);
      const mode = `GROUP ${grouped(group + 1)}/${grouped(groups.length)}, ${grouped(members.length)} ALIKE`;
      stage.show(<GroupView records={records} chosen={member - first} top={top} mode={mode} />);
      const { id } = await nextAction('duplicates', { record });
      if (id === 'back') return;
      if (id === 'modify' || id === 'delete')
        await attempt(() => (id === 'modify' ? modifyRecord : deleteRecord)(record));
      else if (id === 'print') await attempt(() => printDuplicates(parts));
      else if (id === 'undo' || id === 'redo') await attempt(() => replay(id));
      else if (id === 'left' || id === 'right')
        member = (member + (id === 'left' ? members.length - 1 : 1)) % members.length;
      else if (id === 'nextGroup' && group === groups.length - 1) refuse('This is the last group.');
      else if (id === 'nextGroup' || id === 'previousGroup')
        [group, member] = [Math.max(0, group + (id === 'nextGroup' ? 1 : -1)), 0];
      else top = moved(id, top, record.values.length - FIELD_LINES + 1, FIELD_LINES);
    }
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
