import {
  at,
  counted,
  describeUpdate,
  grouped,
  type ImportOptions,
  type ImportReport,
  labelFor,
  type UpdateReport,
} from 'pcfile-core/pure';
import { call } from '../../bridge/call.ts';
import { attempt } from '../../dialogs/attempt.ts';
import { readParagraphs } from '../../dialogs/reader.tsx';
import { LeftOutChanges, type UpdateLine, updateLines } from '../../editing/update-lines.ts';
import { clipped, moved } from '../../grid/cells.ts';
import { Heading } from '../../grid/Heading.tsx';
import { List } from '../../grid/List.tsx';
import { Text } from '../../grid/Text.tsx';
import { nextActionOrChange } from '../../input/next-action.ts';
import { withScreen } from '../../state/layers.ts';
import { refuse } from '../../state/messages.ts';
import { fittingSize } from '../../state/size.ts';
import type { Size } from '../../state/store.ts';

type Fields = ImportReport['fields'];

const NAME_CELLS = 18;
const listBox = ({ columns, rows }: Size) => ({ row: 5, column: 1, width: columns, height: rows - 7 });
const valueCells = ({ columns }: Size) => (columns - NAME_CELLS - 4) >> 1;
const oneLine = (value: string) => value.replaceAll('\n', '¶') || '(blank)';

function lineText(line: UpdateLine, fields: Fields, leftOut: boolean, cells: number): string {
  const { record, field, title, choice } = line;
  const box = choice ? (leftOut ? '[ ]' : '[x]') : '   ';
  const values =
    record.kind === 'absent' ? record.values : record.kind === 'new' ? record.fields.map(({ to }) => to) : [];
  if (!field) return `${box} ${title}  ${values.filter(Boolean).map(oneLine).join(' · ')}`.trimEnd();
  const name = clipped(`  ${box} ${labelFor(at(fields, field.field))}`, NAME_CELLS);
  return `${name} ${clipped(oneLine(field.from), cells)} → ${oneLine(field.to)}`;
}

function readWhole({ record, field, title }: UpdateLine, fields: Fields): Promise<void> {
  const parts = (field ? [field] : record.fields).flatMap(({ field: index, from, to }) => {
    const part = (when: string, value: string) =>
      `${labelFor(at(fields, index))}${when}: ${value || '(blank)'}`.split('\n');
    return record.kind === 'new' ? part('', to) : ['', ...part(' now', from), ...part(' after', to)];
  });
  const held = record.kind === 'absent' && !field ? record.values : [];
  const values = held.map((value, index) => `${labelFor(at(fields, index))}: ${oneLine(value)}`);
  return readParagraphs('The change', [title, ...values, ...parts]);
}

/** Lists an update's changes. Gives the options that make those which the user has kept; undefined goes back. */
export function reviewUpdate(
  file: string,
  options: ImportOptions,
  { fields, update: first }: ImportReport,
): Promise<ImportOptions | undefined> {
  const { update: wanted } = options;
  if (!first || !wanted) return Promise.resolve(options);
  const leftOut = new LeftOutChanges();
  // Where each part of the list that has been passed began.
  const starts = [0];
  let [part, lines, current] = [first, updateLines(first.changes, wanted.absent), 0];
  const turnTo = async (listFrom: number): Promise<UpdateReport | undefined> => {
    const again = { ...options, dryRun: true, update: { ...wanted, listFrom } };
    const found = (await attempt(() => call('import', { file, options: again })))?.update;
    if (found) [part, lines, current] = [found, updateLines(found.changes, wanted.absent), 0];
    return found;
  };
  return withScreen(async (stage) => {
    for (;;) {
      const size = fittingSize();
      const [box, cells] = [listBox(size), valueCells(size)];
      const from = at(starts, starts.length - 1);
      const to = from + part.changes.length;
      const mode = [
        leftOut.all.length > 0 && `${counted(leftOut.all.length, 'CHANGE', 'CHANGES')} LEFT OUT`,
        part.changes.length < part.listable &&
          `${grouped(from + 1)}-${grouped(to)} OF ${grouped(part.listable)}`,
        'UPDATE',
      ];
      stage.show(
        <>
          <Heading mode={mode.filter(Boolean).join('  ')} />
          <Text
            row={3}
            column={1}
            text={clipped(`In all: ${describeUpdate(first)}.`, size.columns)}
            className="data"
          />
          <Text row={4} column={NAME_CELLS + 2} text={`${'Now'.padEnd(cells)}   After`} className="accent" />
          <List
            box={box}
            name="Changes"
            current={current}
            lines={lines.map((line) => lineText(line, fields, leftOut.covers(line), cells))}
          />
        </>,
        size,
      );
      const hidden = [...(to < part.listable ? [] : ['nextPart']), ...(from > 0 ? [] : ['previousPart'])];
      const action = await nextActionOrChange('updatePreview', { hidden });
      if (!action) continue;
      const { id } = action;
      if (id === 'back') return undefined;
      if (id === 'accept')
        return { ...options, update: { ...wanted, leftOut: leftOut.all, previewSum: first.previewSum } };
      if (action.kind === 'point') current = action.target;
      const line = lines[current];
      const toggles =
        id === 'leaveOut' || (action.kind === 'point' && action.how === 'click' && action.cell < 6);
      if (toggles && line?.choice) leftOut.toggle(line);
      else if (id === 'leaveOut')
        refuse(line?.field ? 'That follows from the lines above it.' : 'That record stays as it is.');
      if (id === 'choose' && line) await readWhole(line, fields);
      if (id === 'nextPart' && (await turnTo(to))) starts.push(to);
      if (id === 'previousPart' && (await turnTo(at(starts, starts.length - 2)))) starts.pop();
      current = moved(id, current, lines.length, box.height);
    }
  });
}
