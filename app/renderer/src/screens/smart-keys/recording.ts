import { at } from 'pcfile-core/pure';
import { call, Refusal } from '../../bridge/call.ts';
import { askOne } from '../../dialogs/ask.tsx';
import { pick } from '../../dialogs/pick.tsx';
import { startRecording, stopRecording } from '../../input/recorder.ts';
import { say } from '../../state/messages.ts';
import { onThisKeyboard, openDatabase, screen, smartKeyName } from '../../state/store.ts';

let chosenKey: number | undefined;

export function smartKeyLines(): string[] {
  return openDatabase().smartKeys.map(({ title, keys }, i) =>
    `${smartKeyName(i).padEnd(screen().mac ? 10 : 8)} ${title.padEnd(20)} ${keys}`.trimEnd(),
  );
}

export function recordInto(number?: number): void {
  chosenKey = number;
  startRecording();
  say(onThisKeyboard('Recording. Do the work, and then press Alt+Y.'));
}

export async function toggleRecording(): Promise<void> {
  const { database, recording } = screen();
  const keys = stopRecording();
  if (!database) throw new Refusal({ message: 'Smart keys belong to a database. Open one first.' });
  if (!recording) return recordInto();
  const number = keys
    ? (chosenKey ?? (await pick('Keep it as', smartKeyLines(), { place: { namesSmartKeys: true } })))
    : undefined;
  const save = (title: string) =>
    call('saveSmartKey', { number: number ?? 0, title: title.trim(), keys }).then(() => true);
  const saved =
    number !== undefined &&
    (await askOne(
      'Smart key',
      { label: 'Title', value: at(database.smartKeys, number).title, length: 20 },
      save,
    ));
  say(saved ? `${smartKeyName(number)} now plays those keys.` : 'The recording was not kept.');
}
