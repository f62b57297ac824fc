// What the window does for the machine.
import type { RecordRef, ShownRecord } from '@pcfile/main/contract';
import { grouped } from 'pcfile-core/pure';
import { call, Refusal } from '../../bridge/call.ts';
import type { ContextName } from '../../commands/table.ts';
import { interrupt } from '../../dialogs/confirm.tsx';
import { databaseAnswers } from '../../editing/entry/answers.ts';
import type { Signal } from '../../editing/entry/events.ts';
import type { Answers } from '../../editing/entry/runner.ts';
import { marksOf } from '../../editing/typed-number.ts';
import { jumpTo } from '../../input/jump.ts';
import { warnOfLostTyping } from '../../input/lost-typing.ts';
import { pushFront, stopPlaying, toggleInsert } from '../../input/queue.ts';
import { rerecord } from '../../input/recorder.ts';
import { logMessage, refuse, say } from '../../state/messages.ts';
import { beep } from '../../state/sound.ts';
import { currentPage, openDatabase, screen, setScreen, yearPivot } from '../../state/store.ts';
import { printLabel } from '../print/label.ts';
import { recordNow, saveChange } from './clash.ts';
import { makeFit } from './make-fit.ts';
import { pickValue } from './pick-value.ts';

const WHERE_SAVES_END: readonly ContextName[] = [
  'entry',
  'cell',
  'record',
  'browse',
  'duplicates',
  'find',
  'master',
];

export function carryOut(signal: Signal): void {
  if (signal.kind === 'say') say(signal.text);
  else if (signal.kind === 'refuse') refuse(signal.text);
  else if (signal.kind === 'log') logMessage(signal.text);
  else if (signal.kind === 'toggleInsert') toggleInsert();
  else if (signal.kind === 'anywhere') jumpTo({ command: 'master.anywhere' });
  else if (signal.kind === 'remember') setScreen({ remembered: signal.remembered });
  else if (signal.kind === 'recordAs') rerecord(signal.key);
  else if (signal.kind === 'passOn') pushFront(signal.inputs as Parameters<typeof pushFront>[0]);
  else if (signal.kind === 'warnOfLost')
    warnOfLostTyping(signal.editor, signal.saved ? WHERE_SAVES_END : ['entry']);
  else {
    stopPlaying();
    beep();
  }
}

function describe() {
  const { definition, shape, profile, anyLanguage } = openDatabase();
  const setting = {
    page: currentPage(),
    marks: marksOf(screen().locale),
    pivot: yearPivot(),
    anyLanguage,
    now: new Date(),
  };
  return { definition, shape, setting, autoSkip: profile.autoSkip };
}

async function find(record: RecordRef) {
  const now = await recordNow(record);
  if (!now) throw new Refusal({ message: 'Someone else has deleted this record.' });
  return now;
}

async function agreed(yes: Promise<boolean>): Promise<void> {
  if (!(await yes))
    throw new Refusal({ code: 'cancelled', message: 'Not saved. What you typed is still here.' });
}

/** `saved` hears of each save, and is given the record unless it is a new one. */
export function windowAnswers(saved: (changed?: ShownRecord) => void = () => {}, cellRow?: number): Answers {
  const tell = (place: number, changed?: ShownRecord) => {
    say(`Record ${grouped(place)} saved.`);
    saved(changed);
  };
  return {
    ...databaseAnswers(call, {
      describe,
      find,
      added: tell,
      async change(shape, seen, values, automatic) {
        const stored = await saveChange(shape, seen, values, automatic);
        const record = (stored && (await call('record', stored)).record) ?? seen;
        tell(record.place, record);
        return record;
      },
    }),
    confirm: ({ question }) => agreed(interrupt(question)),
    refit: (request) => agreed(makeFit(request)),
    pick: ({ editor, shape }) => pickValue(editor, shape, cellRow),
    label: ({ values }) => printLabel(values),
  };
}
