import { keyNotation, textNotation } from 'pcfile-core/pure';
import type { Command } from '../commands/command.ts';
import type { Input } from '../commands/input.ts';
import { keysIn } from '../commands/lookup.ts';
import { screen, setScreen, userKeyboard } from '../state/store.ts';
import { INPUT } from './input-state.ts';
import { KEY_MODES } from './queue.ts';

const { recorder } = INPUT;

export function startRecording(): void {
  const { set, inserting } = { ...userKeyboard(), ...screen() };
  const [mark = ''] =
    Object.entries(KEY_MODES).find(([, one]) => one.set === set && one.inserting === inserting) ?? [];
  [recorder.opening, recorder.recorded] = [keyNotation(mark) ?? '', ''];
  setScreen({ recording: true });
}

export function stopRecording(): string {
  const keys = recorder.recorded ? recorder.opening + recorder.recorded : '';
  recorder.recorded = undefined;
  setScreen({ recording: false });
  return keys;
}

/** Puts another key, or none, in place of the last, where that would do something else when it is played. */
export function rerecord(key?: string): void {
  if (recorder.recorded !== undefined)
    recorder.recorded = recorder.beforeLastKey + ((key && keyNotation(key)) ?? '');
}

/** A key that the file has no code for, such as one with Cmd, is recorded as another key of its command. */
export function record(input: Input, command?: Command): void {
  if (recorder.recorded === undefined) return;
  recorder.beforeLastKey = recorder.recorded;
  if (input.kind === 'text' || input.kind === 'paste') {
    const decimal = input.kind === 'text' && input.decimal && keyNotation(`Decimal${input.text}`);
    recorder.recorded += decimal || textNotation(input.text.replace(/[\r\n]+/g, ' '));
  }
  if (input.kind !== 'key' || input.key === 'Alt+Y') return;
  const smartKey = /^Alt\+(\d)$/.exec(input.key)?.[1];
  const keys = [input.key, ...(command ? keysIn(command, { ...userKeyboard(), mac: false }) : [])];
  recorder.recorded += smartKey ? `^${smartKey}` : (keys.map(keyNotation).find(Boolean) ?? '');
}
