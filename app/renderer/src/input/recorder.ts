import { keyNotation, textNotation } from 'pcfile-core/pure';
import type { Input } from '../commands/input.ts';
import { setScreen } from '../state/store.ts';

let recorded: string | undefined;

export function startRecording(): void {
  recorded = '';
  setScreen({ recording: true });
}

export function stopRecording(): string {
  const keys = recorded ?? '';
  recorded = undefined;
  setScreen({ recording: false });
  return keys;
}

export function record(input: Input): void {
  if (recorded === undefined) return;
  if (input.kind === 'text' || input.kind === 'paste')
    recorded += textNotation(input.text.replace(/[\r\n]+/g, ' '));
  if (input.kind !== 'key' || input.key === 'Alt+Y') return;
  const smartKey = /^Alt\+(\d)$/.exec(input.key)?.[1];
  recorded += smartKey ? `^${smartKey}` : (keyNotation(input.key) ?? '');
}
