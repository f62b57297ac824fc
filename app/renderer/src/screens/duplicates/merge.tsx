import type { ShownRecord } from '@pcfile/main/contract';
import { at, fit, grouped, labelFor, trimBlanks } from 'pcfile-core/pure';
import { call } from '../../bridge/call.ts';
import { attempt } from '../../dialogs/attempt.ts';
import { pickSeveral } from '../../dialogs/pick.tsx';
import { readParagraphs } from '../../dialogs/reader.tsx';
import { clipped, moved } from '../../grid/cells.ts';
import { Heading } from '../../grid/Heading.tsx';
import { List } from '../../grid/List.tsx';
import { Text } from '../../grid/Text.tsx';
import { nextActionOrChange } from '../../input/next-action.ts';
import { withScreen } from '../../state/layers.ts';
import { refuse, say } from '../../state/messages.ts';
import { fittingSize } from '../../state/size.ts';
import { openDatabase, type Size } from '../../state/store.ts';
import { NAME_CELLS, sideBySide } from './side-by-side.ts';

interface Row {
  name: string;
  /** Of each record. The one that stays comes first. */
  values: string[];
  chosen: number;
  /** Why there is nothing to choose. */
  settled?: string;
}

const listBox = ({ columns, rows }: Size) => ({ row: 5, column: 1, width: columns, height: rows - 7 });
const titleOf = ({ place }: ShownRecord) => `Record ${grouped(place)}`;

async function rowsFor(records: ShownRecord[]): Promise<Row[]> {
  const { slot, id } = at(records, 0);
  const { calculated, stamped = [], unique } = await call('form', { record: { slot, id } });
  return openDatabase()
    .definition.fields.map(labelFor)
    .map((name, i) => {
      const values = records.map((record) => trimBlanks(at(record.values, i)));
      const automatic = calculated.includes(i) || (stamped.includes(i) && !unique.includes(i));
      const settled = automatic
        ? 'is worked out again'
        : new Set(values).size === 1
          ? 'is the same in each'
          : undefined;
      return { name, values, settled, chosen: Math.max(0, values.findIndex(Boolean)) };
    });
}

function MergeView({
  records,
  rows,
  current,
  size,
}: {
  records: ShownRecord[];
  rows: Row[];
  current: number;
  size: Size;
}) {
  const { first, shown, line } = sideBySide(size.columns, records.length, at(rows, current).chosen);
  const follow = openDatabase().links?.some(({ hasKey }) => hasKey);
  const inView = (cells: string[]) => line(cells.slice(first, first + shown));
  const lines = rows.map(({ name, values, chosen, settled }) => {
    const cells = values.map((value, i) => `${settled ? '   ' : i === chosen ? '(*)' : '( )'} ${value}`);
    return fit(` ${name}`, NAME_CELLS) + inView(cells);
  });
  return (
    <>
      <Heading mode={`MERGE ${grouped(records.length)} RECORDS`} />
      <Text
        row={3}
        column={2}
        text={`Mark the value to keep in each field, with ← and →.${follow ? ' Related records follow.' : ''}`}
        className="accent"
      />
      <Text
        row={4}
        column={NAME_CELLS + 1}
        text={inView(records.map((record, i) => `${titleOf(record)} ${i ? 'goes' : 'stays'}`))}
      />
      <List
        box={listBox(size)}
        name="Fields"
        lines={lines}
        spoken={rows.map(
          ({ name, values, chosen, settled }) =>
            `${name} ${settled ?? `keeps ${values[chosen] || 'a blank'}`}`,
        )}
        current={current}
      />
    </>
  );
}

async function chooseValues(records: ShownRecord[]): Promise<boolean> {
  const { shape } = openDatabase();
  const rows = await rowsFor(records);
  const save = async () => {
    const values = rows.map(({ chosen }, i) => at(at(records, chosen).values, i));
    await call('merge', { shape, kept: at(records, 0), others: records.slice(1), values });
    return true;
  };
  return withScreen(async (stage) => {
    for (
      let current = Math.max(
        0,
        rows.findIndex(({ settled }) => !settled),
      );
      ;
    ) {
      const size = fittingSize();
      stage.show(<MergeView records={records} rows={rows} current={current} size={size} />, size);
      const action = await nextActionOrChange('merge');
      if (!action) continue;
      const { id } = action;
      if (id === 'back') return false;
      if (id === 'accept' && (await attempt(save))) return true;
      const { first, width } = sideBySide(size.columns, records.length, at(rows, current).chosen);
      current =
        action.kind === 'point' ? action.target : moved(id, current, rows.length, listBox(size).height);
      const row = at(rows, current);
      if (action.kind === 'point' && action.cell >= NAME_CELLS && !row.settled)
        row.chosen = Math.min(
          records.length - 1,
          first + Math.floor((action.cell - NAME_CELLS) / (width + 1)),
        );
      if (id === 'choose')
        await readParagraphs(
          row.name,
          records.flatMap((record, i) => [`${titleOf(record)}:`, ...at(row.values, i).split('\n'), '']),
        );
      if (id !== 'left' && id !== 'right') continue;
      if (row.settled) refuse(`${row.name} ${row.settled}.`);
      else row.chosen = (row.chosen + (id === 'left' ? records.length - 1 : 1)) % records.length;
    }
  });
}

/** Merges some or all of the `others` into `kept`. */
export async function mergeInto(kept: ShownRecord, others: ShownRecord[]): Promise<void> {
  const lines = others.map((record) =>
    clipped(`${titleOf(record)}: ${record.values.map(trimBlanks).filter(Boolean).join(' · ')}`, 68),
  );
  const marked =
    others.length > 1 ? await pickSeveral(`Merge which into record ${grouped(kept.place)}?`, lines) : [0];
  if (marked && (await chooseValues([kept, ...marked.map((i) => at(others, i))])))
    say(`Merged ${grouped(marked.length + 1)} records into one. That can be undone.`);
}
