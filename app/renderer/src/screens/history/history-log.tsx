import { counted, describeChange, describeEntry } from 'pcfile-core/pure';
import { call, Refusal } from '../../bridge/call.ts';
import { askOne, wholeNumber } from '../../dialogs/ask.tsx';
import { attempt } from '../../dialogs/attempt.ts';
import { approve, confirm } from '../../dialogs/confirm.tsx';
import { readParagraphs } from '../../dialogs/reader.tsx';
import { withScreen } from '../../state/layers.ts';
import { say } from '../../state/messages.ts';
import { openDatabase } from '../../state/store.ts';
import { HistoryView, nearsEnd, nextOnLines } from './HistoryView.tsx';
import { historyOfRecord } from './history-of-record.tsx';

const load = (before?: number) => call('logEntries', { before });

type Entry = Awaited<ReturnType<typeof load>>['entries'][number];

async function openEntry(entry: Entry): Promise<void> {
  const { position, count } = entry;
  const records = await call('entryRecords', { position, from: 0 });
  const [first] = records;
  if (!first) return readParagraphs('History', [describeEntry(entry), '', "It changed no record's values."]);
  if (count === 1) return historyOfRecord(first.id);
  const { fields } = openDatabase().definition;
  await withScreen(async (stage) => {
    for (let current = 0; ; ) {
      if (records.length < count && nearsEnd(current, records.length))
        records.push(...(await call('entryRecords', { position, from: records.length })));
      const lines = records.map(({ title, action, changes }) => {
        const what =
          action === 'changed'
            ? changes.map((one) => describeChange(one, fields, action, 16)).join(', ')
            : action;
        return `${title.slice(0, 28).padEnd(28)}  ${what}`;
      });
      const mode = counted(count, 'record').toUpperCase();
      stage.show(<HistoryView {...{ mode, lines, current }} subject={describeEntry(entry)} empty="" />);
      const { id, line } = await nextOnLines('logEntry', current, lines.length);
      const record = records[line];
      current = line;
      if (id === 'back') return;
      if (id === 'choose' && record) await historyOfRecord(record.id);
    }
  });
}

async function toggle(on: boolean): Promise<void> {
  const details = [
    "Nobody's changes will be logged, and a deleted record will be lost once its place is taken. What is logged stays until you trim it.",
  ];
  if (on && !(await confirm('Turn the history off?', details))) return;
  await call('setLog', { on: !on });
  say(`The history is ${on ? 'off' : 'on'}.`);
}

async function trim(): Promise<void> {
  const days = await askOne(
    'Trim the history',
    wholeNumber('Days to keep', 365, '0 erases it all.'),
    (typed) => {
      if (/^\d+$/.test(typed.trim())) return Number(typed);
      throw new Refusal({ message: 'Give a number of days.' });
    },
  );
  if (days === undefined) return;
  const question =
    days === 0 ? 'Erase the whole history?' : `Erase what is over ${counted(days, 'day')} old?`;
  if (
    await approve(question, ['Deleted records that only those entries hold go too. This cannot be undone.'])
  )
    say(`Removed ${counted(await call('trimLog', { days }), 'entry', 'entries')}.`);
}

export async function historyLog(): Promise<void> {
  let log = await load();
  await withScreen(async (stage) => {
    for (let current = 0; ; ) {
      if (log.more && nearsEnd(current, log.entries.length)) {
        const older = await load(log.entries.at(-1)?.position);
        log = { ...older, entries: [...log.entries, ...older.entries] };
      }
      const lines = log.entries.map(describeEntry);
      const mode = log.on ? 'HISTORY' : 'HISTORY (OFF)';
      stage.show(<HistoryView {...{ mode, lines, current }} empty="No change has been logged." />);
      const { id, line } = await nextOnLines('log', current, lines.length);
      const entry = log.entries[line];
      current = line;
      if (id === 'back') return;
      if (id === 'choose' && entry) await attempt(() => openEntry(entry));
      else if (id === 'toggle') await attempt(() => toggle(log.on));
      else if (id === 'trim') await attempt(trim);
      else continue;
      const now = await load();
      if (JSON.stringify(now.entries[0]) !== JSON.stringify(log.entries[0])) [log, current] = [now, 0];
    }
  });
}
