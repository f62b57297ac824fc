import { at, describeChange, describeEntry, labelFor, labelOfName, trimBlanks } from 'pcfile-core/pure';
import { call, Refusal } from '../../bridge/call.ts';
import { attempt } from '../../dialogs/attempt.ts';
import { confirm } from '../../dialogs/confirm.tsx';
import { readParagraphs } from '../../dialogs/reader.tsx';
import { withScreen } from '../../state/layers.ts';
import { say } from '../../state/messages.ts';
import { openDatabase } from '../../state/store.ts';
import { eraseRecord } from './erase-record.ts';
import { HistoryView, nextOnLines } from './HistoryView.tsx';

const load = (id: number) => call('recordHistory', { id });

type History = Awaited<ReturnType<typeof load>>;
type Event = History['events'][number];

interface Line {
  text: string;
  event: Event;
  change?: Event['changes'][number];
}

const VALUE_CELLS = 28;

function linesOf({ events }: History): Line[] {
  const { fields } = openDatabase().definition;
  return events.flatMap((event) => [
    { event, text: describeEntry(event) },
    ...event.changes.map((change) => ({
      event,
      change,
      text: `  ${describeChange(change, fields, event.action, event.action === 'changed' ? VALUE_CELLS : 2 * VALUE_CELLS)}`,
    })),
  ]);
}

function readWhole({ event, change }: Line): Promise<void> {
  const { fields } = openDatabase().definition;
  const part = (title: string, value: string | null) =>
    value === null ? [] : ['', title, ...value.split('\n')];
  const parts = (change ? [change] : event.changes).flatMap(({ field, from, to }) => [
    ...part(`${labelOfName(fields, field)} before:`, from),
    ...part(`${labelOfName(fields, field)} after:`, to),
  ]);
  return readParagraphs('History', [describeEntry(event), ...parts]);
}

async function earlierValue({ event, change }: Line): Promise<(string | null)[]> {
  if (!change) throw new Refusal({ message: "Highlight a field's line first." });
  if (change.index === undefined) throw new Refusal({ message: `${change.field} is no longer a field.` });
  const value = event.action === 'changed' ? change.from : (change.from ?? change.to);
  if (value === null)
    throw new Refusal({ message: 'Another program changed it, and the earlier value is not known.' });
  const today = await call('valueToday', { index: change.index, logged: value, position: event.position });
  return openDatabase().definition.fields.map((_, i) => (i === change.index ? today : null));
}

async function putBack({ record }: History, line: Line, whole: boolean): Promise<void> {
  if (!record) throw new Refusal({ message: 'This record is deleted. Undelete it first (Utilities, U).' });
  const { definition, shape } = openDatabase();
  const { id, position } = line.event;
  const values = whole ? await call('recordVersion', { id, position }) : await earlierValue(line);
  const details = definition.fields.flatMap((own, i) => {
    const [from, to = null] = [trimBlanks(at(record.values, i)), values[i]];
    if (to === null) return whole ? `${labelFor(own)} stays: its value then is not known.` : [];
    return from === trimBlanks(to)
      ? []
      : describeChange({ field: own.name, from, to }, definition.fields, 'changed', VALUE_CELLS);
  });
  if (details.length === 0) return say('The record has that already.');
  if (!(await confirm(whole ? 'Put back this version?' : 'Put back this value?', details))) return;
  say((await call('putBack', { shape, seen: record, values })) ? 'It is put back.' : 'Nothing was changed.');
}

export async function historyOfRecord(id: number): Promise<void> {
  let history = await load(id);
  await withScreen(async (stage) => {
    for (let current = 0; ; ) {
      const lines = linesOf(history);
      stage.show(
        <HistoryView
          mode={`HISTORY${history.record ? '' : ' OF A DELETED RECORD'}${history.on ? '' : ' (OFF)'}`}
          place={history.record?.place}
          lines={lines.map(({ text }) => text)}
          current={current}
          empty="No change to this record has been logged."
        />,
      );
      const next = await nextOnLines('recordHistory', current, lines.length);
      const line = lines[next.line];
      current = next.line;
      if (next.id === 'back') return;
      if (next.id === 'choose' && line) await readWhole(line);
      if (next.id !== 'erase' && next.id !== 'value' && next.id !== 'version') continue;
      if (next.id === 'erase') await attempt(() => eraseRecord(id));
      else if (line) await attempt(() => putBack(history, line, next.id === 'version'));
      history = await load(id);
      if (linesOf(history).length !== lines.length) current = 0;
    }
  });
}
